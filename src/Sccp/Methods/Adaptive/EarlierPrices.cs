using Sccp.Certificates;
using Sccp.LinearAlgebra;
using Sccp.Problems;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// The prices of a similar problem, read against the present one's data. Unlike its plan, they were not shortened, so they still
/// show the mesh that they came from and where its gap lay. Results are in the prepared problem's units.
/// </summary>
/// <param name="discretization">The present problem, as prepared.</param>
/// <param name="best">Its incumbent.</param>
/// <param name="prices">The earlier prices.</param>
/// <param name="shifted">Puts one of their times on the prepared problem's clock, where the past is negative.</param>
internal sealed class EarlierPrices(Discretization discretization, Incumbent best, DualTrajectory prices, Func<double, double> shifted)
{
    /// <summary>Two times closer than this share of a half-interval are the same but for rounding.</summary>
    private const double Rounding = 1e-6;

    private readonly double[] times = [.. prices.Times.Select(shifted)];
    private readonly ProblemReading data = best.Data;
    private readonly double unit = discretization.Problem.TimeUnit;

    /// <summary>The gap that would be allowed if the optimum were the bound that these prices suggest.</summary>
    public double Allowed()
    {
        double[] r = new double[prices.P.Width], b = new double[prices.Q.Width], q = new double[b.Length];
        double[] grid = TimeAxis.Union([.. times.Where(time => time > 0), .. discretization.Timeline.Breaks], times[^1]);
        Tally bound = default;
        bound.Add(data.Sign, [data.Problem.Constant], [1]);
        for (int i = 0; i + 1 < grid.Length; i++)
        {
            double middle = Collocation.Middle(grid[i], grid[i + 1]);
            double length = (grid[i + 1] - grid[i]) * unit;
            int k = TimeAxis.AtOrBefore(times, grid[i]);
            data.Supply(middle * unit, before: false, r);
            ProblemReading.Limits(data.Problem.B.At(middle * unit), b);
            TimeAxis.Interpolate(times, prices.Q, k, middle, q);
            bound.Add(length, r, prices.P[k]);
            bound.Add(length, b, q);
        }
        foreach (Impulse impulse in prices.Impulses.Where(impulse => shifted(impulse.Time) > 0))
        {
            data.Supply(shifted(impulse.Time) * unit, impulse.Side == ImpulseSide.Before, r);
            bound.Add(1, r, impulse.Mass.AsSpan());
        }
        return best.Target.Allowed(new(bound.Value, bound.Terms, []) { Turnover = bound.Terms }, null) / discretization.Problem.ValueUnit;
    }

    /// <summary>What is left of the earlier mesh. The prices change at its middles, so each node is the mirror image of the next.</summary>
    public Mesh Mesh()
    {
        List<double> nodes = [];
        double end = times[^1];
        for (int k = times.Length - 2; k > 0 && times[k] > 0; k--)
        {
            if (!IsMiddle(k))
            {
                end = times[k];
                continue;
            }

            // Prices that were found in another way have no such nodes, and any time between theirs will do.
            double mirrored = 2 * times[k] - end, margin = Rounding * (end - times[k]);
            end = mirrored > times[k - 1] + margin ? mirrored : Collocation.Middle(times[k - 1], times[k]);
            if (IsMiddle(k - 1) && end > margin)
                nodes.Add(end);
        }
        nodes.Reverse();
        return Transcription.Mesh.Through(discretization.Timeline, [.. nodes]);
    }

    /// <summary>For each interval of a mesh, how much the slope of a'P + b'q changes within it. The bound is that line's area.</summary>
    public double[] Bends(Mesh mesh)
    {
        double[] bends = new double[mesh.Count];
        for (int k = 1; k < times.Length; k++)
        {
            if (times[k] > 0 && IsMiddle(k))
            {
                double bend = Slope(k, times[k] * unit) - Slope(k - 1, times[k] * unit);
                bends[TimeAxis.AtOrBefore(mesh.Nodes, times[k])] += Math.Abs(bend) * unit * unit / discretization.Problem.ValueUnit;
            }
        }
        return bends;
    }

    private bool IsMiddle(int k) =>
        k > 0 && k + 1 < times.Length && times[k - 1] < times[k] && times[k] < times[k + 1]
        && Array.BinarySearch(discretization.Timeline.Breaks, times[k]) < 0;

    /// <summary>b'q' − a'p on one of the prices' intervals, with the data of a time on the user's clock.</summary>
    private double Slope(int k, double at)
    {
        ReadOnlySpan<double> b = data.Problem.B.At(at), from = prices.Q[k], to = prices.Q[k + 1];
        double rise = 0;
        for (int i = 0; i < b.Length; i++)
            rise += b[i] < Problem.NoLimit ? b[i] * (to[i] - from[i]) : 0;
        return rise / (prices.Times[k + 1] - prices.Times[k]) - Vectors.Dot(data.Problem.A.At(at), prices.P[k]);
    }
}
