using Sccp.Conic;

namespace Sccp.Methods.Ties;

/// <summary>
/// Chooses among plans that are equally good. An interior-point method ends in the middle of them, with a little of everything, and a
/// vertex may run flows that undo each other. The rule is the least work, as late as it can be done. Each plan goes through the
/// verifier, and stands only if the target is still met.
/// </summary>
internal static class TieBreaker
{
    /// <summary>
    /// The most rows and columns, over all its steps, of a plan that is solved twice more: always, which takes a few milliseconds; after
    /// an interior-point solve, which has taken several times as long; or after one that is seen to have left ties, for as long again.
    /// </summary>
    private const int AlwaysAffordable = 3000, AffordableAfterIterating = 12_000, AffordableIfTied = 500_000;

    /// <summary>Exchanges the incumbent's plan, which meets the target, for a decisive one.</summary>
    /// <param name="best">The incumbent.</param>
    /// <param name="context">The solve.</param>
    /// <param name="isInterior">Whether the plan came from inside the cones, and so is no vertex.</param>
    public static void Apply(Incumbent best, SolveContext context, bool isInterior)
    {
        long lines = best.Plan!.U.Count * best.Problem.Lines;
        bool isSmall = lines <= (isInterior ? AffordableAfterIterating : AlwaysAffordable);
        if (!(isSmall && SolveForLeastWork(best, context)) && isInterior)
        {
            bool hadCycles = CancelCycles(best, context);
            var rescheduling = new Rescheduling(best.Data, best.Plan);
            bool hasTies = rescheduling.HasTies();

            // Moving one activity at a time does as well on long routes, which are the dearest to solve again.
            bool isWorthSolving = !isSmall && (hasTies || hadCycles) && !rescheduling.HasLongRoute && lines <= AffordableIfTied;
            if (!(isWorthSolving && SolveForLeastWork(best, context)) && hasTies && best.Exchange(rescheduling.Apply()))
                context.Log?.Write($"ties: work is rescheduled, one activity at a time");
        }

        // Even the least work can leave a cycle, in a step so short that its amounts are lost in rounding.
        CancelCycles(best, context);
        best.Report(best.Plan.Intervals);
    }

    private static bool SolveForLeastWork(Incumbent best, SolveContext context)
    {
        bool isTaken = best.Problem.IsLinear && LeastWork.Apply(best, context);
        if (isTaken)
            context.Log?.Write($"ties: the plan is the one of least work on its steps");
        return isTaken;
    }

    private static bool CancelCycles(Incumbent best, SolveContext context)
    {
        bool isTaken = CycleCancelling.Of(best.Data, best.Plan!) is { } acyclic && best.Exchange(acyclic);
        if (isTaken)
            context.Log?.Write($"ties: flows that undid each other are cancelled");
        return isTaken;
    }
}
