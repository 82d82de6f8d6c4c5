using System.Diagnostics;
using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Preparation;
using Sccp.Transcription;

namespace Sccp.Methods.Searching;

/// <summary>One solve: the prepared problem, the best that has been found, and the steps that every method takes.</summary>
internal sealed class Search
{
    /// <summary>A run that misses its goal by no more than this factor is not tried again.</summary>
    public const double Tolerated = 4;

    private const double FinestFeasibility = 1e-13;

    /// <summary>Whether a partition is to be solved for its own sake, whatever the target.</summary>
    private readonly bool isExact;

    private Cell? opening;

    public Search(Problem problem, SolverOptions options, SolveContext context, Stopwatch clock)
    {
        (Problem, Context) = (new(problem), context);
        (Timeline, Target) = (new(Problem.Data), Target.Of(options, Problem.ValueUnit));
        (Patterns, Best) = (new(Problem.Data, Timeline), new(problem, Target, options.Progress, clock));
        double gap = Math.Max(Target.Relative, Target.Absolute / Target.Unit);
        isExact = options.Intervals is not null;
        (Feasibility, Allowance) = isExact ? (1e-10, 0) : (Math.Clamp(1e-5 * gap, 1e-11, 1e-9), Math.Min(1e-2 * gap, 1e-7));
    }

    public PreparedProblem Problem { get; }

    public SolveContext Context { get; }

    public Timeline Timeline { get; }

    public StagePatterns Patterns { get; }

    public Target Target { get; }

    public Incumbent Best { get; }

    public List<string> Notes { get; } = [];

    /// <summary>Whether each new trajectory replaces the one before, if it is about as good.</summary>
    public bool KeepsLatest { get; set; }

    /// <summary>The residual that programs are solved to. It falls when the verifier finds it too coarse.</summary>
    public double Feasibility { get; private set; }

    /// <summary>The residual that will do on the side of a program that is not offered to the verifier.</summary>
    public double Allowance { get; }

    /// <summary>The gap that is allowed, in the prepared problem's units.</summary>
    public double Allowed => Best.Allowed / Problem.ValueUnit;

    public int LargestPartition { get; private set; }

    /// <summary>The operations in one iteration, for each stage of the last chain.</summary>
    public double WorkPerInterval { get; private set; }

    /// <summary>Iterations on partitions of the whole horizon.</summary>
    public int Iterations { get; private set; }

    /// <summary>The goal of a program whose own gap may be a share of the target.</summary>
    public Goal GoalAt(double share) => new(
        Feasibility,
        AbsoluteGap: Math.Max(share * Target.Absolute / Problem.ValueUnit, 1e-11),
        RelativeGap: Math.Max(share * Target.Relative, 1e-12),
        Problem.Offset);

    /// <summary>The goal of a program that is solved for its own sake.</summary>
    public Goal ExactGoal(double gap) => new(Feasibility, 1e-12, gap, Problem.Offset);

    /// <summary>
    /// Solves the paper's (20) for the state at time 0. It has no interior when a buffer starts empty, so it is kept apart.
    /// </summary>
    /// <exception cref="NoOptimumException">It is infeasible or unbounded.</exception>
    public void Open(Goal goal)
    {
        Chain chain = OpeningChain();
        if (chain.Program.OnlyPoint() is { } state)
        {
            opening = new(Site.Instant(0, 0), state);
            return;
        }
        using var run = new ChainRun(chain, Context);
        goal = Problem.Data.IsLinear
            ? Goal.Precise
            : goal with { Feasibility = Feasibility / 10, RelativeGap = goal.RelativeGap / 2, Offset = 0 };
        run.DemandOptimum(run.Solve(goal, 10 * Tolerated));
        opening = run.Plan().States[0] with { Site = Site.Instant(0, 0) };
    }

    public Chain PlanChain(Mesh mesh)
    {
        LargestPartition = Math.Max(LargestPartition, mesh.Count);
        return new(Patterns, Context, mesh.Count, new Stretch(mesh.PlanStages()));
    }

    /// <summary>Makes ready for chains with impulses, and says whether they are of any use.</summary>
    public bool AllowImpulses()
    {
        if (Patterns.HasDynamics)
            Patterns.Relaxed ??= Recession.Relax(Patterns, Context);
        return Patterns.HasDynamics;
    }

    /// <summary>Counts the iterations that something makes on a partition of the whole horizon.</summary>
    public Outcome Counted(ChainRun run, Func<Outcome> iterate)
    {
        int before = Context.Iterations;
        WorkPerInterval = run.Method.Work / run.Chain.Rates.Count;
        try
        {
            return iterate();
        }
        finally
        {
            Iterations += Context.Iterations - before;
        }
    }

    /// <summary>A run's plan, from the state at time 0 on.</summary>
    public Course PlanOf(ChainRun run)
    {
        Course plan = run.Plan();
        return plan with { States = [opening ?? throw new InvalidOperationException("The search has not been opened."), .. plan.States] };
    }

    /// <summary>
    /// Takes a run of CP1 to a goal and offers its plan, with smaller residuals if the verifier wants them. While each plan is
    /// audited, <paramref name="meanwhile"/> may use the run's point, but must leave <see cref="Best"/> alone.
    /// </summary>
    /// <exception cref="NoOptimumException">CP1 is infeasible or unbounded.</exception>
    public Outcome FindPlan(ChainRun run, Goal goal, Action? meanwhile = null)
    {
        while (true)
        {
            Outcome outcome = Advance(run, goal, stalled => OfferPlan(stalled));
            if (outcome == Outcome.Infeasible && Best.Plan is not null)
                return Outcome.Stalled;
            run.DemandOptimum(outcome);
            if (OfferPlan(run, meanwhile) || outcome == Outcome.Stalled || !Tighten())
                return outcome;
        }
    }

    /// <summary>Solves CP1 on a mesh and offers its plan.</summary>
    /// <exception cref="NoOptimumException">CP1 is infeasible or unbounded.</exception>
    public Course FindPlan(Mesh mesh, Goal goal)
    {
        Course plan;
        using (var run = new ChainRun(PlanChain(mesh), Context))
        {
            FindPlan(run, goal with { Allowance = new(0, Allowance) });
            plan = PlanOf(run);
        }
        if (Best.Plan is null)
            FindAnyPlan(mesh);
        Best.Report(mesh.Count);
        return plan;
    }

    /// <summary>Solves CP1 with no objective, which is easier, and offers its plan.</summary>
    /// <exception cref="NoOptimumException">There is none.</exception>
    public void FindAnyPlan(Mesh mesh)
    {
        if (opening is null)
        {
            using var first = ChainRun.OfFeasibility(OpeningChain(), Context);
            first.DemandOptimum(first.Solve(Goal.Feasible, Tolerated));
            opening = first.Plan().States[0] with { Site = Site.Instant(0, 0) };
        }
        using var run = ChainRun.OfFeasibility(PlanChain(mesh), Context);
        FindPlan(run, Goal.Feasible);
    }

    /// <summary>Solves CP2 on a mesh and offers its prices. Returns null if the dual is infeasible, as it then is on every mesh.</summary>
    public Course? FindPrices(Mesh mesh, Goal goal, bool finalImpulse = true, Action<Chain, Iterate>? start = null)
    {
        bool impulses = (finalImpulse || Timeline.Periods > 1 || Timeline.SupplyJumps(1)) && AllowImpulses();
        var chain = new Chain(Patterns, Context, mesh.Count, new Stretch(mesh.PriceStages(impulses, finalImpulse)));
        using var run = new ChainRun(chain, Context, start);
        while (true)
        {
            Outcome outcome = Advance(run, goal with { Allowance = new(Allowance, 0) }, OfferPrices);
            if (outcome == Outcome.Unbounded)
                return null;
            if (outcome == Outcome.Infeasible || OfferPrices(run) || outcome == Outcome.Stalled || !Tighten())
                return run.Prices();
        }
    }

    /// <summary>
    /// Audits prices. An impulse that is only the interior-point method's dust has no digits to spare, so it is left out.
    /// </summary>
    public Audited<DualTrajectory> Examine(Course prices)
    {
        Context.Certification.Start();
        Audited<DualTrajectory> audited = Best.Examine(Trajectories.Dual(Problem, prices, 1e-11));
        if (!audited.IsSound && Array.Exists(prices.States, IsDust))
            audited = Best.Examine(Trajectories.Dual(Problem, prices, 1e-7));
        Context.Certification.Stop();
        return audited;

        static bool IsDust(Cell cell) => cell.Site.Length == 0 && Vectors.MaxAbs(cell.Rows.Span) is > 1e-11 and <= 1e-7;
    }

    public bool Offer(Audited<DualTrajectory> prices) => Best.Offer(prices, KeepsLatest);

    /// <summary>Asks for smaller residuals from now on, if arithmetic can give them.</summary>
    public bool Tighten()
    {
        bool possible = Feasibility > FinestFeasibility;
        Feasibility = Math.Max(Feasibility / 30, FinestFeasibility);
        return possible;
    }

    private Chain OpeningChain() => new(Patterns, Context, 1, new Stretch([new(null, new(0, 1, 0, 0))]));

    /// <summary>
    /// Takes a run on a partition of the whole horizon to a goal. A point at which it stalls is offered at once: it may meet the
    /// target, and the time may run out before a better one is found.
    /// </summary>
    private Outcome Advance(ChainRun run, Goal goal, Func<ChainRun, bool> offer)
    {
        goal = goal with { Feasibility = Feasibility, HasOptimum = double.IsFinite(Best.Gap) };
        return Counted(run, () => run.Solve(goal, Tolerated, () => !offer(run) || isExact || !Best.MeetsTarget));
    }

    private bool OfferPrices(ChainRun run) => run.Method.Residuals.DualIsSound && Offer(Examine(run.Prices()));

    private bool OfferPlan(ChainRun run, Action? meanwhile = null)
    {
        bool sound = run.Method.Residuals.PrimalIsSound;
        Context.Pool.Alongside(
            () =>
            {
                meanwhile?.Invoke();
                Context.Certification.Start();
            },
            () => sound = sound && Best.Offer(Best.Examine(Trajectories.Primal(Problem, PlanOf(run))), KeepsLatest));
        Context.Certification.Stop();
        return sound;
    }
}
