using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>A level plus the integral of a rate: r(t) from time 0 on, or w(t) back from the horizon.</summary>
internal sealed class Ramp
{
    private readonly Schedule level, rate;
    private readonly double sign;

    // For each period of the rate: the end from which it is integrated, and the integrals of the rate and of its size up to there.
    private readonly double[] origins;
    private readonly Series totals, moved;

    public Ramp(Schedule level, Schedule rate, double horizon, bool backward, double sign = 1)
    {
        this.level = level;
        this.rate = rate;
        this.sign = sign;
        int periods = TimeAxis.StrictlyBefore(rate.Times.AsSpan(), horizon) + 1;
        origins = new double[periods];
        totals = new(periods, rate.Size);
        moved = new(periods, rate.Size);
        var total = new RunningTotal(rate.Size);
        for (int step = 0; step < periods; step++)
        {
            int k = backward ? periods - 1 - step : step;
            double start = rate.Times[k], end = k + 1 < periods ? rate.Times[k + 1] : horizon;
            origins[k] = backward ? end : start;
            total.Values.CopyTo(totals.Row(k));
            total.Moved.CopyTo(moved.Row(k));
            total.Add(end - start, rate.Values[k]);
        }
        Largest = ProblemReading.LargestOf(level, horizon);
        Vectors.AddScaled(1, total.Moved, Largest);
    }

    /// <summary>For each entry, the most that its terms ever come to, while it is finite.</summary>
    public double[] Largest { get; }

    /// <summary>The values at a time, or just before it, with +∞ for a limit that means none; and the size of their terms.</summary>
    [MethodImpl(Hot.Loop)]
    public void Read(double time, bool before, Span<double> values, Span<double> terms = default)
    {
        int k = Math.Min(TimeAxis.AtOrBefore(rate.Times.AsSpan(), time), origins.Length - 1);
        double length = Math.Abs(time - origins[k]);
        ReadOnlySpan<double> levels = before ? level.Before(time) : level.At(time), rates = rate.Values[k];
        ReadOnlySpan<double> total = totals[k], size = moved[k];
        for (int i = 0; i < values.Length; i++)
            values[i] = levels[i] >= Problem.NoLimit ? double.PositiveInfinity : sign * (levels[i] + (total[i] + length * rates[i]));
        for (int i = 0; i < terms.Length; i++)
            terms[i] = double.MinNative(Math.Abs(levels[i]), Problem.NoLimit) + size[i] + length * Math.Abs(rates[i]);
    }
}
