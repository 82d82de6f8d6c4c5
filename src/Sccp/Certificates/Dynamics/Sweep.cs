using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>Some curves over one window of time after another. Each window lies within one piece of each.</summary>
internal sealed class Sweep
{
    private readonly PiecewisePolynomial[] curves;
    private readonly int[] starts, lengths, pieces, changing;
    private readonly double[] coefficients;

    public Sweep(PiecewisePolynomial[] curves)
    {
        this.curves = curves;
        starts = new int[curves.Length + 1];
        for (int c = 0; c < curves.Length; c++)
            starts[c + 1] = starts[c] + curves[c].Degree + 1;
        coefficients = new double[starts[^1]];
        lengths = new int[curves.Length];
        pieces = new int[curves.Length];
        changing = [.. Enumerable.Range(0, curves.Length).Where(c => !curves[c].IsConstant)];
        for (int c = 0; c < curves.Length; c++)
        {
            coefficients[starts[c]] = curves[c].Coefficients[0];
            lengths[c] = 1;
        }
    }

    /// <summary>A curve's Bernstein coefficients over the window.</summary>
    public ReadOnlySpan<double> this[int curve] => coefficients.AsSpan(starts[curve], lengths[curve]);

    public void MoveTo(double from, double to)
    {
        foreach (int c in changing)
        {
            double[] times = curves[c].Times;
            int piece = pieces[c];
            while (times[piece + 1] <= from)
                piece++;
            while (times[piece] > from)
                piece--;
            pieces[c] = piece;
            ReadOnlySpan<double> whole = curves[c][piece];
            lengths[c] = whole.Length;
            if (whole.Length == 1)
            {
                coefficients[starts[c]] = whole[0];
                continue;
            }
            Span<double> part = coefficients.AsSpan(starts[c], whole.Length);
            whole.CopyTo(part);
            double length = times[piece + 1] - times[piece];
            Bernstein.Restrict(part, (from - times[piece]) / length, (to - times[piece]) / length);
        }
    }
}
