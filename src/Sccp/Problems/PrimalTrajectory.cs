using System.Collections.Immutable;
using Sccp.Problems;

namespace Sccp;

/// <summary>A plan: controls that are constant on each interval, and states that are linear on it. A time given twice is a jump.</summary>
public sealed class PrimalTrajectory
{
    /// <summary>A plan from times that start at 0, a row of controls for each interval, and a row of states for each time.</summary>
    public PrimalTrajectory(IEnumerable<double> times, Series u, Series x)
    {
        ArgumentNullException.ThrowIfNull(u);
        ArgumentNullException.ThrowIfNull(x);
        Times = TimeAxis.Checked(times, allowRepeats: true);
        U = u;
        X = x;
        if (u.Count != Times.Length - 1)
            throw new ArgumentException($"u has {u.Count} rows, but there are {Times.Length - 1} intervals.", nameof(u));
        if (x.Count != Times.Length)
            throw new ArgumentException($"x has {x.Count} rows, but there are {Times.Length} times.", nameof(x));
    }

    /// <summary>The ends of the intervals, from 0 to the horizon.</summary>
    public ImmutableArray<double> Times { get; }

    /// <summary>The controls: a row for each interval, those of length zero included.</summary>
    public Series U { get; }

    /// <summary>The states: a row for each time.</summary>
    public Series X { get; }

    /// <summary>The number of intervals of positive length.</summary>
    public int Intervals => Enumerable.Range(0, U.Count).Count(i => Times[i + 1] > Times[i]);

    /// <summary>The controls from a time on; at the horizon, the last ones.</summary>
    public double[] ControlsAt(double time) => U[TimeAxis.Interval(Times.AsSpan(), time)].ToArray();

    /// <summary>The states at a time, after any jump there.</summary>
    public double[] StatesAt(double time) => TimeAxis.Interpolate(Times.AsSpan(), X, time);
}
