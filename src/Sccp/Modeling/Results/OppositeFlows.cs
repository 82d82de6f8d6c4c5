using System.Collections.Immutable;
using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>
/// Tells of activities that undo each other and yet run at once. Ties are broken against that, so where it is left it has a use, but a
/// real store could not do it. To make and to sell at once is no such case: there, nothing is paid for taking in, and stock could wait.
/// </summary>
internal static class OppositeFlows
{
    private const int MostNotes = 3, MostPeriods = 3;

    /// <summary>The share of an activity's peak below which it does not count as running.</summary>
    private const double Trace = 1e-3;

    private const double Rounding = 1e-9;

    public static IEnumerable<string> Notes(Result result, NetworkOutline network) => (
        from pair in Pairs(network)
        let periods = WhenBothRun(result, network, pair.One, pair.Other)
        where !periods.IsEmpty
        select Note(result, network, pair.One, pair.Other, periods)).Take(MostNotes);

    /// <summary>Pairs of which each takes from just the buffers that the other fills. One that takes nothing comes first.</summary>
    private static IEnumerable<(int One, int Other)> Pairs(NetworkOutline network)
    {
        ActivityOutline[] activities = network.Activities;
        ILookup<int, int> takers = Enumerable.Range(0, activities.Length).ToLookup(j => Least(activities[j].Inputs));
        return
            from one in Enumerable.Range(0, activities.Length)
            where activities[one].Outputs.Length > 0 && (activities[one].Inputs.Length > 0 || MayBeSpurious(network, activities[one]))
            from other in takers[Least(activities[one].Outputs)]
            where (activities[one].Inputs.Length == 0 || one < other)
                && AreSame(activities[one].Outputs, activities[other].Inputs) && AreSame(activities[one].Inputs, activities[other].Outputs)
            select (one, other);

        static int Least(Share[] shares) => shares.Length == 0 ? -1 : shares.Min(share => share.Index);

        static bool AreSame(Share[] some, Share[] others) =>
            some.Select(share => share.Index).ToHashSet().SetEquals(others.Select(share => share.Index));
    }

    private static bool MayBeSpurious(NetworkOutline network, ActivityOutline source) =>
        !source.Cost.All(cost => cost >= 0) || (!source.Cost.IsZero && FillsNoStore(network, source));

    private static bool FillsNoStore(NetworkOutline network, ActivityOutline source) =>
        Array.TrueForAll(source.Outputs, output => network.Buffers[output.Index].Capacity.IsZero);

    private static ImmutableArray<Period> WhenBothRun(Result result, NetworkOutline network, int one, int other)
    {
        // Every solve comes here, so a plan in steps is read without first making all of its curves.
        Playback? steps = result.Playback;
        PlanGrid grid = steps is null ? result.Grid : new(steps.Cuts, discount: 0);
        ActivityOutline first = network.Activities[one];
        double[] forth = Rates(one), back = Rates(other), costs = grid.Means(first.Cost);
        double leastForth = Trace * forth.Max(), leastBack = Trace * back.Max();
        bool isAlwaysOdd = first.Inputs.Length > 0 || FillsNoStore(network, first);
        return grid.Periods(k => forth[k] > leastForth && back[k] > leastBack && (isAlwaysOdd || costs[k] < 0));

        double[] Rates(int j) =>
            steps is null ? grid.Means(result.Rates[j]) : [.. Enumerable.Range(0, grid.Count).Select(k => steps.Rates(k)[j])];
    }

    /// <summary>What a round trip at a time does: a unit of the first, and as much of the second as takes back what that gave.</summary>
    private static string Cause(ActivityOutline first, ActivityOutline second, double time)
    {
        double back = Total(first.Outputs) / Total(second.Inputs), cost = first.Cost.At(time);
        return cost + back * second.Cost.At(time) < -Rounding * Math.Abs(cost) ? "because that pays"
            : back * Total(second.Outputs) < (1 - Rounding) * Total(first.Inputs) ? "which gets rid of stock through their losses"
            : "for no gain of their own";

        double Total(Share[] shares) => shares.Sum(share => share.Amount.At(time));
    }

    private static string Note(Result result, NetworkOutline network, int one, int other, ImmutableArray<Period> periods)
    {
        ActivityOutline first = network.Activities[one], second = network.Activities[other];
        string when = string.Join(", ", periods.Take(MostPeriods).Select(period => $"from {Label(period.Start)} to {Label(period.End)}"));
        string rest = periods.Length > MostPeriods ? Invariant($" and {periods.Length - MostPeriods} more times") : "";
        string remedy = first.Uses.Select(use => use.Index).Intersect(second.Uses.Select(use => use.Index)).ToArray() is [var shared, ..]
            ? $"They share '{network.Resources[shared].Name}', which limits the two together: read it as taking turns quickly."
            : "If they cannot, give them a shared resource, with a time of 1 / max_rate each: they can then only take turns at full rate.";
        string cause = Cause(first, second, periods[0].Start);
        return $"'{first.Name}' and '{second.Name}' undo each other, yet run at once {when}{rest}, {cause}. {remedy}";

        string Label(double time) => result.Formulation.Calendar?.Label(time) ?? Invariant($"{time:G6}");
    }
}
