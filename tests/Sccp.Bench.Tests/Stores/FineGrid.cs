using Sccp.Bench.Peers;

namespace Sccp.Bench.Tests;

/// <summary>
/// A drawn network as a linear program, written from the manual's meaning of each column. Rates are straight on each cell of an even
/// grid, and levels follow by Simpson's rule. Its plans are plans of the network, to the fourth power of a cell's length.
/// </summary>
internal sealed class FineGrid
{
    private const int CellsPerUnit = 32, Cells = CellsPerUnit * DrawnStores.Horizon;
    private const double Length = 1.0 / CellsPerUnit;

    private readonly Network network;
    private readonly PeerProgram program = new();

    /// <summary>For each activity and cell, the variables of the rate at the cell's two ends.</summary>
    private readonly (int Start, int End)[][] rates;

    private FineGrid(Network network)
    {
        this.network = network;
        rates = [.. network.Activities.Select(AddRates)];
        foreach (NetworkBuffer buffer in network.Buffers)
            AddLevels(buffer);
        foreach (NetworkResource resource in network.Resources)
            LimitLoad(resource);
    }

    public static PeerProgram Of(Network network) => new FineGrid(network).program;

    private static double Middle(int cell) => (cell + 0.5) * Length;

    private double Weight(double time) => Math.Exp(-network.Discount * time);

    private int Free(double cost = 0) => program.Add(cost, lower: double.NegativeInfinity);

    private (int, int)[] AddRates(NetworkActivity activity)
    {
        var ends = new (int Start, int End)[Cells];
        for (int cell = 0; cell < Cells; cell++)
        {
            double t = Middle(cell);
            int AddEnd(double time) => program.Add(
                activity.Cost.At(t) * Length * (Weight(time) + 2 * Weight(t)) / 6, activity.MinRate.At(t), activity.MaxRate.At(t));
            var (start, end) = ends[cell] = (AddEnd(t - Length / 2), AddEnd(t + Length / 2));
            if (double.IsInfinity(activity.MaxRamp))
                continue;
            program.Nonnegative.Add(new(activity.MaxRamp * Length, (start, 1), (end, -1)));
            program.Nonnegative.Add(new(activity.MaxRamp * Length, (start, -1), (end, 1)));
            if (cell > 0)
                program.Zero.Add(new(0, (start, 1), (ends[cell - 1].End, -1)));
            else if (activity.InitialRate is { } initial)
                program.Zero.Add(new(-initial, (start, 1)));
        }
        return ends;
    }

    private void AddLevels(NetworkBuffer buffer)
    {
        int? size = buffer.SizeCost is { } cost ? program.Add(cost) : null;
        int first = Free(), level = first;
        if (buffer.Cycle != Cycle.FromChosenLevel)
            program.Zero.Add(new(-buffer.Initial, (first, 1)));
        for (int cell = 0; cell < Cells; cell++)
            level = AddCell(buffer, cell, AfterLumps(buffer, cell * Length, level, cost: 0), size);

        int last = AfterLumps(buffer, network.Horizon, level, -buffer.FinalValue * Weight(network.Horizon));
        LimitLevel(buffer, network.Horizon, last, size);
        if (buffer.FinalMinimum is { } least)
            program.Nonnegative.Add(new(-least, (last, 1)));
        if (buffer.FinalMaximum is { } most && double.IsFinite(most))
            program.Nonnegative.Add(new(most, (last, -1)));
        if (buffer.Cycle != Cycle.None)
            program.Zero.Add(new(0, (last, 1), (first, -1)));
    }

    private int AfterLumps(NetworkBuffer buffer, double time, int before, double cost)
    {
        int after = Free(cost);
        program.Zero.Add(new(StoreData.Lumps(network, buffer, time), (before, 1), (after, -1)));
        return after;
    }

    /// <summary>The level on a cell is the cubic with its slopes at both ends, held within limits by its Bernstein coefficients.</summary>
    private int AddCell(NetworkBuffer buffer, int cell, int start, int? size)
    {
        double t = Middle(cell), decay = buffer.Decay.At(t), inflow = buffer.Inflow.At(t);
        int second = Free(), third = Free(), end = Free();
        var yields = network.Activities.Select((activity, j) => (Rate: rates[j][cell], Amount: StoreData.Yield(activity, buffer, t)))
            .Where(flow => flow.Amount != 0).ToArray();

        const double Slope = 3 / Length;
        program.Zero.Add(new(inflow, [(start, Slope - decay), (second, -Slope), .. yields.Select(y => (y.Rate.Start, y.Amount))]));
        program.Zero.Add(new(inflow, [(third, Slope), (end, -Slope - decay), .. yields.Select(y => (y.Rate.End, y.Amount))]));
        double loss = decay / 4;
        program.Zero.Add(new(inflow,
        [
            (start, 1 / Length - loss), (second, -loss), (third, -loss), (end, -1 / Length - loss),
            .. yields.SelectMany(y => new[] { (y.Rate.Start, y.Amount / 2), (y.Rate.End, y.Amount / 2) }),
        ]));

        // The k-th Bernstein polynomial of a cubic has its centre at (k + 1) / 5.
        foreach (var (k, coefficient) in new[] { start, second, third, end }.Index())
        {
            LimitLevel(buffer, t, coefficient, size);
            var (cost, lower, upper) = program.Variables[coefficient];
            cost += buffer.HoldingCost.At(t) * Weight((cell + (k + 1) / 5.0) * Length) * Length / 4;
            program.Variables[coefficient] = (cost, lower, upper);
        }
        return end;
    }

    private void LimitLevel(NetworkBuffer buffer, double time, int level, int? size)
    {
        double capacity = buffer.Capacity.At(time);
        program.Variables[level] = (program.Variables[level].Cost, buffer.Minimum.At(time), size is null ? capacity : double.MaxValue);
        if (size is { } chosen)
            program.Nonnegative.Add(new(0, (chosen, double.IsFinite(capacity) ? capacity : 1), (level, -1)));
    }

    private void LimitLoad(NetworkResource resource)
    {
        int size = resource.SizeCost is { } cost ? program.Add(cost) : program.Add(lower: 1, upper: 1);
        for (int cell = 0; cell < Cells; cell++)
        {
            double t = Middle(cell);
            var uses = network.Activities.Select((activity, j) => (Rate: rates[j][cell], Time: StoreData.WorstTime(network, activity, t)))
                .Where(use => use.Time != 0).ToArray();
            program.Nonnegative.Add(new(0, [(size, resource.Capacity.At(t)), .. uses.Select(use => (use.Rate.Start, -use.Time))]));
            program.Nonnegative.Add(new(0, [(size, resource.Capacity.At(t)), .. uses.Select(use => (use.Rate.End, -use.Time))]));
        }
    }
}
