using Sccp.LinearAlgebra;

namespace Sccp.Transcription;

/// <summary>A point with its values: those in the cones, and for prices also the multipliers of its rows.</summary>
internal sealed record Sample(Collocation At, ReadOnlyMemory<double> Cones, ReadOnlyMemory<double> Rows = default);

/// <summary>A plan and prices, and their share of a blend.</summary>
internal readonly record struct Blend(double Share, MeshTrajectory Plan, MeshTrajectory Prices);

/// <summary>
/// A plan or prices in continuous time, slacks included, in order of time. A plan's rate samples are amounts spread evenly over their
/// spans, and its state samples are joined by straight lines. For prices it is the other way round: masses of dP, and lines through q.
/// </summary>
internal sealed record MeshTrajectory(Sample[] Rates, Sample[] States)
{
    /// <summary>Adds a multiple of the value at a point's instant of the straight lines through some samples.</summary>
    public static void Interpolate(double factor, Sample[] samples, Collocation at, Span<double> cones, Span<double> rows)
    {
        (int k, double share) = Locate(samples, at);
        Add(factor * (1 - share), samples[k], cones, rows);
        if (share > 0)
            Add(factor * share, samples[k + 1], cones, rows);
    }

    /// <summary>
    /// Adds a multiple of as much of some samples' amounts as falls in a point's span. Samples of length zero are left out.
    /// </summary>
    public static void Collect(double factor, Sample[] samples, Collocation over, Span<double> cones, Span<double> rows)
    {
        for (int k = FirstPast(samples, over.From); k < samples.Length && samples[k].At.From < over.To; k++)
        {
            Collocation span = samples[k].At;
            if (span.Length > 0)
                Add(factor * (Math.Min(span.To, over.To) - Math.Max(span.From, over.From)) / span.Length, samples[k], cones, rows);
        }
    }

    /// <summary>The last sample whose instant is not after a point's, and how far the point is on the way to the next.</summary>
    public static (int Sample, double Share) Locate(Sample[] samples, Collocation at)
    {
        int low = 0, high = samples.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) >>> 1;
            (low, high) = samples[middle].At.Follows(at) ? (low, middle - 1) : (middle, high);
        }
        double from = samples[low].At.Time;
        return (low, low + 1 < samples.Length && at.Time > from ? (at.Time - from) / (samples[low + 1].At.Time - from) : 0);
    }

    /// <summary>The first sample whose span ends after a time.</summary>
    public static int FirstPast(Sample[] samples, double time)
    {
        int low = 0, high = samples.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = samples[middle].At.To > time ? (low, middle) : (middle + 1, high);
        }
        return low;
    }

    public static void Add(double factor, Sample sample, Span<double> cones, Span<double> rows)
    {
        Vectors.AddScaled(factor, sample.Cones.Span, cones);
        if (!rows.IsEmpty)
            Vectors.AddScaled(factor, sample.Rows.Span, rows);
    }
}
