using static Sccp.ConstraintGroup;

namespace Sccp.Taming;

/// <summary>What a twin leaves out.</summary>
/// <param name="Amounts">The size from which amounts are left out, or +∞.</param>
/// <param name="Costs">The same for costs.</param>
/// <param name="ReachesLimits">Whether a plan would run away but for the largest limits that are left in.</param>
internal readonly record struct Thresholds(double Amounts, double Costs, bool ReachesLimits = false)
{
    public bool LeaveOutAny => double.IsFinite(Amounts) || double.IsFinite(Costs);
}

/// <summary>A problem with its endless stocks, idle limits and unpaid penalties taken out, in that order.</summary>
internal sealed class Twin : ITwin
{
    private readonly List<ITwin> steps = [];

    /// <summary>Tames the amounts and costs that reach their thresholds. Limits that are to stay are capped, not dropped.</summary>
    public Twin(Problem problem, BigNumbers numbers, Thresholds thresholds, bool limitsStay = false)
    {
        (double amountThreshold, double costThreshold, bool reachesLimits) = thresholds;
        Problem = reachesLimits ? new ProblemCopy(problem) { ReachesLargestLimits = true }.ToProblem() : problem;
        if (double.IsFinite(amountThreshold))
        {
            var stocks = new EndlessStocks(Problem, numbers.Stocks, ScalesOf(K1, problem.G.Rows), amountThreshold);
            double cap = Census.Apart * numbers.Amounts.LargestBelow(amountThreshold);
            Add(stocks);
            Add(new IdleLimits(Problem, stocks.RowScales, ScalesOf(K2, problem.H.Rows), amountThreshold, cap, limitsStay));
        }
        if (double.IsFinite(costThreshold))
            Add(new UnpaidPenalties(Problem, numbers.Scales, costThreshold));

        double[] ScalesOf(ConstraintGroup group, int rows) => [.. Enumerable.Range(0, rows).Select(row => numbers.Scales.Of(group, row))];
    }

    public Problem Problem { get; private set; }

    public PrimalTrajectory Lift(PrimalTrajectory plan, bool isRay) => steps.Aggregate(plan, (lifted, step) => step.Lift(lifted, isRay));

    public DualTrajectory Lift(DualTrajectory prices, bool isRay) => steps.Aggregate(prices, (lifted, step) => step.Lift(lifted, isRay));

    public ConstraintId Origin(ConstraintId id) => steps.Aggregate(id, (origin, step) => step.Origin(origin));

    private void Add(ITwin step)
    {
        steps.Insert(0, step);
        Problem = step.Problem;
    }
}
