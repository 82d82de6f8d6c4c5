using Sccp.LinearAlgebra;
using Sccp.Preparation;

namespace Sccp.Transcription;

/// <summary>The periods in which the data are constant. A step in alpha at the horizon makes one more, of length zero.</summary>
internal sealed class Timeline
{
    private readonly ProblemData data;
    private readonly Series suppliedByStart, weightAfterEnd;

    public Timeline(ProblemData data)
    {
        this.data = data;
        Breaks = Problems.Breaks.Of(data.Horizon, data.Alpha, data.A, data.B, data.Gamma, data.C, data.D);
        suppliedByStart = new(Periods + 1, data.G.Rows);
        weightAfterEnd = new(Periods + 1, data.G.Columns);
        for (int early = 1, late = Periods - 1; early <= Periods; early++, late--)
        {
            suppliedByStart[early - 1].CopyTo(suppliedByStart.Row(early));
            Vectors.AddScaled(Breaks[early] - Breaks[early - 1], data.A.At(Breaks[early - 1]), suppliedByStart.Row(early));
            weightAfterEnd[late + 1].CopyTo(weightAfterEnd.Row(late));
            Vectors.AddScaled(End(late + 1) - Breaks[late + 1], data.C.At(Breaks[late + 1]), weightAfterEnd.Row(late));
        }
    }

    /// <summary>The start of each period, and then the horizon.</summary>
    public double[] Breaks { get; }

    /// <summary>The number of periods of positive length.</summary>
    public int Periods => Breaks.Length - 1;

    public double Horizon => data.Horizon;

    /// <summary>Whether r jumps at a break.</summary>
    public bool SupplyJumps(int at) => Changes(data.Alpha, at);

    /// <summary>Whether the best x may jump at a break.</summary>
    public bool StateJumps(int at) => SupplyJumps(at) || (at < Periods && Changes(data.D, at));

    public ReadOnlySpan<double> Alpha(int period) => data.Alpha.At(Breaks[period]);

    public ReadOnlySpan<double> B(int period) => data.B.At(Breaks[period]);

    public ReadOnlySpan<double> D(int period) => data.D.At(Breaks[Math.Min(period, Periods - 1)]);

    /// <summary>r at a point. A row that sets no limit has a free slack, so any finite supply will do for it.</summary>
    public void Supply(Collocation at, Span<double> r)
    {
        ReadOnlySpan<double> alpha = Alpha(at.Period), supplied = suppliedByStart[at.Period];
        for (int i = 0; i < r.Length; i++)
            r[i] = supplied[i] + (double.IsFinite(alpha[i]) ? alpha[i] : 0);
        Vectors.AddScaled(at.Time - Breaks[at.Period], data.A.At(Breaks[at.Period]), r);
    }

    /// <summary>w at a point.</summary>
    public void Weight(Collocation at, Span<double> w)
    {
        weightAfterEnd[at.Period].CopyTo(w);
        Vectors.AddScaled(1, data.Gamma.At(Breaks[at.Period]), w);
        Vectors.AddScaled(End(at.Period) - at.Time, data.C.At(Breaks[at.Period]), w);
    }

    private double End(int period) => Breaks[Math.Min(period + 1, Periods)];

    private bool Changes(Schedule schedule, int at) => !schedule.At(Breaks[at]).SequenceEqual(schedule.Before(Breaks[at]));
}
