using System.Diagnostics;
using Sccp.Certificates;

namespace Sccp.Methods;

/// <summary>A trajectory with the verifier's audit of it.</summary>
internal sealed record Audited<T>(T Trajectory, Audit Audit)
{
    /// <summary>Stricter than the verifier, so that a checker which rounds otherwise agrees.</summary>
    public bool IsSound => Audit.Worst <= Audit.Tolerance / 4;
}

/// <summary>The best plan and the best prices that the verifier has accepted. Nothing else is ever reported.</summary>
internal sealed class Incumbent(Problem problem, Target target, IProgress<SolveProgress>? progress, Stopwatch clock)
{
    private readonly List<SolveProgress> history = [];
    private Audit? achieved, bound;

    public Problem Problem => problem;

    public Target Target => target;

    public ProblemReading Data { get; } = new(problem);

    public PrimalTrajectory? Plan { get; private set; }

    public DualTrajectory? Prices { get; private set; }

    /// <summary>The plan's value, read as a maximisation.</summary>
    public double Value => achieved?.Value ?? double.NegativeInfinity;

    public double Gap => (bound?.Value ?? double.PositiveInfinity) - Value;

    /// <summary>The size of the terms in the plan's value.</summary>
    public double Terms => TermsOf(achieved);

    public double Allowed => AllowedFor(achieved);

    public bool MeetsTarget => Gap <= Allowed;

    /// <summary>Has the verifier audit a plan. This changes nothing, so any thread may call it.</summary>
    public Audited<PrimalTrajectory> Examine(PrimalTrajectory plan) => new(plan, PrimalAudit.Of(Data, plan));

    /// <inheritdoc cref="Examine(PrimalTrajectory)"/>
    public Audited<DualTrajectory> Examine(DualTrajectory prices) => new(prices, DualAudit.Of(Data, prices));

    /// <summary>Keeps a sound plan if it is the best, or ties and <paramref name="supersedes"/>. Returns whether it is sound.</summary>
    public bool Offer(Audited<PrimalTrajectory> plan, bool supersedes = false)
    {
        if (plan.IsSound && plan.Audit.Value > Value - Tie(supersedes))
            (Plan, achieved) = plan;
        return plan.IsSound && Agree();
    }

    /// <summary>As for a plan.</summary>
    public bool Offer(Audited<DualTrajectory> prices, bool supersedes = false)
    {
        if (prices.IsSound && (bound is null || prices.Audit.Value < bound.Value + Tie(supersedes)))
            (Prices, bound) = prices;
        return prices.IsSound && Agree();
    }

    /// <summary>Takes a plainer plan in place of the best, if it is sound and still meets the target.</summary>
    public bool Exchange(PrimalTrajectory plan)
    {
        Audited<PrimalTrajectory> examined = Examine(plan);
        Audit audit = examined.Audit;
        bool taken = bound is not null && examined.IsSound && !Verifier.Cross(Data, audit, bound)
            && bound.Value - audit.Value <= AllowedFor(audit);
        if (taken)
        {
            Plan = plan;
            achieved = audit;
        }
        return taken;
    }

    /// <summary>Notes the bounds, and tells the listener, if they have moved.</summary>
    public void Report(int intervals)
    {
        (double? lower, double? upper) = Verifier.Bounds(Data, achieved, bound);
        if ((lower ?? upper) is null || (history is [.., var last] && (last.LowerBound, last.UpperBound) == (lower, upper)))
            return;
        history.Add(new(clock.Elapsed, lower, upper, intervals));
        progress?.Report(history[^1]);
    }

    public Solution ToSolution()
    {
        (double? lower, double? upper) = Verifier.Bounds(Data, achieved, bound);
        return new()
        {
            Status = Plan is null ? SolveStatus.Failed : MeetsTarget ? SolveStatus.Optimal : SolveStatus.Feasible,
            Objective = Data.Sign > 0 ? lower : upper,
            LowerBound = lower,
            UpperBound = upper,
            Primal = Plan,
            Dual = Prices,
            History = [.. history],
        };
    }

    private double Tie(bool supersedes) => supersedes ? 0.05 * Allowed : 0;

    /// <summary>If the bounds cross, one of them leans on the tolerance. The one with the larger residuals is given up.</summary>
    private bool Agree()
    {
        if (achieved is null || bound is null || !Verifier.Cross(Data, achieved, bound))
            return true;
        if (achieved.Worst * achieved.Terms > bound.Worst * bound.Terms)
        {
            Plan = null;
            achieved = null;
        }
        else
        {
            Prices = null;
            bound = null;
        }
        return false;
    }

    private double AllowedFor(Audit? plan) =>
        target.Allowed(Math.Max(Math.Abs(plan?.Value ?? 0), Math.Abs(bound?.Value ?? 0)), TermsOf(plan));

    /// <summary>Terms far above the natural size come from activities that undo each other, and say nothing of the problem.</summary>
    private double TermsOf(Audit? plan) => Math.Min(plan?.Terms ?? 0, 1e3 * target.Unit + 2 * Math.Abs(problem.Constant));
}
