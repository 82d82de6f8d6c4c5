using System.Collections.Immutable;
using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>
/// A plan on the user's clock, cut into pieces on which all data are constant. Every form is then linear on each piece, so it is known
/// from its two ends, and its square is integrated exactly.
/// </summary>
internal sealed class Playback : IPlayback
{
    private readonly PrimalTrajectory plan;
    private readonly double[] nodes;
    private readonly int[] intervals;
    private readonly Lazy<Series> totals;

    public Playback(PrimalTrajectory plan, Clock clock, double[] startingTotals)
    {
        this.plan = plan;
        nodes = [.. plan.Times.Select(clock.ToUser)];
        Cuts = Merged(nodes, clock.Marks.AsSpan()[(TimeAxis.AtOrBefore(clock.Marks.AsSpan(), clock.Start) + 1)..]);
        intervals = new int[Cuts.Length - 1];
        for (int k = 0, i = 0; k < intervals.Length; k++)
        {
            while (i + 1 < nodes.Length && nodes[i + 1] <= Cuts[k])
                i++;
            intervals[k] = i;
        }
        totals = new(() => RunningTotals(startingTotals));
    }

    /// <summary>The ends of the pieces, which rise strictly.</summary>
    public ImmutableArray<double> Cuts { get; }

    public int Pieces => intervals.Length;

    public ReadOnlySpan<double> Rates(int piece) => plan.U[intervals[piece]];

    /// <summary>The piece that holds from a time on; at the end, the last one.</summary>
    public int PieceAt(double time) => TimeAxis.Interval(Cuts.AsSpan(), time);

    /// <summary>A variable at a time, after any jump there.</summary>
    public double Value(Quantity quantity, int index, double time) =>
        quantity == Quantity.State && time == Cuts[^1] ? plan.X[plan.X.Count - 1][index] : Value(quantity, index, PieceAt(time), time);

    /// <summary>A form at a time, after any jump there.</summary>
    public double Value(Affine form, double time) => form.Offset.At(time) + form.Slope.Integrals([time])[0]
        + form.Terms.Sum(term => term.Coefficient.At(time) * Value(term.Quantity, term.Index, time));

    /// <summary>A form at the two ends of every piece.</summary>
    public (double Start, double End)[] Trace(Affine form)
    {
        double[] ramp = form.Slope.Integrals(Cuts.AsSpan());
        var ends = new (double Start, double End)[Pieces];
        for (int k = 0; k < Pieces; k++)
        {
            double offset = form.Offset.At(Cuts[k]), start = offset + ramp[k], end = offset + ramp[k + 1];
            foreach (var (quantity, index, coefficient) in form.Terms)
            {
                double factor = coefficient.At(Cuts[k]);
                start += factor * Value(quantity, index, k, Cuts[k]);
                end += factor * Value(quantity, index, k, Cuts[k + 1]);
            }
            ends[k] = (start, end);
        }
        return ends;
    }

    /// <summary>A charge's value with its squares integrated exactly.</summary>
    public double Exact(Charge charge) => Integral(charge.Linear) + charge.Squares.Sum(squares => squares.Parts.Sum(part =>
        Integral(part, squares.Weight, (start, end) => (start * start + start * end + end * end) / 3)));

    /// <summary>Two lists of times that never fall, as one that rises strictly.</summary>
    private static ImmutableArray<double> Merged(ReadOnlySpan<double> some, ReadOnlySpan<double> others)
    {
        var merged = ImmutableArray.CreateBuilder<double>(Math.Max(some.Length, others.Length));
        for (int i = 0, j = 0; i < some.Length || j < others.Length;)
        {
            double next = j == others.Length || (i < some.Length && some[i] <= others[j]) ? some[i++] : others[j++];
            if (merged.Count == 0 || next > merged[^1])
                merged.Add(next);
        }
        return merged.DrainToImmutable();
    }

    private double Integral(Affine form) => Integral(form, 1, (start, end) => (start + end) / 2);

    private double Integral(Affine form, Steps weight, Func<double, double, double> mean) =>
        Trace(form).Select((ends, k) => weight.At(Cuts[k]) * mean(ends.Start, ends.End) * (Cuts[k + 1] - Cuts[k])).Sum();

    private double Value(Quantity quantity, int index, int piece, double time)
    {
        int i = intervals[piece];
        return quantity switch
        {
            Quantity.Rate => plan.U[i][index],
            Quantity.Total => totals.Value[piece][index] + plan.U[i][index] * (time - Cuts[piece]),
            _ => double.Lerp(plan.X[i][index], plan.X[i + 1][index], (time - nodes[i]) / (nodes[i + 1] - nodes[i])),
        };
    }

    private Series RunningTotals(double[] start)
    {
        var sums = new Series(Pieces, start.Length);
        start.CopyTo(sums.Row(0));
        for (int k = 1; k < Pieces; k++)
        {
            for (int j = 0; j < start.Length; j++)
                sums.Row(k)[j] = sums[k - 1][j] + Rates(k - 1)[j] * (Cuts[k] - Cuts[k - 1]);
        }
        return sums;
    }
}
