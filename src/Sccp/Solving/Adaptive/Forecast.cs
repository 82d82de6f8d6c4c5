using Sccp.Problems;
using Sccp.Solving.Discretization;

namespace Sccp.Solving.Adaptive;

/// <summary>
/// Fits an earlier mesh to a new target. An interval of length h, in which the dual's integrand bends by J, holds h²J/8 of the gap.
/// Bends add up when intervals merge, so the gap on any coarser mesh can be foreseen.
/// </summary>
internal static class Forecast
{
    /// <summary>How far a switch may move after a surprise, as a share of the time until it.</summary>
    private const double Drift = 0.02;

    /// <summary>The share of the gap that is spent on dropping idle nodes, even where other intervals must then be cut.</summary>
    private const double LeastBudget = 0.05;

    private static readonly double[] Stretches = [.. Enumerable.Range(-3, 7).Select(k => 1 + Drift * k / 3)];

    public static double Share(double length, double bend) => length * length * bend / 8;

    /// <summary>A mesh on which the gap should be about as given.</summary>
    public static Mesh Fit(Mesh mesh, double[] earlierBends, double gap)
    {
        double[] times = mesh.Nodes, bends = Drifted(mesh, earlierBends);
        var nodes = new NodeList([.. Enumerable.Range(0, times.Length).Select(mesh.IsBreak)]);
        nodes.Drop(Math.Max(gap - Shares().Sum(), LeastBudget * gap), Loss, bends);

        var coarser = new Mesh(mesh.Timeline, [.. nodes.Kept().Select(node => times[node])]);
        double[] shares = Shares();
        int mostCuts = Math.Min(mesh.Count, SolverOptions.MaxIntervals - coarser.Count);
        return shares.Sum() > gap ? Refinement.Cut(coarser, shares, mostCuts, gap).Finer : coarser;

        double ShareAfter(int node) => Share(times[nodes.Next(node)] - times[node], bends[node]);

        double[] Shares() => [.. nodes.Kept().SkipLast(1).Select(ShareAfter)];

        double Loss(int node)
        {
            int left = nodes.Previous(node);
            return Share(times[nodes.Next(node)] - times[left], bends[left] + bends[node]) - ShareAfter(left) - ShareAfter(node);
        }
    }

    /// <summary>The bends, averaged over some ways in which time may stretch. This keeps short intervals around each switch.</summary>
    private static double[] Drifted(Mesh mesh, double[] bends)
    {
        double[] totals = new double[bends.Length + 1], breaks = mesh.Timeline.Breaks;
        for (int i = 0; i < bends.Length; i++)
            totals[i + 1] = totals[i] + bends[i];
        double[] drifted = [.. totals.Select((total, node) => mesh.IsBreak(node) ? total : Stretches.Average(s => TotalAt(node, s)))];
        return [.. bends.Select((_, i) => Math.Max(drifted[i + 1] - drifted[i], 0))];

        double TotalAt(int node, double stretch)
        {
            double time = Math.Clamp(stretch * mesh.Nodes[node], breaks[mesh[node].Period], breaks[mesh[node].Period + 1]);
            int i = TimeAxis.StrictlyBefore(mesh.Nodes, time);
            return totals[i] + bends[i] * (time - mesh.Nodes[i]) / mesh[i].Length;
        }
    }
}
