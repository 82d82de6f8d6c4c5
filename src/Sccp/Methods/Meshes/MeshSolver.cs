using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Transcription;

namespace Sccp.Methods.Meshes;

/// <summary>Solves CP1 or CP2 on a mesh, and offers what it finds to the incumbent. It keeps nothing from one call to the next.</summary>
/// <param name="Discretization">The problem's programs.</param>
/// <param name="Best">The incumbent.</param>
/// <param name="Accuracy">How exactly programs are solved.</param>
/// <param name="Start">The state at time 0.</param>
internal sealed record MeshSolver(Discretization Discretization, Incumbent Best, Accuracy Accuracy, Sample Start)
{
    /// <summary>The share of the target that the state at time 0 may lose.</summary>
    private const double OpeningShare = 0.02;

    /// <summary>An impulse below the first is rounding. One below the second may be a mere trace of the cones' barrier.</summary>
    private const double RoundingImpulse = 1e-11, BarrierImpulse = 1e-7;

    /// <summary>Whether a partition is solved for its own sake, whatever the target.</summary>
    public bool IsForPartition { get; private init; }

    /// <summary>Whether each new trajectory replaces the one before, if it is about as good.</summary>
    public bool PrefersLatest { get; init; }

    public SolveContext Context => Discretization.Context;

    /// <summary>Prepares the incumbent's problem, and finds its best state at time 0.</summary>
    public static OrEnding<MeshSolver> Open(Incumbent best, SolveContext context, bool forPartition = false)
    {
        var discretization = new Discretization(best.Problem, context);
        var accuracy = Accuracy.For(best.Target, discretization.Problem);
        accuracy = forPartition ? accuracy.ForPartition() : accuracy;
        OrEnding<Sample> start = Opening.Best(discretization, forPartition ? accuracy.PartitionGoal : accuracy.GoalAt(OpeningShare));
        if (start.HasEnded)
            return start.Ending;
        return new MeshSolver(discretization, best, accuracy, start.Value) { IsForPartition = forPartition };
    }

    /// <summary>The ending that a run of CP1 calls for, if it found a ray.</summary>
    public static Ending? EndingOf(Outcome outcome) => outcome switch
    {
        Outcome.Infeasible => Ending.NoPlan,
        Outcome.Unbounded => Ending.NoPrices,
        _ => null,
    };

    /// <summary>A run of CP1, not yet started.</summary>
    public StagedRun Cp1(Mesh mesh, Action<StagedProgram, Iterate>? start = null)
    {
        Context.Log?.Write($"mesh: CP1 on {mesh.Count} intervals");
        Context.LargestPartition = Math.Max(Context.LargestPartition, mesh.Count);
        return new(Discretization.Cp1(mesh), Context, start);
    }

    /// <summary>A run's plan, from the state at time 0 on.</summary>
    public MeshTrajectory PlanOf(StagedRun run)
    {
        MeshTrajectory plan = run.Plan();
        return plan with { States = [Start, .. plan.States] };
    }

    /// <summary>Takes a run of CP1 to a goal, and offers its plan.</summary>
    public OrEnding<MeshTrajectory> FindPlan(Mesh mesh, StagedRun run, Goal goal)
    {
        (Outcome outcome, _) = AdvanceCp1(run, goal with { Allowance = new(0, Accuracy.Allowance) }, () => OfferPlan(run));
        if ((EndingOf(outcome) ?? EnsurePlan(mesh)) is { } ending)
            return ending;
        Best.Report(mesh.Count);
        return PlanOf(run);
    }

    /// <summary>Solves CP1 on a mesh, and offers its plan.</summary>
    public OrEnding<MeshTrajectory> FindPlan(Mesh mesh, Goal goal)
    {
        using StagedRun run = Cp1(mesh);
        return FindPlan(mesh, run, goal);
    }

    /// <summary>If the incumbent has no plan, solves CP1 with no objective, which is easier. Returns an ending if there is none.</summary>
    public Ending? EnsurePlan(Mesh mesh)
    {
        if (Best.Plan is not null)
            return null;
        Context.Log?.Write($"recovery: no plan has been accepted; seeking any plan on {mesh.Count} intervals");
        using var run = StagedRun.OfFeasibility(Discretization.Cp1(mesh), Context);
        return EndingOf(AdvanceCp1(run, Goal.Feasible with { Feasibility = Accuracy.Residual }, () => OfferPlan(run)).Outcome);
    }

    /// <summary>Solves CP2 on a mesh, and offers its prices. If it is infeasible then so is the dual, on every mesh.</summary>
    public OrEnding<MeshTrajectory> FindPrices(Mesh mesh, Goal goal, bool finalImpulse = true, Action<StagedProgram, Iterate>? start = null)
    {
        Context.Log?.Write($"mesh: CP2 on {mesh.Count} intervals");
        using var run = new StagedRun(Discretization.Cp2(mesh, finalImpulse), Context, start);
        (Outcome outcome, _) = Advance(run, goal with { Allowance = new(Accuracy.Allowance, 0) }, Offer, Offer);
        return outcome == Outcome.Unbounded ? Ending.NoPrices : run.Prices();

        Verdict Offer() => run.Method.Residuals.DualIsSound ? OfferPrices(Examine(run.Prices())) : Verdict.PricesRefused;
    }

    /// <summary>Solves CP2 as precisely as can be on the nodes of the incumbent's prices, if it has any.</summary>
    public void SharpenPrices()
    {
        if (Best.Prices is not { } prices)
            return;
        double[] nodes = [.. prices.Times.Select(time => time / Discretization.Problem.TimeUnit)];
        FindPrices(Mesh.Through(Discretization.Timeline, nodes), Goal.Precise);
    }

    /// <summary>Takes a run of CP1 to a goal, at which <paramref name="offer"/> gives its trajectories to the incumbent.</summary>
    public (Outcome Outcome, Verdict Verdict) AdvanceCp1(StagedRun run, Goal goal, Func<Verdict> offer)
    {
        (Outcome outcome, Verdict verdict) = Advance(run, goal, offer, () => OfferPlan(run));

        // A plan is in hand, so what looked like a ray was rounding.
        return (outcome == Outcome.Infeasible && Best.Plan is not null ? Outcome.Stalled : outcome, verdict);
    }

    /// <summary>
    /// Audits a run's plan and offers it. On another thread, <paramref name="meanwhile"/> may use the run's point, but must leave the
    /// incumbent as it is.
    /// </summary>
    public Verdict OfferPlan(StagedRun run, Action? meanwhile = null)
    {
        bool sound = run.Method.Residuals.PrimalIsSound;
        Context.Pool.Alongside(
            () =>
            {
                meanwhile?.Invoke();
                Context.Certification.Start();
            },
            () => sound = sound && Best.Offer(Best.Examine(Trajectories.Primal(Discretization.Problem, PlanOf(run))), PrefersLatest));
        Context.Certification.Stop();
        return sound ? Verdict.Accepted : Verdict.PlanRefused;
    }

    public Verdict OfferPrices(Audited<DualTrajectory> prices) =>
        Best.Offer(prices, PrefersLatest) ? Verdict.Accepted : Verdict.PricesRefused;

    /// <summary>
    /// Audits prices. An impulse that is a mere trace of the barrier has no digits to spare, and is left out if it offends.
    /// </summary>
    public Audited<DualTrajectory> Examine(MeshTrajectory prices)
    {
        Context.Certification.Start();
        Audited<DualTrajectory> audited = Best.Examine(Trajectories.Dual(Discretization.Problem, prices, RoundingImpulse));
        if (!audited.IsSound && Array.Exists(prices.States, IsTrace))
            audited = Best.Examine(Trajectories.Dual(Discretization.Problem, prices, BarrierImpulse));
        Context.Certification.Stop();
        return audited;

        static bool IsTrace(Sample mass) =>
            mass.At.Length == 0 && Vectors.MaxAbs(mass.Rows.Span) is > RoundingImpulse and <= BarrierImpulse;
    }

    /// <summary>Counts the iterations that something makes on a partition of the whole horizon.</summary>
    public Outcome Counted(Func<Outcome> iterate)
    {
        int before = Context.Iterations;
        try
        {
            return iterate();
        }
        finally
        {
            Context.PartitionIterations += Context.Iterations - before;
        }
    }

    /// <summary>
    /// Iterates, offers, and goes on while the policy sees a way to satisfy the verifier. A point at which the run stalls is offered at
    /// once: it may meet the target, and the time may run out before a better one is found.
    /// </summary>
    private (Outcome, Verdict) Advance(StagedRun run, Goal goal, Func<Verdict> offer, Func<Verdict> offerStalled)
    {
        while (true)
        {
            Goal aim = goal with { HasOptimum = double.IsFinite(Best.Gap) };
            Outcome outcome = Counted(() => run.Solve(aim, Accuracy.Tolerated, IsWorthRestarting));
            if (outcome is Outcome.Infeasible or Outcome.Unbounded)
                return (outcome, Verdict.PlanRefused);
            Verdict verdict = offer();
            if (RefusalPolicy.Retry(verdict, outcome, goal, Context.Log) is not { } nearer)
                return (outcome, verdict);
            goal = nearer;
        }

        bool IsWorthRestarting() => offerStalled() != Verdict.Accepted || IsForPartition || !Best.MeetsTarget;
    }
}
