using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// States a network with a control for each activity, and a state and an equation for each buffer. A limit gets a row only where it
/// is set, so a network is separated unless it uses something that is not.
/// </summary>
internal sealed class NetworkCompiler
{
    private readonly Network network;
    private readonly NetworkIndex index;
    private readonly ProblemBuilder builder;
    private readonly BufferRows buffers;
    private readonly ActivityRows activities;

    /// <param name="network">The network.</param>
    /// <param name="index">Its names.</param>
    /// <param name="shiftsDeepMinimums">Whether to shift levels by every finite minimum, as the first release did.</param>
    public NetworkCompiler(Network network, NetworkIndex index, bool shiftsDeepMinimums = false)
    {
        this.network = network;
        this.index = index;
        builder = new(network.Horizon, new(FormulationKind.Network)) { Discount = network.Discount };
        buffers = new(builder, network, shiftsDeepMinimums);
        activities = new(builder, network, index);
    }

    public Formulation Compile()
    {
        buffers.Balance(NetInflows());
        buffers.Limit();
        activities.LimitLoads();
        activities.LimitRates();
        Charge();
        return new(builder, Sense.Minimize)
        {
            Outline = NetworkOutliner.Of(network, index),
            AsFirstReleased = builder.IsSeparated && buffers.HasUnshiftedMinimum
                ? new NetworkCompiler(network, index, shiftsDeepMinimums: true).Compile()
                : null,
        };
    }

    private static Affine Deviation(NetworkBuffer buffer, Affine level) =>
        buffer.Target is { } target ? Math.Sqrt(buffer.TargetWeight) * (level - target) : Affine.Zero;

    /// <summary>The rate at which the activities and the outside fill each buffer.</summary>
    private Affine[] NetInflows()
    {
        List<Term>[] flows = [.. network.Buffers.Select(_ => new List<Term>())];
        foreach (var (j, activity) in network.Activities.Index())
        {
            foreach (var (buffer, amount) in activity.From.Entries)
                flows[index.Buffers[buffer]].Add(activities.Times(j, -amount));
            foreach (var (buffer, amount) in activity.To.Entries)
                flows[index.Buffers[buffer]].Add(activities.Times(j, amount));
        }
        foreach (Route route in network.Routing)
            flows[index.Buffers[route.To]].Add(activities.Times(index.Activities[route.Activity], route.Fraction));
        return [.. network.Buffers.Select((buffer, i) => Affine.Of(flows[i], buffer.Inflow))];
    }

    private void Charge()
    {
        Affine[] levels = buffers.Levels;
        builder.Charge("holding cost", Affine.Sum(network.Buffers.Select((buffer, i) => buffer.HoldingCost * levels[i])));
        builder.Charge("activity cost", Affine.Of(network.Activities.Select((activity, j) => activities.Times(j, activity.Cost))));
        builder.ChargeSquares("distance from targets", K1, [.. network.Buffers.Zip(levels, Deviation).Where(form => !form.IsZero)]);

        double lateMoney = Math.Exp(-network.Discount * network.Horizon);
        builder.ChargeFinalLevels("final value", state => state < levels.Length ? -lateMoney * network.Buffers[state].FinalValue : 0);
    }
}
