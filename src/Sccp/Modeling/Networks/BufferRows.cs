using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// The states and rows of a network's buffers. A state is the level less its minimum, so that minimums, final ones included, cost no rows.
/// </summary>
internal sealed class BufferRows
{
    /// <summary>A minimum this low stands for none. Shifted by it, a level would lose its digits, so it gets a row instead.</summary>
    private const double DeepMinimum = -1e6;

    private readonly ProblemBuilder builder;
    private readonly IList<NetworkBuffer> buffers;
    private readonly bool shiftsDeepMinimums;

    /// <summary>Each buffer's initial level, with a step for each lump.</summary>
    private readonly Steps[] supplies;

    /// <summary>Adds the states, which must be the first.</summary>
    public BufferRows(ProblemBuilder builder, Network network, bool shiftsDeepMinimums)
    {
        this.builder = builder;
        this.shiftsDeepMinimums = shiftsDeepMinimums;
        buffers = network.Buffers;
        ILookup<string, Arrival> arrivals = network.Arrivals.ToLookup(arrival => arrival.Buffer);
        supplies = [.. buffers.Select(buffer => Supply(buffer.Initial, arrivals[buffer.Name]))];
        Levels = [.. buffers.Select(AddLevel)];
    }

    public Affine[] Levels { get; }

    /// <summary>Whether some finite minimum has a row because it is deep.</summary>
    public bool HasUnshiftedMinimum => buffers.Any(buffer => !IsShifted(buffer) && Floor(buffer).All(double.IsFinite));

    private SymbolTable Symbols => builder.Symbols;

    private double Horizon => builder.Horizon;

    /// <summary>Makes each level change by its net inflow, less what decays.</summary>
    public void Balance(Affine[] netInflows)
    {
        foreach (var (i, buffer) in buffers.Index())
        {
            Affine derivative = buffer.Decay.IsZero ? netInflows[i] : netInflows[i] - buffer.Decay * Levels[i];
            bool isStartFree = buffer.Cycle == Cycle.FromChosenLevel;
            int row = builder.Evolve(new(buffer.Name, Role.Balance), Levels[i], derivative, supplies[i], isStartFree);
            Symbols.Stocks.Add(new(buffer.Name, row) { FinalWorth = buffer.FinalValue });
            if (IsSupplier(buffer, supplies[i]))
                Symbols.Suppliers.Add(buffer.Name);
        }
    }

    public void Limit()
    {
        foreach (var (i, buffer) in buffers.Index())
        {
            Affine level = Levels[i];
            if (builder.AddCapacity(buffer.Name, buffer.Capacity, buffer.SizeCost) is { } capacity)
                Symbols.Rooms.Add(new(buffer.Name, builder.Require(K1, new(buffer.Name, Role.Storage), capacity - level)));
            if (!IsShifted(buffer) && Sizing.Limit(-Floor(buffer), Horizon) is { } depth)
                builder.Require(K1, FloorLabel(buffer), level + depth);
            if (buffer.FinalMaximum is < Problem.NoLimit and var most)
                builder.RequireAtEnd(new(buffer.Name, Role.FinalMaximum), most - level);
            if (buffer.Cycle != Cycle.None)
                CloseCycle(buffer, level, lumpAtStart: supplies[i].At(0) - buffer.Initial);
        }
    }

    /// <summary>Whether a buffer would stay above its minimum if no activity drew on it.</summary>
    private static bool IsSupplier(NetworkBuffer buffer, Steps supply) =>
        buffer.Decay.IsZero && buffer.Inflow.All(rate => rate >= 0) && (supply - buffer.Minimum).All(spare => spare >= 0);

    /// <summary>A cycle runs from before any lump at 0 to after any at the horizon, so that each lump counts once in it.</summary>
    private void CloseCycle(NetworkBuffer buffer, Affine level, double lumpAtStart)
    {
        var label = new Label(buffer.Name, Role.Cycle);
        if (buffer.Cycle == Cycle.FromChosenLevel)
        {
            builder.Constrain(K1, label, Cone.Zero(1), builder.At(level, Horizon) - builder.At(level, 0) + lumpAtStart);
            return;
        }
        builder.RequireAtEnd(label, level - buffer.Initial);
        builder.RequireAtEnd(label, buffer.Initial - level);
    }

    private Affine AddLevel(NetworkBuffer buffer, int i)
    {
        bool isShifted = IsShifted(buffer);
        Steps offset = isShifted ? Floor(buffer) : 0;
        Symbols.Levels.Add(new(buffer.Name, i, offset));
        return builder.AddVariable(K4, FloorLabel(buffer), nonnegative: isShifted) + offset;
    }

    /// <summary>A free cycle is not shifted: the shifts at its two ends would leave rounding dust in a row whose offset is zero.</summary>
    private bool IsShifted(NetworkBuffer buffer) => buffer.Cycle != Cycle.FromChosenLevel
        && (shiftsDeepMinimums ? Floor(buffer).All(double.IsFinite) : Floor(buffer).All(level => level > DeepMinimum));

    /// <summary>The minimum, with the final minimum as a last step.</summary>
    private Steps Floor(NetworkBuffer buffer)
    {
        Steps minimum = buffer.Minimum.Until(Horizon);
        return (HasFinalMinimum(buffer) ? Steps.Switch(minimum, Horizon, buffer.FinalMinimum!.Value) : minimum).AsLimit();
    }

    private bool HasFinalMinimum(NetworkBuffer buffer) => buffer.FinalMinimum > buffer.Minimum.At(Horizon);

    private Label FloorLabel(NetworkBuffer buffer) => new(buffer.Name, HasFinalMinimum(buffer) ? Role.FinalMinimum : Role.Minimum);

    private Steps Supply(double initial, IEnumerable<Arrival> arrivals)
    {
        if (!arrivals.Any())
            return initial;
        SortedList<double, double> totals = new() { [0] = initial };
        foreach (Arrival arrival in arrivals.Where(arrival => arrival.Time <= Horizon).OrderBy(arrival => arrival.Time))
            totals[arrival.Time] = totals.Values[^1] + arrival.Amount;
        return new(totals.Keys, totals.Values);
    }
}
