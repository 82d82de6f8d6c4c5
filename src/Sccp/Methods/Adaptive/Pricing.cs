using Sccp.Conic;
using Sccp.Methods.Searching;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>Gets both bounds from one run of CP1: a plan, and prices from its multipliers or, as the last resort, from CP2.</summary>
internal static class Pricing
{
    /// <summary>The least gap that a run is asked for, in the prepared problem's units.</summary>
    public const double FinestAim = 1e-13;

    /// <summary>
    /// Takes a run to a goal, and offers its plan and its prices. There is no round if there are no prices. Should CP2 be needed,
    /// <paramref name="start"/> gives it a first point.
    /// </summary>
    public static (Outcome Outcome, Round? Round) Advance(Search search, Mesh mesh, ChainRun run, Goal goal, Action<Chain, Iterate>? start)
    {
        (Course Prices, Audited<DualTrajectory> Audited)? completed = null;
        Outcome outcome = search.FindPlan(run, goal, Complete);
        bool sound = Offer();

        // Prices that the verifier refuses are usually right but for a residual, which one more iteration removes.
        if (!sound && completed is not null && search.Tighten())
            sound = search.FindPlan(run, goal, Complete) == Outcome.Reached && Offer();
        return (outcome, sound ? Round.Of(mesh, search.PlanOf(run), completed!.Value.Prices) : PriceApart(search, mesh, run, start));

        void Complete() =>
            completed = Completion.Of(search, mesh, run, search.Feasibility / 10) is { } prices ? (prices, search.Examine(prices)) : null;

        bool Offer() => completed is { Audited: var audited } && search.Offer(audited);
    }

    private static Round? PriceApart(Search search, Mesh mesh, ChainRun run, Action<Chain, Iterate>? start)
    {
        search.Best.Report(mesh.Count);
        var asNear = new Goal(search.Feasibility, Math.Max(run.Method.Residuals.Gap / 2, FinestAim));
        if (search.FindPrices(mesh.Staggered(), asNear, start: start) is not { } prices)
            return null;
        var apart = Round.Of(mesh, search.PlanOf(run), prices);
        return apart with { Shares = GapShares.Of(mesh, apart.Plan, Completion.Inner(mesh, run), apart.Gap) };
    }
}
