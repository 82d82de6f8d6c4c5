using Sccp.Methods.Shortening;
using Sccp.Problems;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// Foresees the gap on any mesh from the bends that were found on one. An interval of length h, in which the dual's integrand bends
/// by J, holds h²J/8 of the gap.
/// </summary>
internal sealed class GapForecast
{
    /// <summary>How far a switch may move when the levels are not as planned, as a share of the time until it.</summary>
    private const double Drift = 0.02;

    /// <summary>Halving goes on to this share of the gap, and the rest is spent on dropping the nodes that do least.</summary>
    private const double Overshoot = 0.5;

    /// <summary>The most that the earlier mesh may grow: its bends say little of a much finer one.</summary>
    private const int MostGrowth = 4;

    private static readonly double[] Stretches = [.. Enumerable.Range(-3, 7).Select(k => 1 + Drift * k / 3)];

    private readonly Mesh earlier;

    /// <summary>The sum of the bends before each earlier node.</summary>
    private readonly double[] totals;

    public GapForecast(Mesh earlier, double[] bends)
    {
        this.earlier = earlier;
        totals = new double[bends.Length + 1];
        for (int i = 0; i < bends.Length; i++)
            totals[i + 1] = totals[i] + bends[i];
    }

    public static double Share(double length, double bend) => length * length * bend / 8;

    /// <summary>A mesh on which the gap should be about as given.</summary>
    public Mesh Fit(double gap)
    {
        (Mesh finer, double foreseen) = Halved(Overshoot * gap);
        double[] times = finer.Nodes, bends = [.. Enumerable.Range(0, finer.Count).Select(i => Bend(finer[i]))];
        var nodes = new NodeList([.. Enumerable.Range(0, times.Length).Select(finer.IsBreak)]);
        nodes.Drop(gap - foreseen, Loss, bends);
        return new(earlier.Timeline, [.. nodes.Kept().Select(node => times[node])]);

        double Loss(int node)
        {
            int left = nodes.Previous(node);
            int right = nodes.Next(node);
            return Share(times[right] - times[left], bends[left] + bends[node])
                - Share(times[node] - times[left], bends[left]) - Share(times[right] - times[node], bends[node]);
        }
    }

    /// <summary>The earlier mesh, with the intervals of the largest shares halved until the gap is as wanted, and that gap.</summary>
    private (Mesh, double) Halved(double wanted)
    {
        var largest = new PriorityQueue<Collocation, double>();
        List<double> nodes = [.. earlier.Nodes];
        double gap = 0;
        for (int i = 0; i < earlier.Count; i++)
            Add(earlier[i]);
        int most = Math.Min(MostGrowth * earlier.Count, TimeAxis.MostIntervals);
        while (gap > wanted && largest.Count < most && largest.TryDequeue(out Collocation interval, out double negated))
        {
            gap += negated;
            nodes.Add(interval.Time);
            Add(Collocation.Centred(interval.From, interval.Time, interval.Period));
            Add(Collocation.Centred(interval.Time, interval.To, interval.Period));
        }
        nodes.Sort();
        return (Mesh.Through(earlier.Timeline, [.. nodes]), gap);

        void Add(Collocation interval)
        {
            double share = Share(interval.Length, Bend(interval));
            largest.Enqueue(interval, -share);
            gap += share;
        }
    }

    /// <summary>An interval's bend, averaged over ways in which time may stretch. That keeps intervals short around a switch.</summary>
    private double Bend(Collocation interval)
    {
        double start = earlier.Timeline.Breaks[interval.Period];
        double end = earlier.Timeline.Breaks[interval.Period + 1];
        double sum = 0;
        foreach (double stretch in Stretches)
            sum += TotalBefore(Moved(interval.To, stretch)) - TotalBefore(Moved(interval.From, stretch));
        return Math.Max(sum, 0) / Stretches.Length;

        double Moved(double time, double stretch) => time == start || time == end ? time : Math.Clamp(stretch * time, start, end);
    }

    private double TotalBefore(double time)
    {
        int i = TimeAxis.StrictlyBefore(earlier.Nodes, time);
        return double.Lerp(totals[i], totals[i + 1], (time - earlier.Nodes[i]) / earlier[i].Length);
    }
}
