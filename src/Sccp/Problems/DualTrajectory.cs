using System.Collections.Immutable;
using Sccp.Problems;

namespace Sccp;

/// <summary>Which side of its time an impulse prices.</summary>
public enum ImpulseSide
{
    /// <summary>The supply just before the time.</summary>
    Before,

    /// <summary>The supply at and after the time.</summary>
    After,
}

/// <summary>A price on the rows of K1 that is concentrated at one instant.</summary>
/// <param name="Time">The instant.</param>
/// <param name="Side">Which side of a step in the supply it prices.</param>
/// <param name="Mass">The price of each row.</param>
public sealed record Impulse(double Time, ImpulseSide Side, ImmutableArray<double> Mass);

/// <summary>
/// Prices that bound the optimum of a problem, read as a maximisation: a density p and impulses on the rows of K1,
/// and q on the rows of K2. A time given twice is a jump.
/// </summary>
public sealed class DualTrajectory
{
    /// <summary>Prices from times that start at 0, a row of p for each interval, a row of q for each time, and impulses.</summary>
    public DualTrajectory(IEnumerable<double> times, Series p, Series q, IEnumerable<Impulse> impulses)
    {
        ArgumentNullException.ThrowIfNull(p);
        ArgumentNullException.ThrowIfNull(q);
        ArgumentNullException.ThrowIfNull(impulses);
        Times = TimeAxis.Checked(times, allowRepeats: true);
        P = p;
        Q = q;
        Impulses = [.. impulses];
        if (p.Count != Times.Length - 1)
            throw new ArgumentException($"p has {p.Count} rows, but there are {Times.Length - 1} intervals.", nameof(p));
        if (q.Count != Times.Length)
            throw new ArgumentException($"q has {q.Count} rows, but there are {Times.Length} times.", nameof(q));
        if (Impulses.Any(i => i is null || !(i.Time >= 0 && i.Time <= Times[^1]) || i.Mass.IsDefault || i.Mass.Length != p.Width))
            throw new ArgumentException($"Each impulse must lie within the horizon and have {p.Width} entries.", nameof(impulses));
    }

    /// <summary>The ends of the intervals, from 0 to the horizon.</summary>
    public ImmutableArray<double> Times { get; }

    /// <summary>The density p: a row for each interval, those of length zero included.</summary>
    public Series P { get; }

    /// <summary>The prices q: a row for each time, linear between.</summary>
    public Series Q { get; }

    /// <summary>The impulses.</summary>
    public ImmutableArray<Impulse> Impulses { get; }

    /// <summary>The density p from a time on; at the horizon, the last one.</summary>
    public double[] DensityAt(double time) => P[TimeAxis.Interval(Times.AsSpan(), time)].ToArray();

    /// <summary>The prices q at a time, after any jump there: what a unit more of b is worth, per unit of time.</summary>
    public double[] CapacityPricesAt(double time) => TimeAxis.Interpolate(Times.AsSpan(), Q, time);

    /// <summary>All of p and the impulses after a time: what a unit more of alpha from then on is worth.</summary>
    public double[] SupplyPricesAt(double time)
    {
        double[] total = new double[P.Width];
        for (int i = TimeAxis.Interval(Times.AsSpan(), time); i < P.Count; i++)
            Add(Times[i + 1] - Math.Max(Times[i], time), P[i]);
        foreach (Impulse impulse in Impulses.Where(impulse => impulse.Time > time))
            Add(1, impulse.Mass.AsSpan());
        return total;

        void Add(double weight, ReadOnlySpan<double> row)
        {
            for (int j = 0; j < row.Length; j++)
                total[j] += weight * row[j];
        }
    }
}
