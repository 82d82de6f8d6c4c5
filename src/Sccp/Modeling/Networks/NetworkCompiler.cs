using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// States a network with a control for each activity, and a state and an equality for each buffer. The state is the level less its
/// minimum, so that minimums, final ones included, cost no rows. Other limits get a row only where they are set.
/// </summary>
internal sealed class NetworkCompiler(Network network, NetworkIndex index)
{
    private readonly ProblemBuilder builder = new(network.Horizon, new(FormulationKind.Network));

    private SymbolTable Symbols => builder.Symbols;

    public Formulation Compile()
    {
        Affine[] rates = [.. network.Activities.Select(AddRate)], levels = [.. network.Buffers.Select(AddLevel)];
        Affine[] supplies = Supplies();
        foreach (var (i, buffer) in network.Buffers.Index())
        {
            int row = builder.Constrain(K1, new(buffer.Name, Role.Balance), Cone.Zero(1), supplies[i] - levels[i]);
            Symbols.Stocks.Add(new(buffer.Name, row));
        }
        foreach (var (i, buffer) in network.Buffers.Index())
        {
            LimitLevel(buffer, levels[i]);
            if (buffer.Inflow.All(rate => rate >= 0) && (supplies[i].Offset - buffer.Minimum).All(spare => spare >= 0))
                Symbols.Suppliers.Add(buffer.Name);
        }

        LimitLoads();
        foreach (var (j, activity) in network.Activities.Index())
        {
            if (Limit(activity.MaxRate) is { } most)
                builder.Require(K2, new(activity.Name, Role.MaxRate), most - rates[j]);
        }

        builder.Charge("holding cost", Affine.Sum(network.Buffers.Select((buffer, i) => buffer.HoldingCost * levels[i])));
        builder.Charge("activity cost", Affine.Sum(network.Activities.Select((activity, j) => activity.Cost * rates[j])));
        builder.ChargeSquares("distance from targets", K1, [.. network.Buffers.Zip(levels, Deviation).Where(form => !form.IsZero)]);
        return new(builder, Sense.Minimize) { Outline = NetworkOutliner.Of(network, index) };
    }

    private static Affine Deviation(NetworkBuffer buffer, Affine level) =>
        buffer.Target is { } target ? Math.Sqrt(buffer.TargetWeight) * (level - target) : Affine.Zero;

    private Affine AddRate(NetworkActivity activity)
    {
        Symbols.Rates.Add(activity.Name);
        return builder.AddVariable(K3, new(activity.Name, Role.Variable), nonnegative: true);
    }

    private Affine AddLevel(NetworkBuffer buffer, int i)
    {
        Steps floor = Floor(buffer);
        bool bounded = floor.All(double.IsFinite);
        Steps offset = bounded ? floor : 0;
        Symbols.Levels.Add(new(buffer.Name, i, offset));
        return builder.AddVariable(K4, FloorLabel(buffer), nonnegative: bounded) + offset;
    }

    /// <summary>The minimum, with the final minimum as a last step.</summary>
    private Steps Floor(NetworkBuffer buffer)
    {
        Steps minimum = buffer.Minimum.Until(network.Horizon);
        return (HasFinalMinimum(buffer) ? Steps.Switch(minimum, network.Horizon, buffer.FinalMinimum!.Value) : minimum).AsLimit();
    }

    private bool HasFinalMinimum(NetworkBuffer buffer) => buffer.FinalMinimum > buffer.Minimum.At(network.Horizon);

    private Label FloorLabel(NetworkBuffer buffer) => new(buffer.Name, HasFinalMinimum(buffer) ? Role.FinalMinimum : Role.Minimum);

    private void LimitLevel(NetworkBuffer buffer, Affine level)
    {
        if (Limit(buffer.Capacity) is { } capacity)
            Symbols.Rooms.Add(new(buffer.Name, builder.Require(K1, new(buffer.Name, Role.Storage), capacity - level)));
        Steps floor = Floor(buffer);
        if (!floor.All(double.IsFinite) && Limit(-floor) is { } depth)
            builder.Require(K1, FloorLabel(buffer), level + depth);
    }

    /// <summary>Each buffer's level as the running totals of the activities make it.</summary>
    private Affine[] Supplies()
    {
        List<Term>[] flows = [.. network.Buffers.Select(_ => new List<Term>())];
        foreach (var (j, activity) in network.Activities.Index())
        {
            foreach (var (buffer, amount) in activity.From.Entries)
                flows[index.Buffers[buffer]].Add(new(Quantity.Total, j, -amount));
            foreach (var (buffer, amount) in activity.To.Entries)
                flows[index.Buffers[buffer]].Add(new(Quantity.Total, j, amount));
        }
        foreach (Route route in network.Routing)
            flows[index.Buffers[route.To]].Add(new(Quantity.Total, index.Activities[route.Activity], route.Fraction));

        ILookup<string, Arrival> arrivals = network.Arrivals.ToLookup(arrival => arrival.Buffer);
        return [.. network.Buffers.Select((buffer, i) => Affine.Of(flows[i], Lumps(buffer.Initial, arrivals[buffer.Name]), buffer.Inflow))];
    }

    private Steps Lumps(double initial, IEnumerable<Arrival> arrivals)
    {
        if (!arrivals.Any())
            return initial;
        SortedList<double, double> totals = new() { [0] = initial };
        foreach (Arrival arrival in arrivals.Where(arrival => arrival.Time <= network.Horizon).OrderBy(arrival => arrival.Time))
            totals[arrival.Time] = totals.Values[^1] + arrival.Amount;
        return new(totals.Keys, totals.Values);
    }

    private void LimitLoads()
    {
        List<Term>[] uses = [.. network.Resources.Select(_ => new List<Term>())];
        foreach (var (j, activity) in network.Activities.Index())
        {
            foreach (var (resource, time) in activity.Uses.Entries)
                uses[index.Resources[resource]].Add(new(Quantity.Rate, j, -time));
        }
        foreach (var (i, resource) in network.Resources.Index())
        {
            Steps? capacity = Limit(resource.Capacity);
            var spare = Affine.Of(uses[i], capacity ?? double.PositiveInfinity);
            int? row = capacity is null || spare.Terms.IsEmpty ? null : LimitLoad(new(resource.Name, Role.Resource), spare);
            Symbols.Resources.Add(new(resource.Name, row, spare));
        }
    }

    private int LimitLoad(Label label, Affine spare)
    {
        if (network.Robust is not { } set)
            return builder.Require(K2, label, spare);
        Affine[] directions = [.. spare.Terms.Select(use => network.Activities[use.Index].TimeSpread * Affine.Of([use]))];
        return new Protection(builder, K2, label).Row(spare, [new(set, directions)]);
    }

    /// <summary>An upper limit, unless it is infinite over the whole horizon.</summary>
    private Steps? Limit(Steps most) =>
        most.Until(network.Horizon).AsLimit() is var limit && limit.All(double.IsPositiveInfinity) ? null : limit;
}
