using Sccp.Certificates;
using Sccp.Conic;
using Sccp.Preparation;
using Sccp.Problems;
using Sccp.Transcription.Dynamics;

namespace Sccp.Methods.Dynamics;

/// <summary>
/// Finds the best plan, and the best prices, whose free parts are polynomials on a mesh. Each is a restriction of its own side, so the
/// two bracket the optimum on any mesh.
/// </summary>
internal sealed class Restrictions
{
    /// <summary>The residual that the variables of a program may have. Its multipliers only show how near the optimum is.</summary>
    private const double Feasibility = 1e-11, MultiplierFeasibility = 1e-7;

    /// <summary>Where the dynamics magnify the residuals, these are taken to the last digit.</summary>
    private const double FinestFeasibility = 1e-15;

    /// <summary>A true cost or a true row that differs from the program's by this share shows such dynamics.</summary>
    private const double MostDeparture = 1e-8;

    /// <summary>The least gap that is asked of a program whose numbers are of order one.</summary>
    private const double LeastGap = 1e-13;

    /// <summary>A point that misses its goal by this factor is worth an audit, and not a fresh start.</summary>
    private const double Tolerated = 10;

    private readonly DynamicIncumbent best;
    private readonly SolveContext context;
    private readonly Localization local;
    private readonly HugePenalties penalties;
    private readonly LocalProblem priced;
    private readonly Transcriber plans, prices;

    public Restrictions(DynamicIncumbent best, Localization local, NaturalSizes sizes, SolveContext context)
    {
        this.best = best;
        this.context = context;
        this.local = local;
        Sizes = sizes;
        penalties = new(local.Problem, sizes);
        plans = new(LocalProblem.OfPlans(IndexReduction.Of(penalties.ForPlans), sizes));
        priced = LocalProblem.OfPlans(penalties.ForPrices, sizes);
        prices = new(priced.Dual().WithLowerFloors(penalties.Shifts));
        Completion = PriceCompletion.For(best.Reading, prices.Problem);
    }

    public NaturalSizes Sizes { get; }

    /// <summary>
    /// By how much magnified errors have changed the cost of the latest plan from what its program took it for, or +∞ if they have spoilt
    /// the plan. No finer mesh lessens that.
    /// </summary>
    public double Departure { get; private set; }

    /// <summary>Whether the dynamics have been seen to magnify a program's residuals.</summary>
    private bool IsSensitive { get; set; }

    /// <summary>The cheap way to prices, if the problem has one.</summary>
    public PriceCompletion? Completion { get; }

    /// <inheritdoc cref="Transcriber.Speed(double, double)"/>
    public double Speed(double from, double to) => plans.Speed(from, to);

    /// <summary>The plan, to a relative gap or an absolute one in the problem's money; or null if the mesh has none.</summary>
    public Audited<DynamicPlan>? FindPlan(double[] mesh, Degrees degrees, Target accuracy)
    {
        if (Solve(plans, mesh, degrees, accuracy, IsSensitive ? FinestFeasibility : Feasibility) is not var (found, cost, isAccurate))
            return null;
        var limits = new SimpleLimits(local.Problem, Sizes, snaps: !IsSensitive);
        double[] start = limits.Tidy(found.Start);
        PiecewisePolynomial[] controls = limits.Tidy(found.Controls);
        Audited<DynamicPlan>? plan = best.Examine(found.Times, controls, local.StartOf(start), local.ChoicesOf(start));
        Departure = !isAccurate || !best.Reading.MayMagnify ? 0
            : plan is null || !plan.Audit.IsWithin(Audit.Tolerance) ? double.PositiveInfinity
            : Math.Abs(cost + plan.Audit.Value);
        if (IsSensitive || plan is null || Departure == 0 || !(Math.Max(Departure / plan.Audit.Stake, plan.Audit.Worst) > MostDeparture))
            return plan;
        context.Log?.Write($"recovery: the true response departs from the program's; solving to the last digit");
        IsSensitive = true;
        return FindPlan(mesh, degrees, accuracy);
    }

    /// <summary>The prices, or null if the mesh has none.</summary>
    public DynamicPrices? FindPrices(double[] mesh, Degrees degrees, Target accuracy) =>
        Solve(prices, mesh, degrees, accuracy, Feasibility) is var (found, _, _)
            ? local.Restore(penalties.Restore(PriceReading.Of(local.Problem, priced, found)))
            : null;

    /// <summary>A side's solution, its cost by the program, and whether it met its goal; or null if there is none on this mesh.</summary>
    private (StageReading Found, double Cost, bool IsAccurate)? Solve(
        Transcriber side, double[] mesh, Degrees degrees, Target accuracy, double feasibility)
    {
        ProgramStage[] stages = side.Stages(mesh, degrees, context.Cancellation);
        var writer = new ProgramWriter(side.Problem, stages);
        double unit = side.Problem.ValueUnit;
        if (writer.IsContradictory)
            return null;
        if (writer.Program.Rows == 0)
            return (new(side.Problem, stages, []), unit * writer.Constant, true);
        var goal = new Goal(feasibility, Math.Max(LeastGap, accuracy.Absolute / unit), accuracy.Relative, writer.Constant)
        {
            Allowance = new(MultiplierFeasibility, 0),
            HasOptimum = best is { Plan: not null, Prices: not null } && mesh.Length > best.Plan.Times.Length,
        };
        int before = context.Iterations;
        using ConicMethod method = ConicMethod.For(writer.Program, context);
        Outcome outcome = method.Solve(goal, Tolerated);
        context.PartitionIterations += context.Iterations - before;
        context.LargestPartition = Math.Max(context.LargestPartition, stages.Length);
        if (outcome is Outcome.Infeasible or Outcome.Unbounded)
            return null;

        // The side's variables are the program's dual ones.
        bool isAccurate = method.Residuals.DualError <= Tolerated * Feasibility;
        return (new(side.Problem, stages, method.Point.Y), unit * (method.Residuals.DualValue + writer.Constant), isAccurate);
    }
}
