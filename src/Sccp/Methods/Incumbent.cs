using System.Collections.Immutable;
using System.Diagnostics;
using Sccp.Certificates;
using Sccp.Conic;
using Sccp.Methods.Repair;

namespace Sccp.Methods;

/// <summary>A trajectory with the verifier's audit of it.</summary>
internal sealed record Audited<T>(T Trajectory, Audit Audit)
{
    /// <summary>Stricter than the verifier, so that a checker which rounds otherwise agrees.</summary>
    public bool IsSound => Audit.IsWithin(Audit.Tolerance / 4);
}

/// <summary>
/// The best plan and prices that the verifier has accepted, or its proof that there is no optimum. Nothing else is reported.
/// </summary>
/// <param name="problem">The user's own problem.</param>
/// <param name="target">The gap that was asked for.</param>
/// <param name="progress">Who is told as the bounds close.</param>
/// <param name="clock">The time since the solve began.</param>
/// <param name="squares">The variables that stand only for sums of squares, which are then integrated exactly.</param>
internal sealed class Incumbent(
    Problem problem, Target target, IProgress<SolveProgress>? progress, Stopwatch clock, ImmutableArray<ConstraintId> squares = default)
{
    /// <summary>A bound pays its charge this many times, so that it still covers the charge on a machine that rounds otherwise.</summary>
    private const double ChargesPaid = 2;

    /// <summary>The share of the gap that may be spent on making the bound rigorous.</summary>
    private const double RigorShare = 0.1;

    /// <summary>The share of the allowed gap within which a later trajectory counts as no worse.</summary>
    private const double TieShare = 0.05;

    /// <summary>A trajectory that violates a row by more than this share is wrong, and not just inexact.</summary>
    private const double Mendable = 1e-2;

    /// <summary>A plan whose value is below this many times its dust may be an interior point's view of an optimum of zero.</summary>
    private const double NearZero = 1e4;

    private readonly List<SolveProgress> history = [];
    private Audit? achieved, bound;
    private Solution? verdict;
    private bool triedZeroPrices;

    /// <summary>Where to say why a trajectory was refused.</summary>
    public SolveLog? Log { get; init; }

    public Problem Problem => problem;

    public Target Target => target;

    public ProblemReading Data { get; } = new(problem, squares);

    public PrimalTrajectory? Plan { get; private set; }

    public DualTrajectory? Prices { get; private set; }

    /// <summary>The plan's value, read as a maximisation.</summary>
    public double Value => achieved?.Value ?? double.NegativeInfinity;

    public double Gap => (BoundFor(achieved) ?? double.PositiveInfinity) - Value;

    /// <summary>The size of the terms in the plan's value, less those of activities that undo each other.</summary>
    public double Terms => achieved is null ? 0 : Math.Max(achieved.Turnover, Math.Abs(achieved.Value));

    public double Allowed => target.Allowed(achieved, bound?.Value);

    public bool MeetsTarget => Meets(achieved);

    /// <summary>An incumbent for another problem in the same variables, with a share of this one's target.</summary>
    public Incumbent For(Problem other, double share, IProgress<SolveProgress>? listener) =>
        new(other, new(share * target.Relative, share * target.Absolute), listener, clock, squares) { Log = Log };

    /// <summary>
    /// Has the verifier audit a plan, or the plan mended if that is as good. This changes nothing, so any thread may call it.
    /// </summary>
    public Audited<PrimalTrajectory> Examine(PrimalTrajectory plan)
    {
        Audited<PrimalTrajectory> given = new(plan, PrimalAudit.Of(Data, plan));
        bool dustMatters = Data.Costs.Largest >= DataScale.Big || IsNearZero(given.Audit);
        if (given.IsSound ? !dustMatters : !(given.Audit.Worst <= Mendable))
            return given;
        PrimalTrajectory repaired = PlanRepair.Of(Data, plan);
        Audited<PrimalTrajectory> mended = new(repaired, PrimalAudit.Of(Data, repaired));
        bool isAsGood = mended.Audit.Value >= given.Audit.Value - Audit.Tolerance / 4 * given.Audit.Stake;
        if (mended.IsSound && (!given.IsSound || isAsGood))
            return mended;
        if (!given.IsSound || Data.Costs.Largest < DataScale.Big)
            return given;

        // The verifier lets a level's rounding pass, but a huge holding cost would make much of it.
        PrimalTrajectory balanced = PlanRepair.Balanced(Data, plan);
        Audited<PrimalTrajectory> exact = new(balanced, PrimalAudit.Of(Data, balanced));
        return exact.IsSound ? exact : given;
    }

    /// <summary>As for a plan.</summary>
    public Audited<DualTrajectory> Examine(DualTrajectory prices)
    {
        Audited<DualTrajectory> given = new(prices, DualAudit.Of(Data, prices));
        if (given.IsSound)
            return given;
        DualTrajectory repaired = PriceRepair.WithSigns(problem, prices);
        return new(repaired, DualAudit.Of(Data, repaired));
    }

    /// <summary>Keeps a sound plan if it is the best, or ties and <paramref name="supersedes"/>. Returns whether it is sound.</summary>
    public bool Offer(Audited<PrimalTrajectory> plan, bool supersedes = false)
    {
        Explain(plan, "plan");
        if (plan.IsSound && plan.Audit.Value > Value - Tie(supersedes))
            (Plan, achieved) = plan;
        return plan.IsSound && Agree();
    }

    /// <summary>As for a plan.</summary>
    public bool Offer(Audited<DualTrajectory> prices, bool supersedes = false)
    {
        Explain(prices, "prices");
        if (prices.IsSound && (bound is null || prices.Audit.Value < bound.Value + Tie(supersedes)))
            (Prices, bound) = prices;

        // An interior point's prices are dust at an optimum of zero, and a big number can make much of that.
        if (!triedZeroPrices && achieved is not null && IsNearZero(achieved) && !MeetsTarget)
        {
            triedZeroPrices = true;
            DualTrajectory zero = PriceRepair.Zero(problem);
            Offer(new Audited<DualTrajectory>(zero, DualAudit.Of(Data, zero)));
        }
        return prices.IsSound && Agree();
    }

    /// <summary>Keeps prices that prove that no plan exists. Returns whether they do.</summary>
    public bool OfferRay(DualTrajectory ray)
    {
        bool proves = Rays.Fault(problem, ray) is null;
        if (proves)
            verdict = new() { Status = SolveStatus.Infeasible, Infeasibility = ray, Rigorous = Rays.IsRigorous(Rays.Of(problem, ray)) };
        return proves;
    }

    /// <summary>Keeps a ray along which the plan in hand improves without limit. Returns whether it is one.</summary>
    public bool OfferRay(PrimalTrajectory ray)
    {
        bool proves = Plan is not null && Rays.Fault(problem, ray) is null;
        if (proves)
            verdict = new() { Status = SolveStatus.Unbounded, Unboundedness = new(Plan!, ray) };
        return proves;
    }

    /// <summary>Takes a plainer plan in place of the best, if it is sound and still meets the target.</summary>
    public bool Exchange(PrimalTrajectory plan)
    {
        Audited<PrimalTrajectory> examined = Examine(plan);
        bool taken = bound is not null && examined.IsSound && !Verifier.Cross(examined.Audit, bound) && Meets(examined.Audit);
        if (taken)
            (Plan, achieved) = examined;
        return taken;
    }

    /// <summary>Notes the bounds, and tells the listener, if they have moved.</summary>
    public void Report(int intervals)
    {
        (double? lower, double? upper) = Verifier.Bounds(Data.Sign, achieved?.Value, BoundFor(achieved));
        if ((lower ?? upper) is null || (history is [.., var last] && (last.LowerBound, last.UpperBound) == (lower, upper)))
            return;
        history.Add(new(clock.Elapsed, lower, upper, intervals));
        progress?.Report(history[^1]);
    }

    public Solution ToSolution()
    {
        (double? lower, double? upper) = Verifier.Bounds(Data.Sign, achieved?.Value, BoundFor(achieved));
        return target.RecordedIn(verdict ?? new()
        {
            Status = Plan is null ? SolveStatus.Failed : MeetsTarget ? SolveStatus.Optimal : SolveStatus.Feasible,
            Objective = Data.Sign > 0 ? lower : upper,
            LowerBound = lower,
            UpperBound = upper,
            Rigorous = PaysCharge(achieved),
            Primal = Plan,
            Dual = Prices,
            History = [.. history],
        });
    }

    private static bool IsNearZero(Audit plan) => Math.Abs(plan.Value) <= NearZero * plan.Dust;

    private void Explain<T>(Audited<T> offered, string subject)
    {
        if (Log is null || offered.IsSound)
            return;
        (double size, string group, int row, double time) = offered.Audit.Violations.MaxBy(violation => violation.Size);
        double doubt = (offered.Audit.Doubt + offered.Audit.Strain) / offered.Audit.Stake;
        Log.Write($"refused the {subject}: {group}[{row}] is off by {size:0.0e0} at {time:G6}, and {doubt:0.0e0} of the value is in doubt");
    }

    private bool Meets(Audit? plan) => plan is not null && BoundFor(plan) - plan.Value <= target.Allowed(plan, bound?.Value);

    /// <summary>Whether the bound is made rigorous, as it is when that costs little beside the gap to a plan.</summary>
    private bool PaysCharge(Audit? plan) => bound is not null
        && ChargesPaid * bound.Charge <= RigorShare * Math.Max(target.Allowed(plan, bound.Value), bound.Value - (plan ?? bound).Value);

    private double? BoundFor(Audit? plan) => PaysCharge(plan) ? bound!.Value + ChargesPaid * bound.Charge : bound?.Value;

    private double Tie(bool supersedes) => supersedes ? TieShare * Allowed : 0;

    /// <summary>If the bounds cross, one of them leans on the tolerance. The one that is more in doubt is given up.</summary>
    private bool Agree()
    {
        if (achieved is null || bound is null || !Verifier.Cross(achieved, bound))
            return true;
        if (achieved.Value > bound.Value + bound.Charge || achieved.Worst * achieved.Terms > bound.Worst * bound.Terms)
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
}
