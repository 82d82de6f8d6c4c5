using Sccp.LinearAlgebra;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// The gap between a feasible plan and feasible prices is the integral over time of each variable times its dual slack.
/// So each interval's share of it is known, and is not negative.
/// </summary>
internal static class GapShares
{
    /// <summary>The ratio of lengths at which an interval passes half its share across a break.</summary>
    private const double Lopsided = 100;

    /// <summary>The share of the gap that the breaks are blamed for in any case, when they could not be priced.</summary>
    private const double LeastAtBreaks = 0.1;

    public static double[] Of(Mesh mesh, MeshTrajectory plan, MeshTrajectory prices)
    {
        double[] shares = new double[mesh.Count];
        int interval = 0, period = 0;
        foreach ((Collocation at, ReadOnlyMemory<double> mass, _) in prices.States)
        {
            if (at.Length == 0)
                shares[at.Period == period ? interval : Math.Min(interval + 1, mesh.Count - 1)] += Along(plan.States, at, mass.Span);
            for (double from = at.From; from < at.To; period = at.Period)
            {
                while (from >= mesh.Nodes[interval + 1])
                    interval++;
                var piece = Collocation.Centred(from, from = Math.Min(at.To, mesh.Nodes[interval + 1]), at.Period);
                Sample amounts = plan.Rates[interval];
                shares[interval] += piece.Length / at.Length * Along(plan.States, piece, mass.Span)
                    + piece.Length / amounts.At.Length * Along(prices.Rates, piece, amounts.Cones.Span);
            }
        }

        // The two sides of a break are priced together, so a share that stays in a very short interval is its neighbour's doing.
        for (int node = 1; node < mesh.Count; node++)
        {
            if (!mesh.IsBreak(node))
                continue;
            double left = mesh[node - 1].Length;
            double right = mesh[node].Length;
            double moved = shares[node - 1] * right / (right + Lopsided * left) - shares[node] * left / (left + Lopsided * right);
            shares[node - 1] -= moved;
            shares[node] += moved;
        }
        return shares;
    }

    /// <summary>
    /// The shares of a gap against prices that were found apart. Those would put the blame in the wrong places, so the plan's own
    /// multipliers account for what they can, and the rest falls on the intervals at the breaks, where they could not be completed.
    /// </summary>
    public static double[] Of(Mesh mesh, MeshTrajectory plan, MeshTrajectory multipliers, double gap)
    {
        double[] shares = Of(mesh, plan, multipliers), ends = new double[mesh.Count];
        for (int i = 0; i < ends.Length; i++)
            ends[i] = mesh.IsBreak(i) || mesh.IsBreak(i + 1) ? mesh[i].Length : 0;
        Vectors.AddScaled(Math.Max(gap - shares.Sum(), LeastAtBreaks * gap) / ends.Sum(), ends, shares);
        return shares;
    }

    /// <summary>The product of a vector with the straight lines through some samples, at a point's instant.</summary>
    private static double Along(Sample[] samples, Collocation at, ReadOnlySpan<double> v)
    {
        (int k, double share) = MeshTrajectory.Locate(samples, at);
        return (1 - share) * Vectors.Dot(v, samples[k].Cones.Span) + (share > 0 ? share * Vectors.Dot(v, samples[k + 1].Cones.Span) : 0);
    }
}
