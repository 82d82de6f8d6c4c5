using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>
/// Measures the gain from a little more of a limit, and the loss from a little less. The optimum is concave in the limit, and every
/// slope between those two is a price, so where it has a kink a solver's price is neither. Just to either side, the price is the slope.
/// </summary>
/// <param name="problem">The problem that was solved.</param>
/// <param name="scale">The size of its objective.</param>
/// <param name="cancellation">Ends the measuring, and leaves the prices as they were.</param>
internal sealed class WorthProbe(Problem problem, double scale, CancellationToken cancellation)
{
    /// <summary>Slopes that are this near to each other differ only by the curvature between the probes.</summary>
    private const double Alike = 0.02;

    /// <summary>A probe that stalls within this factor of its gap still tells its price.</summary>
    private const double Tolerated = 10;

    private const double Rounding = 1e-11;

    /// <summary>
    /// The share of a limit by which it is moved, and the gap of the solve. A price is then good to gap / step of the objective. Each
    /// two digits of a curved problem's gap cost ten times the intervals, so it gets a longer step.
    /// </summary>
    private readonly (double Step, double Gap) fineness = problem.IsLinear ? (1e-3, 1e-7) : (1e-2, 1e-5);

    /// <summary>The widest gap of a probe so far, and at least rounding. A change in the objective below it cannot be seen.</summary>
    private double widestGap = Rounding * scale;

    /// <summary>The limits with their one-sided worths, or as they were where a solve fell short.</summary>
    public BindingLimit[] Measure(ReachedLimit[] limits)
    {
        // The prices form a polytope. If it has the same extreme point in two opposite, general directions, it is that point alone.
        double[] direction = [.. limits.Select((_, i) => 1 / Math.Sqrt(i + 1))];
        double[]? more = Slopes(limits, direction), less = Slopes(limits, Array.ConvertAll(direction, share => -share));
        if (more is null || less is null)
            return Array.ConvertAll(limits, reached => reached.Limit);
        bool isUnique = limits.Length == 1 || Enumerable.Range(0, limits.Length).All(i => Agree(limits[i], more[i], less[i]));
        return [.. limits.Select((limit, i) => isUnique ? Sided(limit, more[i], less[i]) : Alone(limit, Math.Min(more[i], less[i])))];
    }

    /// <summary>Probes one limit by itself. No price is below the gain, so a price of zero saves a solve.</summary>
    private BindingLimit Alone(ReachedLimit reached, double lowest)
    {
        double? gain = IsNoise(reached, Math.Min(lowest, reached.Limit.Worth)) ? 0 : Slopes([reached], [1])?[0];
        return gain is not null && Slopes([reached], [-1]) is [var loss] ? Sided(reached, gain.Value, loss) : reached.Limit;
    }

    private BindingLimit Sided(ReachedLimit reached, double gain, double loss)
    {
        if (Agree(reached, gain, loss))
            gain = loss = (gain + loss) / 2;
        return reached.Limit with { Worth = IsNoise(reached, gain) ? 0 : gain, Loss = IsNoise(reached, loss) ? 0 : loss };
    }

    private bool Agree(ReachedLimit reached, double gain, double loss) =>
        Math.Abs(loss - gain) <= Alike * gain || IsNoise(reached, Math.Abs(loss - gain));

    private bool IsNoise(ReachedLimit reached, double worth) => worth * reached.Size * fineness.Step <= widestGap;

    /// <summary>The limits' prices when they are moved by shares of a step: infinite if no plan is left, and null if not found.</summary>
    private double[]? Slopes(ReachedLimit[] limits, double[] shares)
    {
        Series alpha = Copy(problem.Alpha.Values), b = Copy(problem.B.Values);
        foreach (var (limit, share) in limits.Zip(shares))
        {
            Series values = limit.Row.Group == ConstraintGroup.K1 ? alpha : b;
            for (int k = 0; k < values.Count; k++)
                values.Row(k)[limit.Row.Row] += IsMoved(limit, values[k]) ? share * fineness.Step * limit.Size : 0;
        }
        var moved = new Problem(
            problem.Horizon, problem.G, problem.F, problem.H,
            new(problem.Alpha.Times, alpha), problem.A, new(problem.B.Times, b), problem.Gamma, problem.C, problem.D,
            problem.K1, problem.K2, problem.K3, problem.K4, problem.Sense, problem.Constant);

        Solution solution = Solver.Solve(moved, new() { Gap = fineness.Gap, Threads = 1, WantsPricesOnly = true }, cancellation);
        if (solution.Status == SolveStatus.Infeasible)
            return Array.ConvertAll(limits, _ => double.PositiveInfinity);
        bool isNear = solution.Status == SolveStatus.Optimal || solution.Gap <= Tolerated * fineness.Gap;
        if (!isNear || solution.Dual is not { } prices)
            return null;
        widestGap = Math.Max(widestGap, solution.UpperBound - solution.LowerBound ?? 0);
        return Array.ConvertAll(limits, limit => Price(limit, prices));
    }

    /// <summary>A capacity is moved whenever there is any, and room whenever it is limited. A least rate stands in b negated.</summary>
    private static bool IsMoved(ReachedLimit limit, ReadOnlySpan<double> values) =>
        values[limit.Row.Row] is < Problem.NoLimit and var value
        && (limit.Limit.Kind == LimitKind.LeastRate ? value < 0 : value > 0 || limit.Row.Group == ConstraintGroup.K1);

    private double Price(ReachedLimit limit, DualTrajectory prices)
    {
        int row = limit.Row.Row;
        if (limit.Row.Group == ConstraintGroup.K1)
            return prices.SupplyPricesAt(0)[row];
        double[] cuts = TimeAxis.Union([.. prices.Times, .. problem.B.Times], problem.Horizon);
        return cuts.Zip(cuts.Skip(1))
            .Where(span => IsMoved(limit, problem.B.At(span.First)))
            .Sum(span => (span.Second - span.First) * prices.CapacityPricesAt((span.First + span.Second) / 2)[row]);
    }

    private static Series Copy(Series values)
    {
        var copy = new Series(values.Count, values.Width);
        values.Data.CopyTo(copy.Data, 0);
        return copy;
    }
}
