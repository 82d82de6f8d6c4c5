using Sccp.Conic;
using Sccp.Methods;
using Sccp.Methods.Meshes;
using Sccp.Taming;

namespace Sccp.Solving;

/// <summary>
/// Solves a problem that has big numbers through a twin without them, so that its scale is set by what a plan does. All that the twin
/// gives is verified on the problem itself. Numbers that turn out to matter are given back, the least first.
/// </summary>
internal sealed class TwinSearch(Incumbent best, BigNumbers numbers, SolverOptions options, SolveContext context)
{
    /// <summary>The share of the gap that a twin may use. The rest pays for making the problem's own bound rigorous.</summary>
    private const double TwinShare = 0.85;

    /// <summary>The same for each of two parts of the costs, whose plans' and prices' gaps may add up.</summary>
    private const double PartShare = 0.4;

    /// <summary>One program resolves costs that are up to this factor apart.</summary>
    private const double WidestCosts = 1e6;

    /// <summary>Shares of the largest price below which an entry may be rounding, the likeliest first.</summary>
    private static readonly double[] NegligibleShares = [1e-9, 1e-7, 1e-11];

    /// <summary>Which big numbers a twin showed to matter. Amounts matter most if it ran away without them.</summary>
    private enum Matter { None, Amounts, Runaway, Costs }

    /// <summary>The solution, or null if the problem must be solved as it stands.</summary>
    public Solution? Solve()
    {
        var thresholds = new Thresholds(numbers.Amounts.Threshold, numbers.Costs.Threshold);
        while (thresholds.LeaveOutAny || thresholds.ReachesLimits || AreFarApart(thresholds.Costs))
        {
            context.Log?.Write($"big numbers: leaving out amounts from {thresholds.Amounts:0e0} and costs from {thresholds.Costs:0e0}");
            (Solution? solution, Matter matter) = Try(thresholds);
            if (solution is not null || !thresholds.LeaveOutAny)
                return solution;
            bool blamesCosts = double.IsFinite(thresholds.Costs) && (matter == Matter.Costs || !double.IsFinite(thresholds.Amounts));
            thresholds = blamesCosts
                ? thresholds with { Costs = numbers.Costs.Raised(thresholds.Costs) }
                : thresholds with { Amounts = numbers.Amounts.Raised(thresholds.Amounts), ReachesLimits = matter == Matter.Runaway };
        }
        context.Log?.Write($"big numbers: all of them matter");
        return null;
    }

    private double OrdinaryCost => numbers.Costs.LargestBelow(numbers.Costs.Threshold);

    /// <summary>Whether the costs below a threshold are too far apart for one program.</summary>
    private bool AreFarApart(double costs) =>
        options.Intervals is null && numbers.Costs.LargestBelow(costs) > WidestCosts * OrdinaryCost;

    private (Solution?, Matter) Try(Thresholds thresholds)
    {
        double costs = thresholds.Costs;
        var twin = new Twin(best.Problem, numbers, thresholds);
        PaidPenalties? paid = AreFarApart(costs) ? Split(twin) : null;
        Incumbent tame = IncumbentOf(paid?.Capped ?? twin.Problem, twin, paid is null ? TwinShare : PartShare);
        Ending ending = Driver.Optimize(tame, OptionsFor(twin), context);
        if (ending.Kind == EndingKind.NoPlan)
            return double.IsFinite(costs) ? (null, Matter.Costs) : (Proved(twin, tame, ending), Matter.Amounts);
        if (ending.Kind == EndingKind.NoPrices)
        {
            // A ray must leave the big limits alone, whatever their size, and so must it any penalty.
            var limited = new Twin(best.Problem, numbers, thresholds, limitsStay: true);
            Problem problem = paid is null ? limited.Problem : Split(limited).Capped;
            return (Proved(limited, IncumbentOf(problem, limited, TwinShare), ending), Matter.Runaway);
        }

        Matter matter = Offer(twin, tame);
        if (paid is not null && matter == Matter.None && !best.MeetsTarget)
            PriceExcess(twin, paid, tame.Prices!);
        if (best.MeetsTarget && tame.Plan is { } plainest)
            best.Exchange(twin.Lift(plainest, isRay: false));
        best.Report(best.Plan?.Intervals ?? 0);

        // Where the twin itself fell short, the big numbers are not to blame.
        bool twinFellShort = options.Intervals is not null || ending.Kind == EndingKind.Stalled;
        bool isSettled = best.MeetsTarget || (matter == Matter.None && twinFellShort);
        return (isSettled ? Driver.Conclude(ending, best, options, context) : null, matter);

        PaidPenalties Split(Twin of) => new(of.Problem, numbers.Scales, Census.Apart * OrdinaryCost, numbers.Costs.LargestBelow(costs));
    }

    /// <summary>Only the methods on meshes can keep impulses off a row.</summary>
    private SolverOptions OptionsFor(Twin twin) => twin.Problem.RowsWithoutImpulses > 0 && options.Method == SolveMethod.Automatic
        ? options with { Method = SolveMethod.Adaptive }
        : options;

    /// <summary>
    /// Solves for what the penalties cost beyond their cap, and offers its plan, and its prices on top of the given ones.
    /// </summary>
    private void PriceExcess(Twin twin, PaidPenalties paid, DualTrajectory ofCapped)
    {
        context.Log?.Write($"big numbers: solving for the penalties alone");
        Incumbent excess = best.For(paid.Excess, PartShare, listener: null);
        Driver.Optimize(excess, OptionsFor(twin) with { WantsPricesOnly = true }, context);
        if (excess.Plan is { } plan)
            best.Offer(best.Examine(twin.Lift(plan, isRay: false)));
        if (Offered() || MeshSolver.Open(excess, context, forPartition: true).Value is not { } solver)
            return;

        // The prices of an interior point are a little off zero everywhere, until the iterations are taken to their end.
        (solver with { PrefersLatest = true }).SharpenPrices();
        Offered();

        bool Offered() => excess.Prices is { } prices && NegligibleShares.Any(share =>
            best.Examine(twin.Lift(paid.Sum(ofCapped, prices, share), isRay: false)) is var sum && best.Offer(sum) && best.MeetsTarget);
    }

    /// <summary>An incumbent for a twin's problem, which passes on each gain, so that a solve that is cut short loses nothing.</summary>
    private Incumbent IncumbentOf(Problem problem, Twin twin, double share)
    {
        Incumbent? tame = null;
        return tame = best.For(problem, share, new Relay(progress =>
        {
            Offer(twin, tame!);
            best.Report(progress.Intervals);
        }));
    }

    /// <summary>Offers a twin's plan and prices. Only a limit can refuse that plan, and only a penalty those prices.</summary>
    private Matter Offer(Twin twin, Incumbent tame)
    {
        bool planHolds = tame.Plan is { } plan && best.Offer(best.Examine(twin.Lift(plan, isRay: false)));
        bool pricesHold = tame.Prices is { } prices && best.Offer(best.Examine(twin.Lift(prices, isRay: false)));
        return !planHolds ? Matter.Amounts : !pricesHold ? Matter.Costs : Matter.None;
    }

    /// <summary>The twin's verdict of infeasible or unbounded, if it reaches one whose proof holds for the problem itself.</summary>
    private Solution? Proved(Twin twin, Incumbent tame, Ending ending)
    {
        Solution verdict = Driver.Conclude(ending, tame, options with { Intervals = 1 }, context);
        if (verdict.Unboundedness is { } proof)
            best.Offer(best.Examine(twin.Lift(proof.Plan, isRay: false)));
        bool holds = verdict.Infeasibility is { } prices
            ? best.OfferRay(twin.Lift(prices, isRay: true))
            : verdict.Unboundedness is { } unbounded && best.OfferRay(twin.Lift(unbounded.Ray, isRay: true));
        return !holds ? null : best.ToSolution() with
        {
            InfeasibleFrom = verdict.InfeasibleFrom,
            Conflict = [.. verdict.Conflict.Select(twin.Origin).Distinct()],
            Runaway = verdict.Runaway,
            Notes = verdict.Notes,
        };
    }

    private sealed class Relay(Action<SolveProgress> onProgress) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => onProgress(value);
    }
}
