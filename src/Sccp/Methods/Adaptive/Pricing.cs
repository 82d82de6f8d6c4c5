using Sccp.Conic;
using Sccp.Methods.Meshes;
using Sccp.Transcription;
using static Sccp.Methods.Adaptive.AdaptiveSettings;

namespace Sccp.Methods.Adaptive;

/// <summary>Gets both bounds from one run of CP1: a plan, and prices from its multipliers or, as the last resort, from CP2.</summary>
/// <param name="solver">The problem's solver.</param>
/// <param name="mesh">The run's mesh.</param>
/// <param name="run">The run.</param>
/// <param name="start">Gives CP2 a first point, should it be needed.</param>
internal sealed class Pricing(MeshSolver solver, Mesh mesh, StagedRun run, Action<StagedProgram, Iterate>? start)
{
    /// <summary>Takes the run to a goal, and offers its plan and its prices.</summary>
    public OrEnding<Round> Advance(Goal goal)
    {
        MeshTrajectory? accepted = null;
        (Outcome outcome, _) = solver.AdvanceCp1(run, goal, () => OfferBoth(out accepted));
        if (MeshSolver.EndingOf(outcome) is { } ending)
            return ending;
        OrEnding<Round> round = accepted is null ? PriceApart() : Round.Of(mesh, solver.PlanOf(run), accepted);
        return round.HasEnded
            ? round
            : round.Value with
            {
                OwnGap = run.Method.Residuals.Gap,
                IsAccurate = outcome == Outcome.Reached,
                WorkPerInterval = run.WorkPerInterval,
            };
    }

    /// <summary>Offers the plan, and the prices that are completed while the plan is audited.</summary>
    private Verdict OfferBoth(out MeshTrajectory? accepted)
    {
        MeshTrajectory? completed = null;
        Audited<DualTrajectory>? audited = null;
        Verdict onPlan = solver.OfferPlan(run, meanwhile: () =>
        {
            completed = PriceCompletion.Of(solver.Discretization, solver.Accuracy, mesh, run);
            audited = completed is null ? null : solver.Examine(completed);
        });
        Verdict onPrices = audited is null ? Verdict.PricesIncomplete : solver.OfferPrices(audited);
        accepted = onPrices == Verdict.Accepted ? completed : null;
        return onPlan == Verdict.Accepted ? onPrices : onPlan;
    }

    private OrEnding<Round> PriceApart()
    {
        solver.Context.Log?.Write($"recovery: the multipliers of CP1 gave no prices; solving CP2 for them");
        solver.Best.Report(mesh.Count);
        var asNear = new Goal(solver.Accuracy.Residual, Math.Max(run.Method.Residuals.Gap / 2, Iterating.FinestAim));
        OrEnding<MeshTrajectory> prices = solver.FindPrices(mesh.Staggered(), asNear, start: start);
        if (prices.HasEnded)
            return prices.Ending;
        var apart = Round.Of(mesh, solver.PlanOf(run), prices.Value);
        return apart with { Shares = GapShares.Of(mesh, apart.Plan, PriceCompletion.Inner(mesh, run), apart.Gap) };
    }
}
