using System.Diagnostics;
using Sccp.Certificates;
using Sccp.Certificates.Dynamics;
using Sccp.Conic;
using Sccp.Problems;

namespace Sccp.Methods.Dynamics;

/// <summary>The best plan and the best prices of a problem with general dynamics that the verifier has accepted.</summary>
internal sealed class DynamicIncumbent(
    DynamicProblem problem, Target target, SolveContext context, IProgress<SolveProgress>? progress = null, Stopwatch? clock = null)
{
    /// <summary>Stricter than the verifier, so that a checker which rounds otherwise agrees.</summary>
    private const double Tolerance = Audit.Tolerance / 4;

    /// <summary>
    /// The residuals of prices are charged at a plan's sizes. They are charged again if a later plan is this much larger.
    /// </summary>
    private const double Growth = 2;

    private readonly List<SolveProgress> history = [];
    private Audit? achieved, bound;
    private double[] chargedSizes = [];

    public DynamicProblem Problem => problem;

    public Target Target => target;

    public DynamicReading Reading { get; } = new(problem);

    public DynamicPlan? Plan { get; private set; }

    public DynamicPrices? Prices { get; private set; }

    /// <summary>The plan's cost, or +∞.</summary>
    public double Cost => -achieved?.Value ?? double.PositiveInfinity;

    /// <summary>The least cost that the prices allow, or −∞.</summary>
    public double Bound => -bound?.Value ?? double.NegativeInfinity;

    public double Gap => Cost - Bound;

    /// <summary>The size of the terms in the plan's cost.</summary>
    public double Terms => achieved?.Stake ?? 0;

    public double Allowed => target.Allowed(achieved, bound?.Value);

    public bool MeetsTarget => Gap <= Allowed;

    /// <summary>Replays controls from a start, and has the verifier audit the plan. Null if its levels cannot be followed.</summary>
    public Audited<DynamicPlan>? Examine(double[] times, PiecewisePolynomial[] controls, double[] start, double[] choices)
    {
        context.Certification.Start();
        PiecewisePolynomial[]? states = Replay.Of(Reading, controls, start, choices, times, context.Cancellation);
        DynamicPlan? plan = states is null ? null : new(times, controls, start, choices, states);
        Audited<DynamicPlan>? examined = plan is null ? null : new(plan, Magnification.Audit(Reading, plan, context.Cancellation));
        context.Certification.Stop();
        return examined;
    }

    /// <summary>Keeps a sound plan if it is the best. Returns whether it is sound.</summary>
    public bool Offer(Audited<DynamicPlan>? plan)
    {
        if (plan is null || !IsSound(plan.Audit, "plan"))
            return false;
        if (-plan.Audit.Value < Cost)
            Take(plan);
        return Agree();
    }

    /// <summary>Keeps sound prices if they are the best. Returns whether they are sound. Offer a round's plan first.</summary>
    public bool Offer(DynamicPrices prices)
    {
        context.Certification.Start();
        double[] sizes = PriceAudit.SizesOf(Reading, Plan);
        Audit audit = PriceAudit.Of(Reading, prices, sizes);
        context.Certification.Stop();
        if (!IsSound(audit, "prices"))
            return false;
        if (-audit.Value > Bound)
        {
            Prices = prices;
            bound = audit;
            chargedSizes = sizes;
        }
        return Agree();
    }

    /// <summary>Takes a plainer plan in place of the best, if it is sound and still meets the target.</summary>
    public bool Exchange(Audited<DynamicPlan>? plan)
    {
        if (plan is null || bound is null || !IsSound(plan.Audit, "plan") || Verifier.Cross(plan.Audit, bound)
            || !(bound.Value - plan.Audit.Value <= target.Allowed(plan.Audit, bound.Value)) || IsLarger(plan.Trajectory))
        {
            return false;
        }
        Take(plan);
        return true;
    }

    /// <summary>Notes the bounds, and tells the listener, if they have moved.</summary>
    public void Report(int intervals)
    {
        (double? lower, double? upper) = Bounds();
        if ((lower ?? upper) is null || (history is [.., var last] && (last.LowerBound, last.UpperBound) == (lower, upper)))
            return;
        history.Add(new(clock?.Elapsed ?? default, lower, upper, intervals));
        progress?.Report(history[^1]);
    }

    public Solution ToSolution()
    {
        (double? lower, double? upper) = Bounds();
        return target.RecordedIn(new()
        {
            Status = Plan is null ? SolveStatus.Failed : MeetsTarget ? SolveStatus.Optimal : SolveStatus.Feasible,
            Objective = problem.Sense == Sense.Maximize ? lower : upper,
            LowerBound = lower,
            UpperBound = upper,
            Dynamic = new() { Plan = Plan, Prices = Prices },
            History = [.. history],
        });
    }

    private (double? Lower, double? Upper) Bounds() =>
        Verifier.Bounds(problem.Sense == Sense.Maximize ? 1 : -1, achieved?.Value, bound?.Value);

    private bool IsSound(Audit audit, string subject)
    {
        bool isSound = audit.IsWithin(Tolerance);
        double doubt = audit.Doubt + audit.Strain;
        if (!isSound && audit.Violations.MaxBy(violation => violation.Size) is var (size, group, row, time))
            context.Log?.Write($"refused the {subject}: {group}[{row}] is off by {size:0.0e0} at {time:G6}, doubt {doubt:0.0e0}");
        return isSound;
    }

    private bool IsLarger(DynamicPlan plan) =>
        PriceAudit.SizesOf(Reading, plan).Zip(chargedSizes).Any(pair => pair.First > Growth * pair.Second);

    private void Take(Audited<DynamicPlan> plan)
    {
        Plan = plan.Trajectory;
        achieved = plan.Audit;
        if (Prices is not { } prices || !IsLarger(Plan))
            return;
        Prices = null;
        bound = null;
        Offer(prices);
    }

    /// <summary>If the bounds cross, one of them leans on the tolerance. The one with the larger residuals is given up.</summary>
    private bool Agree()
    {
        if (achieved is null || bound is null || !Verifier.Cross(achieved, bound))
            return true;
        context.Log?.Write($"refused: the bounds cross, {Cost} and {Bound}");
        if (achieved.Worst * achieved.Terms > bound.Doubt)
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
