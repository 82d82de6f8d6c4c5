using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Sccp.Problems;

namespace Sccp.Taming;

/// <summary>Copies trajectories row by row, telling a change which period each row belongs to.</summary>
/// <param name="breaks">The start of each period, and then the horizon, which is a period of its own.</param>
internal sealed class Lifting(double[] breaks)
{
    /// <summary>Changes the copy of one row, which stands at a time in a period.</summary>
    public delegate void Change(Span<double> row, double time, int period);

    /// <summary>The number of periods of positive length.</summary>
    public int Periods => breaks.Length - 1;

    /// <summary>A copy of rows that each hold over an interval.</summary>
    public Series OfIntervals(ImmutableArray<double> times, Series rows, Change change)
    {
        Series copy = FirstColumns(rows, rows.Width);
        for (int k = 0; k < copy.Count; k++)
            change(copy.Row(k), times[k], TimeAxis.AtOrBefore(breaks, times[k]));
        return copy;
    }

    /// <summary>
    /// A copy of rows that are joined by straight lines. A row at a break belongs to the periods on both sides, unless it jumps there,
    /// and is changed for each of them if <paramref name="forBothSides"/>, else for the later.
    /// </summary>
    public Series OfNodes(ImmutableArray<double> times, Series rows, bool forBothSides, Change change)
    {
        Series copy = FirstColumns(rows, rows.Width);
        for (int k = 0; k < copy.Count; k++)
        {
            bool endsInterval = k > 0 && times[k - 1] < times[k], jumpsNext = k + 1 < times.Length && times[k + 1] == times[k];
            if (jumpsNext || (endsInterval && forBothSides))
                change(copy.Row(k), times[k], TimeAxis.StrictlyBefore(breaks, times[k]));
            if (!jumpsNext)
                change(copy.Row(k), times[k], TimeAxis.AtOrBefore(breaks, times[k]));
        }
        return copy;
    }

    /// <summary>A copy of impulses.</summary>
    public Impulse[] OfImpulses(IEnumerable<Impulse> impulses, Change change) =>
    [
        .. impulses.Select(impulse =>
        {
            double[] mass = [.. impulse.Mass];
            bool before = impulse.Side == ImpulseSide.Before;
            change(mass, impulse.Time, before ? TimeAxis.StrictlyBefore(breaks, impulse.Time) : TimeAxis.AtOrBefore(breaks, impulse.Time));
            return impulse with { Mass = ImmutableCollectionsMarshal.AsImmutableArray(mass) };
        }),
    ];

    /// <summary>The same plan, with each of some times among its own at least as often as it is given.</summary>
    public static PrimalTrajectory WithNodes(PrimalTrajectory plan, IEnumerable<double> wanted)
    {
        ILookup<double, double> own = plan.Times.ToLookup(time => time);
        double[] added = [.. wanted.GroupBy(time => time).SelectMany(group => group.Skip(own[group.Key].Count()))];
        if (added.Length == 0)
            return plan;
        (double Time, double[] X)[] nodes =
        [
            .. plan.Times.Select((time, k) => (time, plan.X[k].ToArray())).Concat(added.Select(time => (time, plan.StatesAt(time))))
                .OrderBy(node => node.time),
        ];
        return new(
            nodes.Select(node => node.Time),
            new(nodes[..^1].Select(node => plan.ControlsAt(node.Time))),
            new(nodes.Select(node => node.X)));
    }

    /// <summary>Prices without those of the rows that a twin added to a problem.</summary>
    public static DualTrajectory Truncated(DualTrajectory prices, Problem problem) => new(
        prices.Times,
        FirstColumns(prices.P, problem.G.Rows),
        FirstColumns(prices.Q, problem.H.Rows),
        prices.Impulses.Select(impulse => impulse with { Mass = impulse.Mass[..problem.G.Rows] }));

    private static Series FirstColumns(Series rows, int width)
    {
        var copy = new Series(rows.Count, width);
        for (int k = 0; k < rows.Count; k++)
            rows[k][..width].CopyTo(copy.Row(k));
        return copy;
    }
}
