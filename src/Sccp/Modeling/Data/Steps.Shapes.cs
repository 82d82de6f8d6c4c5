using System.Collections.Immutable;
using Sccp.Modeling;
using Sccp.Problems;

namespace Sccp;

// Steps whose pieces are polynomials. From the last time on, the value is constant all the same.
public readonly partial struct Steps
{
    /// <summary>How often a piece is halved in search of coefficients that all pass a test.</summary>
    private const int MostHalvings = 8;

    /// <summary>Whether every piece is constant.</summary>
    internal bool IsStepwise => shapes is null;

    internal int Degree => shapes?.Max(shape => shape.Length - 1) ?? 0;

    /// <summary>Values that are joined by straight lines, not held. The last one holds from its time on.</summary>
    /// <param name="times">Times that rise from 0.</param>
    /// <param name="values">A finite value for each time.</param>
    public static Steps Linear(IEnumerable<double> times, IEnumerable<double> values)
    {
        var (when, all) = Checked(times, values);
        if (!Array.TrueForAll(all, value => Math.Abs(value) < Problem.NoLimit))
            throw new ArgumentException("Only finite values can be joined by lines.", nameof(values));
        return OfPieces(when, k => k + 1 < all.Length ? [all[k], all[k + 1]] : [all[k]]);
    }

    /// <summary>Pieces by their Bernstein coefficients. Each lasts until the next time, and the last is constant.</summary>
    internal static Steps OfPieces(ImmutableArray<double> times, Func<int, double[]> piece)
    {
        List<double> kept = [];
        List<double[]> pieces = [];
        for (int k = 0; k < times.Length; k++)
        {
            double[] shape = piece(k);
            if (shape.Length > 1 && (Polynomial.IsConstant(shape) || k == times.Length - 1))
                shape = [shape[0]];
            if (shape is [var value] && pieces is [.., [var last]] && last == value)
                continue;
            kept.Add(times[k]);
            pieces.Add(shape);
        }
        return pieces.TrueForAll(shape => shape.Length == 1)
            ? Tabulate([.. kept], k => pieces[k][0])
            : new(pieces[0][0], [.. kept], [.. pieces.Select(shape => shape[0])], [.. pieces]);
    }

    /// <summary>The coefficients over a stretch that lies within one piece. The caller must not change them.</summary>
    internal double[] Piece(double from, double to)
    {
        if (shapes is null)
            return [At(from)];
        int k = TimeAxis.AtOrBefore(times.AsSpan(), from);
        if (shapes[k].Length == 1 || (from == times[k] && to >= times[k + 1]))
            return shapes[k];
        return Polynomial.Part(shapes[k], Share(k, from), Share(k, to));
    }

    /// <summary>The value just before a time; at 0, the first value.</summary>
    internal double Before(double time) => IsConstant ? first : ValueOn(TimeAxis.StrictlyBefore(times.AsSpan(), time), time);

    /// <summary>The running integral from 0, up to an end after which it is held.</summary>
    internal Steps Integral(double end)
    {
        ImmutableArray<double> cuts = [.. Times.Where(time => time < end), end];
        Steps rate = this;
        double total = 0;
        return OfPieces(cuts, k =>
        {
            if (k + 1 == cuts.Length)
                return [total];
            double[] piece = Polynomial.Integral(rate.Piece(cuts[k], cuts[k + 1]), cuts[k + 1] - cuts[k], total);
            total = piece[^1];
            return piece;
        });
    }

    /// <summary>Plain steps that are never below its size.</summary>
    internal Steps Envelope()
    {
        if (shapes is not { } pieces)
            return Select(Math.Abs);
        return Tabulate(times, k => pieces[k].Max(Math.Abs));
    }

    /// <summary>The number by which this is a multiple of something that is not zero, but for rounding; or null.</summary>
    internal double? RatioTo(Steps other)
    {
        const double Rounding = 1e-13;
        if (this == other)
            return 1;
        if (other.IsConstant)
            return IsConstant ? first / other.first : null;
        double size = Largest(this), ratio = size / Largest(other);
        if (Largest(this - ratio * other) <= Rounding * size)
            return ratio;
        return Largest(this + ratio * other) <= Rounding * size ? -ratio : null;

        static double Largest(Steps steps) => steps.Envelope().Values.Max();
    }

    /// <summary>Two numbers on their common pieces, combined there.</summary>
    private static Steps CombinePieces(Steps left, Steps right, Func<double[], double[], double[]> operation)
    {
        ImmutableArray<double> cuts = Changes([left, right]);
        return OfPieces(cuts, k =>
        {
            double end = k + 1 < cuts.Length ? cuts[k + 1] : cuts[k];
            return operation(left.Piece(cuts[k], end), right.Piece(cuts[k], end));
        });
    }

    /// <summary>A polynomial lies among its coefficients, and they close in on it as it is halved.</summary>
    private static bool HoldsThroughout(double[] shape, Func<double, bool> holds, int halvings) =>
        shape.All(holds) || (halvings > 0 && holds(shape[0]) && holds(shape[^1])
            && HoldsThroughout(Polynomial.Part(shape, 0, 0.5), holds, halvings - 1)
            && HoldsThroughout(Polynomial.Part(shape, 0.5, 1), holds, halvings - 1));

    private double ValueOn(int k, double time) =>
        shapes?[k] is { Length: > 1 } shape ? Bernstein.Evaluate(shape, Math.Clamp(Share(k, time), 0, 1)) : values[k];

    private double Share(int k, double time) => (time - times[k]) / (times[k + 1] - times[k]);

    private bool HasSameShapes(Steps other) => shapes is null || other.shapes is null
        ? shapes == other.shapes
        : shapes.Zip(other.shapes).All(pair => pair.First.SequenceEqual(pair.Second));
}
