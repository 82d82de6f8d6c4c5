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
    /// The most rows and columns, over all its steps, of a plan that is solved twice more: always, which takes a few milliseconds, or
    /// after an interior-point solve, which has taken several times as long.
    /// </summary>
    private const int AlwaysAffordable = 3000, AffordableAfterIterating = 12_000;

    /// <summary>Exchanges the incumbent's plan, which meets the target, for a decisive one.</summary>
    /// <param name="best">The incumbent.</param>
    /// <param name="context">The solve.</param>
    /// <param name="isInterior">Whether the plan came from inside the cones, and so is no vertex.</param>
    public static void Apply(Incumbent best, SolveContext context, bool isInterior)
    {
        long lines = best.Plan!.U.Count * best.Problem.Lines;
        bool isAffordable = best.Problem.IsLinear && lines <= (isInterior ? AffordableAfterIterating : AlwaysAffordable);
        bool isExact = isAffordable && LeastWork.Apply(best, context);
        if (isExact)
            context.Log?.Write($"ties: the plan is the one of least work on its steps");

        // Even then a cycle can be left in a step so short that its amounts are lost in rounding.
        if (CycleCancelling.Of(best.Data, best.Plan) is { } acyclic && best.Exchange(acyclic))
            context.Log?.Write($"ties: flows that undid each other are cancelled");
        if (isInterior && !isExact && Rescheduling.Of(best.Data, best.Plan) is { } rescheduled && best.Exchange(rescheduled))
            context.Log?.Write($"ties: work is rescheduled, one activity at a time");
        best.Report(best.Plan.Intervals);
    }
}
