using System.Collections;
using System.Collections.Immutable;
using Sccp.Modeling;
using Sccp.Problems;
using static System.FormattableString;

namespace Sccp;

/// <summary>
/// One named quantity over time: constant between its times, linear between them, or a polynomial that <see cref="Shapes"/> gives. A
/// time given twice is a jump.
/// </summary>
public sealed class Curve
{
    /// <summary>No interval is drawn with more lines than this, whatever the tolerance.</summary>
    private const int MostLines = 256;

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

    /// <summary>If the curve is stepwise, the mean of each interval, those of length zero included; else a value for each time.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>Whether <see cref="Values"/> go by interval. The curve is then constant on each, unless it has shapes.</summary>
    public bool IsStepwise => Values.Length < Times.Length;

    /// <summary>
    /// For each interval, the curve's coefficients in the Bernstein basis, of which the first and the last are its values at the ends.
    /// It is empty where steps or straight lines through <see cref="Values"/> are the whole curve.
    /// </summary>
    public ImmutableArray<ImmutableArray<double>> Shapes { get; private init; } = [];

    /// <summary>The value at a time, after any jump there.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time lies outside the plan.</exception>
    public double At(double time)
    {
        CheckWithin(Times, time);
        int i = TimeAxis.Interval(Times.AsSpan(), time);
        if (!IsStepwise && time == Times[^1])
            return Values[^1];
        return Bernstein.Evaluate(Piece(i), Share(i, time));
    }

    /// <summary>The integral over the whole plan.</summary>
    public double Integral() => Enumerable.Range(0, Times.Length - 1)
        .Where(i => Times[i + 1] > Times[i])
        .Sum(i => Bernstein.Mean(Piece(i)) * (Times[i + 1] - Times[i]));

    /// <summary>The mean from one time to a later one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A time lies outside the plan, or the end is not after the start.</exception>
    public double Mean(double start, double end)
    {
        CheckWithin(Times, start);
        CheckWithin(Times, end);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(end, start);
        double mean = 0;
        for (int i = TimeAxis.AtOrBefore(Times.AsSpan(), start); Times[i] < end; i++)
        {
            double from = Math.Max(start, Times[i]), to = Math.Min(end, Times[i + 1]);
            if (to <= from)
                continue;
            double value = Shapes.IsEmpty
                ? Bernstein.Evaluate(Piece(i), Share(i, (from + to) / 2))
                : Bernstein.Mean(Polynomial.Part(Piece(i), Share(i, from), Share(i, to)));
            mean += (to - from) / (end - start) * value;
        }
        return mean;
    }

    /// <summary>A curve with no shapes, for drawing: this one, or straight lines that follow it closely.</summary>
    /// <param name="tolerance">How far the lines may stray, as a share of the curve's range.</param>
    public Curve ToLines(double tolerance = 1e-3)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tolerance);
        if (Shapes.IsEmpty)
            return this;
        double[] finite = [.. Shapes.SelectMany(shape => shape).Where(double.IsFinite).DefaultIfEmpty()];
        double allowed = tolerance * (finite.Max() - finite.Min());
        List<double> times = [], values = [];
        for (int i = 0; i < Shapes.Length; i++)
        {
            if (Times[i + 1] == Times[i])
                continue;
            int lines = LinesFor(Shapes[i], allowed);
            for (int k = 0; k <= lines; k++)
            {
                double share = (double)k / lines;
                Add(double.Lerp(Times[i], Times[i + 1], share), Bernstein.Evaluate(Piece(i), share));
            }
        }
        Add(Times[^1], At(Times[^1]));
        return new(Name, [.. times], [.. values]);

        void Add(double time, double value)
        {
            if (times.Count > 0 && times[^1] == time && (values[^1] == value || Math.Abs(values[^1] - value) <= allowed))
                return;
            times.Add(time);
            values.Add(value);
        }
    }

    /// <summary>A curve whose values are the means of its pieces, as a rate's are.</summary>
    internal static Curve OfMeans(string name, ImmutableArray<double> times, double[][] pieces) =>
        new(name, times, [.. pieces.Select(piece => Polynomial.IsConstant(piece) ? piece[0] : Bernstein.Mean(piece))])
        {
            Shapes = Array.TrueForAll(pieces, piece => Polynomial.IsConstant(piece)) ? [] : Frozen(pieces),
        };

    /// <summary>A curve whose values are those at its times, as a level's are. A jump needs a piece of length zero.</summary>
    internal static Curve OfEnds(string name, ImmutableArray<double> times, double[][] pieces) =>
        new(name, times, [.. pieces.Select(piece => piece[0]), pieces[^1][^1]])
        {
            Shapes = Array.TrueForAll(pieces, piece => piece.Length <= 2) ? [] : Frozen(pieces),
        };

    internal static void CheckWithin(ImmutableArray<double> times, double time)
    {
        if (!(time >= times[0] && time <= times[^1]))
            throw new ArgumentOutOfRangeException(nameof(time), time, Invariant($"The plan runs from {times[0]} to {times[^1]}."));
    }

    private static ImmutableArray<ImmutableArray<double>> Frozen(double[][] pieces) =>
        [.. pieces.Select(piece => piece.ToImmutableArray())];

    /// <summary>n lines stray from a polynomial by at most its largest second derivative over 8n².</summary>
    private static int LinesFor(ImmutableArray<double> shape, double allowed)
    {
        int degree = shape.Length - 1;
        double bend = 0;
        for (int k = 2; k <= degree; k++)
            bend = Math.Max(bend, degree * (degree - 1) * Math.Abs(shape[k] - 2 * shape[k - 1] + shape[k - 2]));
        return bend > 0 ? (int)Math.Clamp(Math.Ceiling(Math.Sqrt(bend / (8 * allowed))), 1, MostLines) : 1;
    }

    private ReadOnlySpan<double> Piece(int i) => Shapes.IsEmpty ? Values.AsSpan(i, IsStepwise ? 1 : 2) : Shapes[i].AsSpan();

    private double Share(int i, double time) => (time - Times[i]) / (Times[i + 1] - Times[i]);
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
