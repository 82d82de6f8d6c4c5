using System.Collections.Immutable;

namespace Sccp.Modeling;

/// <summary>Adds up a network's plan, by group and as a whole.</summary>
internal sealed class Totalling(Result result, NetworkOutline network)
{
    /// <summary>The term of the objective that holds what activities cost and earn.</summary>
    private const string ActivityTerm = "activity cost";

    /// <summary>Fractions that miss 1 by less than this are meant to add up.</summary>
    private const double Rounding = 1e-9;

    private readonly PlanGrid grid = result.Grid;
    private readonly double[][] rates = [.. result.Rates.Select(result.Grid.Means)];

    public GroupTotal Whole() => Of("all", _ => true, _ => true, _ => true);

    public ImmutableArray<GroupTotal> Groups()
    {
        Grouping labels = Grouping.Of(network);
        return
        [
            .. labels.Names.Select(name =>
                Of(name, i => labels.Buffers[i] == name, j => labels.Activities[j] == name, r => labels.Resources[r] == name)),
        ];
    }

    /// <summary>The terms of the objective, with what each activity costs and what it earns apart.</summary>
    public ImmutableArray<CostShare> Accounts() =>
    [
        .. result.Costs.Where(term => term.Name != ActivityTerm && term.Value != 0),
        .. from j in Enumerable.Range(0, rates.Length)
           let activity = network.Activities[j]
           where !activity.Cost.IsZero
           from part in new Func<double, double>[] { cost => Math.Max(cost, 0), cost => Math.Min(cost, 0) }
           let value = grid.Integral(activity.Cost, Paid(j), part, isMoney: true)
           where value != 0
           select new CostShare(activity.Name, value),
    ];

    private GroupTotal Of(string name, Func<int, bool> hasBuffer, Func<int, bool> hasActivity, Func<int, bool> hasResource)
    {
        int[] buffers = [.. Enumerable.Range(0, network.Buffers.Length).Where(hasBuffer)];
        int[] activities = [.. Enumerable.Range(0, rates.Length).Where(hasActivity)];
        return new(name)
        {
            Stock = buffers.Length == 0 ? null : Sum(name, Array.ConvertAll(buffers, i => result.Levels[i])),
            Output = buffers.Length == 0 ? null : buffers.Sum(Demand) + Enumerable.Range(0, rates.Length).Sum(j => Removed(j, hasBuffer)),
            Work = activities.Length == 0 ? null : activities.Sum(j => grid.Integral(1, rates[j], unit => unit)),
            Utilization = Utilization(Enumerable.Range(0, network.Resources.Length).Where(hasResource)),
            Cost = buffers.Where(i => !network.Buffers[i].HoldingCost.IsZero)
                    .Sum(i => grid.Integral(network.Buffers[i].HoldingCost, Held(i), cost => cost, isMoney: true))
                + activities.Sum(j => grid.Integral(network.Activities[j].Cost, Paid(j), cost => cost, isMoney: true)),
        };
    }

    private double[] Paid(int activity) => result.Discount == 0 ? rates[activity] : grid.DiscountedMeans(result.Rates[activity]);

    private double[] Held(int buffer) => grid.DiscountedMeans(result.Levels[buffer]);

    private static Curve Sum(string name, Curve[] levels)
    {
        ImmutableArray<double> times = levels[0].Times;
        if (Array.TrueForAll(levels, level => level.Shapes.IsEmpty))
            return new(name, times, [.. times.Select((_, i) => levels.Sum(level => level.Values[i]))]);
        return Curve.OfEnds(name, times, [.. times.Skip(1).Select((_, i) => levels.Aggregate((double[])[0], (sum, level) =>
            Polynomial.Sum(sum, level.Shapes.IsEmpty ? level.Values.AsSpan(i, 2) : level.Shapes[i].AsSpan())))]);
    }

    /// <summary>A lump at the start of a re-plan is in the levels that were observed.</summary>
    private double Demand(int i)
    {
        BufferOutline buffer = network.Buffers[i];
        double start = result.Formulation.Start;
        return grid.Means(buffer.Inflow).Select((rate, k) => Math.Max(-rate, 0) * grid.Length(k)).Sum()
            + buffer.Lumps.Where(lump => lump.Time > start || start == 0).Sum(lump => Math.Max(-lump.Amount, 0));
    }

    /// <summary>
    /// What an activity takes out of some buffers for good. One that makes something turns all of its inputs into its outputs, whatever
    /// their units. One that only routes passes on its fractions, and the rest leaves.
    /// </summary>
    private double Removed(int j, Func<int, bool> hasBuffer)
    {
        ActivityOutline activity = network.Activities[j];
        if (!Array.Exists(activity.Inputs, input => hasBuffer(input.Index)))
            return 0;
        double kept = Total(activity.Outputs, hasBuffer);
        double whole = Total(activity.OnlyRoutes ? activity.Inputs : activity.Outputs, _ => true);
        double leaving = whole > 0 ? 1 - kept / whole : 1;
        return leaving > Rounding ? leaving * Total(activity.Inputs, hasBuffer) : 0;

        double Total(Share[] shares, Func<int, bool> counts) =>
            shares.Where(share => counts(share.Index)).Sum(share => grid.Integral(share.Amount, rates[j], amount => amount));
    }

    private double? Utilization(IEnumerable<int> resources)
    {
        double load = 0, capacity = 0;
        foreach (int r in resources)
        {
            double[] sizes = grid.Means(result.Capacities[r]), shares = grid.Means(result.Utilization[r]);
            foreach (int k in Enumerable.Range(0, grid.Count).Where(k => sizes[k] < Problem.NoLimit))
            {
                load += shares[k] * sizes[k] * grid.Length(k);
                capacity += sizes[k] * grid.Length(k);
            }
        }
        return capacity > 0 ? load / capacity : null;
    }
}
