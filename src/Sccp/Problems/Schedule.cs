using System.Collections.Immutable;
using Sccp.Problems;

namespace Sccp;

/// <summary>A vector that is piecewise constant in time: each row of values holds from its time on.</summary>
public sealed class Schedule
{
    /// <summary>A schedule from times that rise from 0, and one vector for each.</summary>
    public Schedule(IEnumerable<double> times, IEnumerable<double[]> values)
        : this(TimeAxis.Checked(times, allowRepeats: false), new Series(values))
    {
        if (Values.Count != Times.Length)
            throw new ArgumentException($"There are {Times.Length} times but {Values.Count} values.", nameof(values));
        if (Array.Exists(Values.Data, double.IsNaN))
            throw new ArgumentException("A value is not a number.", nameof(values));
    }

    internal Schedule(ImmutableArray<double> times, Series values)
    {
        Times = times;
        Values = values;
    }

    /// <summary>The times at which the values take hold. The first is 0.</summary>
    public ImmutableArray<double> Times { get; }

    /// <summary>A row for each time.</summary>
    public Series Values { get; }

    /// <summary>The length of the vector.</summary>
    public int Size => Values.Width;

    /// <summary>Whether the values are joined by straight lines, not held.</summary>
    internal bool IsLinear { get; init; }

    /// <summary>A vector that never changes.</summary>
    public static Schedule Constant(params ReadOnlySpan<double> values) => new([0], [values.ToArray()]);

    /// <summary>The zero vector.</summary>
    public static Schedule Zero(int size) => Constant(new double[size]);

    /// <summary>
    /// Values that are joined by straight lines, not held. The last holds from its time on. Models take such data; a
    /// <see cref="Problem"/> does not.
    /// </summary>
    /// <param name="times">Times that rise from 0.</param>
    /// <param name="values">A finite vector for each time.</param>
    public static Schedule Linear(IEnumerable<double> times, IEnumerable<double[]> values)
    {
        var schedule = new Schedule(times, values) { IsLinear = true };
        return Array.TrueForAll(schedule.Values.Data, value => Math.Abs(value) < Problem.NoLimit)
            ? schedule
            : throw new ArgumentException("Only finite values can be joined by lines.", nameof(values));
    }

    /// <summary>The value at and just after a time.</summary>
    public ReadOnlySpan<double> At(double time) => IsLinear && time > 0 && time < Times[^1]
        ? TimeAxis.Interpolate(Times.AsSpan(), Values, time)
        : Values[TimeAxis.AtOrBefore(Times.AsSpan(), time)];

    /// <summary>The value just before a time; at 0, the first value.</summary>
    public ReadOnlySpan<double> Before(double time) => IsLinear ? At(time) : Values[TimeAxis.StrictlyBefore(Times.AsSpan(), time)];
}
