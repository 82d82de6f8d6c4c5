using Sccp.LinearAlgebra;
using Sccp.Solving.Discretization;

namespace Sccp.Solving.Adaptive;

/// <summary>
/// The gap between a feasible plan and feasible prices is the integral over time of each variable times its dual slack.
/// So each interval's share of it is known, and is not negative.
/// </summary>
internal static class GapShares
{
    public static double[] Of(Mesh mesh, Course plan, Course prices)
    {
        double[] shares = new double[mesh.Count];
        int interval = 0, period = 0;
        foreach ((Site site, ReadOnlyMemory<double> mass, _) in prices.States)
        {
            if (site.Length == 0)
                shares[site.Period == period ? interval : Math.Min(interval + 1, mesh.Count - 1)] += Along(plan.States, site, mass.Span);
            for (double from = site.From; from < site.To; period = site.Period)
            {
                interval += from < mesh.Nodes[interval + 1] ? 0 : 1;
                var piece = Site.Centred(from, from = Math.Min(site.To, mesh.Nodes[interval + 1]), site.Period);
                Cell amounts = plan.Rates[interval];
                shares[interval] += piece.Length / site.Length * Along(plan.States, piece, mass.Span)
                    + piece.Length / amounts.Site.Length * Along(prices.Rates, piece, amounts.Cones.Span);
            }
        }
        return shares;
    }

    /// <summary>The product of a vector with the straight lines through some cells, at a site's instant.</summary>
    private static double Along(Cell[] cells, Site at, ReadOnlySpan<double> v)
    {
        (int k, double share) = Course.Locate(cells, at);
        return (1 - share) * Vectors.Dot(v, cells[k].Cones.Span) + (share > 0 ? share * Vectors.Dot(v, cells[k + 1].Cones.Span) : 0);
    }
}
