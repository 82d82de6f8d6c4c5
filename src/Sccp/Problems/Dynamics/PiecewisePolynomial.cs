using System.Diagnostics;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;

namespace Sccp.Problems;

/// <summary>
/// A number that varies over time as a polynomial on each of some pieces, each with its own degree, and that may jump between them.
/// Pieces are held as <see cref="Bernstein"/> coefficients. It is immutable.
/// </summary>
internal sealed class PiecewisePolynomial
{
    /// <summary>The highest degree of a piece of a plan or of prices.</summary>
    public const int MaxDegree = 40;

    private static readonly double[] Always = [0, double.PositiveInfinity];

    private readonly double[] coefficients;
    private readonly int[] starts;

    /// <summary>Takes over the times, which many curves may share, and copies the coefficients of each piece.</summary>
    /// <exception cref="ArgumentException">The times do not rise from 0, or a piece is missing, empty or of too high a degree.</exception>
    public PiecewisePolynomial(double[] times, IReadOnlyList<double[]> pieces)
    {
        if (times.Length < 2 || times[0] != 0 || times.Zip(times.Skip(1)).Any(pair => !(pair.First < pair.Second)))
            throw new ArgumentException("The times must rise from 0.", nameof(times));
        if (pieces.Count != times.Length - 1 || pieces.Any(piece => piece.Length is 0 or > MaxDegree + 1))
            throw new ArgumentException($"Each of the {times.Length - 1} pieces needs 1 to {MaxDegree + 1} coefficients.", nameof(pieces));
        Times = times;
        coefficients = [.. pieces.SelectMany(piece => piece)];
        starts = new int[times.Length];
        for (int i = 0; i < pieces.Count; i++)
            starts[i + 1] = starts[i] + pieces[i].Length;
        Degree = HighestDegree();
        Largest = Vectors.MaxAbs(coefficients);
    }

    private PiecewisePolynomial(double[] times, int[] starts, double[] coefficients)
    {
        Debug.Assert(times.Length == starts.Length && starts[^1] == coefficients.Length);
        Times = times;
        this.starts = starts;
        this.coefficients = coefficients;
        Degree = HighestDegree();
        Largest = Vectors.MaxAbs(coefficients);
    }

    public static PiecewisePolynomial Zero { get; } = Constant(0);

    /// <summary>The ends of the pieces, rising strictly from 0. The last is infinite if the last piece is a constant for ever.</summary>
    public double[] Times { get; }

    /// <summary>The number of pieces.</summary>
    public int Count => Times.Length - 1;

    /// <summary>The highest degree of any piece.</summary>
    public int Degree { get; }

    public bool IsConstant => coefficients.Length == 1;

    public bool IsZero => !coefficients.AsSpan().ContainsAnyExcept(0);

    /// <summary>A bound on the magnitude of every value.</summary>
    public double Largest { get; }

    /// <summary>The coefficients of all pieces in turn. Every value lies between the least and the greatest.</summary>
    public ReadOnlySpan<double> Coefficients => coefficients;

    /// <summary>The coefficients of one piece.</summary>
    public ReadOnlySpan<double> this[int piece] => coefficients.AsSpan(starts[piece], starts[piece + 1] - starts[piece]);

    public static implicit operator PiecewisePolynomial(double value) => Constant(value);

    public static PiecewisePolynomial Constant(double value) => new(Always, [0, 1], [value]);

    /// <summary>Each value holds from its time on, and the last for ever. The times rise from 0. Equal neighbours are joined.</summary>
    public static PiecewisePolynomial Steps(ReadOnlySpan<double> times, ReadOnlySpan<double> values)
    {
        List<double> changes = [], kept = [];
        for (int i = 0; i < values.Length; i++)
        {
            if (i > 0 && values[i] == values[i - 1])
                continue;
            changes.Add(times[i]);
            kept.Add(values[i]);
        }
        return new([.. changes, double.PositiveInfinity], [.. Enumerable.Range(0, kept.Count + 1)], [.. kept]);
    }

    /// <summary>The sum of some curves, as far as they all reach.</summary>
    public static PiecewisePolynomial Sum(IEnumerable<PiecewisePolynomial> curves)
    {
        PiecewisePolynomial[] all = [.. curves];
        if (all.Length <= 1)
            return all.FirstOrDefault(Zero);
        double[] times = TimeAxis.Union([.. all.SelectMany(curve => curve.Times)], all.Min(curve => curve.Times[^1]));
        var pieces = new Builder();
        Span<double> buffer = stackalloc double[MaxDegree + 1];
        for (int i = 1; i < times.Length; i++)
        {
            double[] sum = new double[all.Max(curve => curve[curve.PieceAt(times[i - 1])].Length)];
            foreach (PiecewisePolynomial curve in all)
                Bernstein.Add(1, curve.Between(times[i - 1], times[i], buffer), sum);
            pieces.Add(sum);
        }
        return pieces.Build(times);
    }

    /// <summary>Whether the values on the two sides of a time differ.</summary>
    public bool JumpsAt(double time) => Count > 1 && At(time) != Before(time);

    /// <summary>The value at and just after a time; from the last time on, the value at the end.</summary>
    public double At(double time) => ValueOn(PieceAt(time), time);

    /// <summary>The value just before a time; at 0, the first value.</summary>
    public double Before(double time) => ValueOn(Math.Min(TimeAxis.StrictlyBefore(Times, time), Count - 1), time);

    /// <summary>The piece that holds from a time on; from the last time on, the last piece.</summary>
    public int PieceAt(double time) => Count == 1 ? 0 : Math.Min(TimeAxis.AtOrBefore(Times, time), Count - 1);

    /// <summary>
    /// Writes the coefficients of the part between two times of one piece, and returns them. The part is mirrored if the first time
    /// is the later.
    /// </summary>
    public Span<double> Between(double from, double to, Span<double> buffer)
    {
        int piece = PieceAt(Math.Min(from, to));
        Debug.Assert(Math.Max(from, to) <= Times[piece + 1]);
        ReadOnlySpan<double> whole = this[piece];
        Span<double> part = buffer[..whole.Length];
        whole.CopyTo(part);
        if (part.Length > 1)
            Bernstein.Restrict(part, Share(piece, from), Share(piece, to));
        return part;
    }

    /// <summary>The same curve on finer times, which it takes over.</summary>
    public PiecewisePolynomial On(double[] times)
    {
        var pieces = new Builder();
        Span<double> buffer = stackalloc double[Degree + 1];
        for (int i = 1; i < times.Length; i++)
            pieces.Add(Between(times[i - 1], times[i], buffer));
        return pieces.Build(times);
    }

    /// <summary>The slope within each piece.</summary>
    public PiecewisePolynomial Derivative()
    {
        var pieces = new Builder();
        for (int i = 0; i < Count; i++)
        {
            double[] piece = this[i].ToArray();
            double factor = (piece.Length - 1) / (Times[i + 1] - Times[i]);
            pieces.Add(piece.Length == 1 ? [0] : [.. piece.Zip(piece.Skip(1), (first, second) => factor * (second - first))]);
        }
        return pieces.Build(Times);
    }

    /// <summary>A multiple of this.</summary>
    public PiecewisePolynomial Scaled(double factor) =>
        factor == 1 ? this : new(Times, starts, Array.ConvertAll(coefficients, coefficient => factor * coefficient));

    private double Share(int piece, double time) => (time - Times[piece]) / (Times[piece + 1] - Times[piece]);

    private double ValueOn(int piece, double time) => Bernstein.Evaluate(this[piece], Math.Clamp(Share(piece, time), 0, 1));

    private int HighestDegree()
    {
        int most = 1;
        for (int i = 0; i < Count; i++)
            most = Math.Max(most, starts[i + 1] - starts[i]);
        return most - 1;
    }

    /// <summary>Collects pieces in the order of time.</summary>
    public sealed class Builder
    {
        private readonly List<double> coefficients = [];
        private readonly List<int> starts = [0];

        public void Add(ReadOnlySpan<double> piece)
        {
            coefficients.AddRange(piece);
            starts.Add(coefficients.Count);
        }

        /// <summary>Adds a multiple of a power series, at the least degree that keeps it to a few roundings.</summary>
        public void AddSeries(ReadOnlySpan<double> series, double factor)
        {
            const double Truncation = 1e-15;
            Span<double> piece = stackalloc double[Math.Max(1, series.Length)];
            series.CopyTo(piece);
            piece = PowerSeries.Economize(piece, Truncation * Vectors.MaxAbs(piece));
            Vectors.Scale(factor, piece);
            Bernstein.FromPowers(piece);
            Add(piece);
        }

        /// <summary>Puts the pieces in the opposite order and mirrors each, for pieces that were added backward in time.</summary>
        public void Reverse()
        {
            coefficients.Reverse();
            starts.Reverse();
            foreach (ref int start in CollectionsMarshal.AsSpan(starts))
                start = coefficients.Count - start;
        }

        /// <summary>The curve on the given times, which it takes over.</summary>
        public PiecewisePolynomial Build(double[] times) => new(times, [.. starts], [.. coefficients]);
    }
}
