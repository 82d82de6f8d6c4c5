using Sccp.Solving.Discretization;

namespace Sccp.Solving.Adaptive;

/// <summary>
/// Fits an earlier mesh to a new target. An interval of length h, in which the dual's integrand bends by J, holds h²J/8 of the gap.
/// Bends add up when intervals merge, so the gap on any coarser mesh can be foreseen.
/// </summary>
internal static class Forecast
{
    /// <summary>How far a switch is expected to move after a surprise, as a share of the time until it.</summary>
    private const double Drift = 0.03;

    /// <summary>The share of the gap that is spent on dropping idle nodes, even where other intervals must then be cut.</summary>
    private const double LeastBudget = 0.05;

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

    /// <summary>Passes some of each bend to the neighbours that it may move into, which keeps short intervals around a switch.</summary>
    private static double[] Drifted(Mesh mesh, double[] bends)
    {
        double[] drifted = [.. bends];
        for (int node = 1; node < mesh.Count; node++)
        {
            double forward = mesh.IsBreak(node) ? 0 : Leaving(node - 1) - Leaving(node);
            (drifted[node - 1], drifted[node]) = (drifted[node - 1] - forward, drifted[node] + forward);
        }
        return drifted;

        double Leaving(int i) => bends[i] * Math.Min(0.5, Drift * mesh[i].Time / mesh[i].Length);
    }
}
