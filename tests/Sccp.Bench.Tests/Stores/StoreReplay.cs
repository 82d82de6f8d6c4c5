namespace Sccp.Bench.Tests;

/// <summary>Runs a drawn network on a plan's rates and sizes by Runge–Kutta, asserts every limit, and adds up the cost.</summary>
internal sealed class StoreReplay(Network network, Result plan)
{
    /// <summary>The promised 1e-6, of the ten or so units that move through a row.</summary>
    private const double Slack = 1e-5;

    private const double LongestStep = 1.0 / 64;

    /// <summary>The level from which a buffer sets out, before any lump at time 0.</summary>
    public static double Outset(Network network, NetworkBuffer buffer, Result whole) =>
        buffer.Cycle == Cycle.FromChosenLevel ? whole.Levels[buffer.Name].At(0) - StoreData.Lumps(network, buffer, 0) : buffer.Initial;

    /// <summary>The cost from a time on, less that of the sizes, if the buffers then hold some levels.</summary>
    /// <param name="start">The time.</param>
    /// <param name="levelOf">A buffer's level then, after any lump.</param>
    /// <param name="outsetOf">The level to which a cyclic buffer must return.</param>
    public double CostFrom(double start, Func<NetworkBuffer, double> levelOf, Func<NetworkBuffer, double> outsetOf)
    {
        IEnumerable<double> grid = Enumerable.Range(0, (int)(network.Horizon / LongestStep) + 1).Select(k => k * LongestStep);
        double[] cuts = [.. plan.Times.Union(grid).Append(start).Where(time => time >= start).Distinct().Order()];
        (double From, double To)[] steps = [.. cuts.Zip(cuts.Skip(1))];
        Array.ForEach(steps, step => CheckLoad(step.From, step.To));
        return network.Activities.Sum(activity => Run(activity, steps))
            + network.Buffers.Sum(buffer => Run(buffer, steps, levelOf(buffer), outsetOf(buffer)));
    }

    private static void Within(double value, double least, double most, string what, double time) =>
        Assert.True(value >= least - Slack && value <= most + Slack, $"{what} is {value} at {time}, outside {least} to {most}.");

    private double Weight(double time) => Math.Exp(-network.Discount * time);

    private double Size(string name) => plan.Choices.GetValueOrDefault(name, 1);

    /// <summary>A rate at the start, the middle and the end of a step, from within the step.</summary>
    private double[] Rates(NetworkActivity activity, double from, double to) =>
        [.. new[] { from, Math.Min((from + to) / 2, Math.BitDecrement(to)), Math.BitDecrement(to) }.Select(plan.Rates[activity.Name].At)];

    private double Simpson(double from, double to, double[] values) =>
        (to - from) * (Weight(from) * values[0] + 4 * Weight((from + to) / 2) * values[1] + Weight(to) * values[2]) / 6;

    private void CheckLoad(double from, double to)
    {
        NetworkResource resource = network.Resources.Single();
        for (int point = 0; point < 3; point++)
        {
            double load = network.Activities.Sum(work => StoreData.WorstTime(network, work, from) * Rates(work, from, to)[point]);
            Within(load, 0, Size(resource.Name) * resource.Capacity.At(from), "The load", from);
        }
    }

    private double Run(NetworkActivity activity, (double From, double To)[] steps)
    {
        double cost = 0;
        double? before = steps[0].From == 0 ? activity.InitialRate : null;
        foreach (var (from, to) in steps)
        {
            double[] rates = Rates(activity, from, to);
            Array.ForEach(rates, rate => Within(rate, activity.MinRate.At(from), activity.MaxRate.At(from), activity.Name, from));
            if (double.IsFinite(activity.MaxRamp))
            {
                Within(rates[0], before ?? rates[0], before ?? rates[0], $"The unbroken rate of {activity.Name}", from);
                Within(Math.Abs(rates[2] - rates[0]), 0, activity.MaxRamp * (to - from), $"The change of {activity.Name}", from);
            }
            before = rates[2];
            cost += activity.Cost.At(from) * Simpson(from, to, rates);
        }
        return cost;
    }

    private double Run(NetworkBuffer buffer, (double From, double To)[] steps, double level, double outset)
    {
        double cost = 0;
        foreach (var (from, to) in steps)
        {
            double[] levels = Step(buffer, from, to, level);
            Array.ForEach(levels, value => CheckLevel(buffer, value, from));
            Within(plan.Levels[buffer.Name].At(from), level, level, $"The level shown for {buffer.Name}", from);
            cost += Simpson(from, to, Array.ConvertAll(levels, value => buffer.HoldingCost.At(from) * value
                + (buffer.Target is { } target ? buffer.TargetWeight * Math.Pow(value - target.At(from), 2) : 0)));
            level = levels[2] + StoreData.Lumps(network, buffer, to);
        }

        double end = network.Horizon;
        CheckLevel(buffer, level, end);
        Within(level, buffer.FinalMinimum ?? level, buffer.FinalMaximum ?? level, $"The final {buffer.Name}", end);
        if (buffer.Cycle != Cycle.None)
            Within(level, outset, outset, $"The cyclic {buffer.Name}", end);
        return cost - buffer.FinalValue * Weight(end) * level;
    }

    /// <summary>A level at the start, the middle and the end of a step.</summary>
    private double[] Step(NetworkBuffer buffer, double from, double to, double level)
    {
        double[] inflows = [.. Enumerable.Repeat(buffer.Inflow.At(from), 3)];
        foreach (NetworkActivity activity in network.Activities)
        {
            double amount = StoreData.Yield(activity, buffer, from);
            inflows = amount == 0 ? inflows : [.. inflows.Zip(Rates(activity, from, to), (inflow, rate) => inflow + amount * rate)];
        }
        double h = to - from, decay = buffer.Decay.At(from);
        double k1 = inflows[0] - decay * level;
        double k2 = inflows[1] - decay * (level + h / 2 * k1);
        double k3 = inflows[1] - decay * (level + h / 2 * k2);
        double k4 = inflows[2] - decay * (level + h * k3);
        return [level, level + h * (5 * k1 + 4 * k2 + 4 * k3 - k4) / 24, level + h * (k1 + 2 * k2 + 2 * k3 + k4) / 6];
    }

    private void CheckLevel(NetworkBuffer buffer, double level, double time)
    {
        double capacity = buffer.Capacity.At(time);
        double room = buffer.SizeCost is null ? capacity : Size(buffer.Name) * (double.IsFinite(capacity) ? capacity : 1);
        Within(level, buffer.Minimum.At(time), room, buffer.Name, time);
    }
}
