using System.Collections;
using System.Collections.Immutable;
using Sccp.Modeling;
using Sccp.Problems;
using static System.FormattableString;

namespace Sccp;

/// <summary>One named quantity over time: constant between its times, or linear between them. A time given twice is a jump.</summary>
public sealed class Curve
{
    internal Curve(string name, ImmutableArray<double> times, ImmutableArray<double> values)
    {
        Name = name;
        Times = times;
        Values = values;
    }

    /// <summary>The user's name for the quantity.</summary>
    public string Name { get; }

    /// <summary>The ends of the intervals.</summary>
    public ImmutableArray<double> Times { get; }

    /// <summary>A value for each interval, those of length zero included, if the curve is stepwise; otherwise one for each time.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>Whether the curve is constant on each interval.</summary>
    public bool IsStepwise => Values.Length < Times.Length;

    /// <summary>The value at a time, after any jump there.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time lies outside the plan.</exception>
    public double At(double time)
    {
        CheckWithin(Times, time);
        int i = TimeAxis.Interval(Times.AsSpan(), time);
        return IsStepwise ? Values[i]
            : time == Times[^1] ? Values[^1]
            : double.Lerp(Values[i], Values[i + 1], (time - Times[i]) / (Times[i + 1] - Times[i]));
    }

    /// <summary>The integral over the whole plan.</summary>
    public double Integral() => Enumerable.Range(0, Times.Length - 1)
        .Where(i => Times[i + 1] > Times[i])
        .Sum(i => (IsStepwise ? Values[i] : (Values[i] + Values[i + 1]) / 2) * (Times[i + 1] - Times[i]));

    internal static void CheckWithin(ImmutableArray<double> times, double time)
    {
        if (!(time >= times[0] && time <= times[^1]))
            throw new ArgumentOutOfRangeException(nameof(time), time, Invariant($"The plan runs from {times[0]} to {times[^1]}."));
    }
}

/// <summary>Curves in the order of the model, which can also be found by name.</summary>
public sealed class CurveSet : IReadOnlyList<Curve>
{
    private readonly OrderedDictionary<string, Curve> curves = [];

    internal CurveSet(IEnumerable<Curve> all)
    {
        foreach (Curve curve in all)
            curves.Add(curve.Name, curve);
    }

    /// <inheritdoc/>
    public int Count => curves.Count;

    /// <inheritdoc/>
    public Curve this[int index] => curves.GetAt(index).Value;

    /// <summary>The curve of a name.</summary>
    /// <exception cref="KeyNotFoundException">There is none. The message offers the nearest name.</exception>
    public Curve this[string name] => curves.TryGetValue(name, out Curve? curve)
        ? curve
        : throw new KeyNotFoundException(Count == 0
            ? $"There is no curve named '{name}', nor any other of this kind. Check the result's status."
            : $"There is no curve named '{name}'.{Typos.Suggestion(name, curves.Keys)}");

    /// <summary>Whether there is a curve of a name.</summary>
    public bool Contains(string name) => curves.ContainsKey(name);

    /// <inheritdoc/>
    public IEnumerator<Curve> GetEnumerator() => curves.Values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
