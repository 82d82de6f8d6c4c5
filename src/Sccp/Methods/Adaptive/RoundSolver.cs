using Sccp.Conic;
using Sccp.Methods.Meshes;
using Sccp.Transcription;
using static Sccp.Methods.Adaptive.AdaptiveSettings;

namespace Sccp.Methods.Adaptive;

/// <summary>Solves the rounds of the adaptive method: each iterates on one mesh for just as long as that narrows the gap.</summary>
internal sealed class RoundSolver(MeshSolver solver)
{
    private readonly Incumbent best = solver.Best;
    private readonly Discretization discretization = solver.Discretization;

    /// <summary>The incumbent's gap, in the prepared problem's units.</summary>
    private double Gap => best.Gap / discretization.Problem.ValueUnit;

    /// <summary>The gap at which to stop, in the prepared problem's units.</summary>
    public double WantedGap(bool isEasy) => best.Allowed / discretization.Problem.ValueUnit / (isEasy ? Easy.Margin : 1);

    /// <summary>Whether to stop after a round. A plan on the coarsest mesh is as short as can be, and needs no margin.</summary>
    public bool IsFinal(Round round) => Gap <= WantedGap(round.IsEasy && round.Mesh.Count > discretization.Timeline.Periods);

    /// <summary>Whether a round's gap is that of its mesh: its iterations converged, and it is about as good as the best.</summary>
    public bool IsTrusted(Round round) => round.IsAccurate && round.Gap / Gap is > 1 / TrustedRatio and < TrustedRatio;

    /// <summary>The first round of a cold solve. It decides whether plans and prices exist at all.</summary>
    public OrEnding<Round> Coarsest()
    {
        Mesh mesh = discretization.Coarsest;
        Goal goal = solver.Accuracy.GoalAt(Iterating.CoarsestShare);
        OrEnding<MeshTrajectory> plan;
        double work;
        using (StagedRun run = solver.Cp1(mesh))
        {
            plan = solver.FindPlan(mesh, run, goal);
            work = run.WorkPerInterval;
        }
        if (plan.HasEnded)
            return plan.Ending;
        OrEnding<MeshTrajectory> prices = solver.FindPrices(mesh, goal);
        if (prices.HasEnded)
            return prices.Ending;
        Report(mesh);
        return Round.Of(mesh, plan.Value, prices.Value) with { IsEasy = true, WorkPerInterval = work };
    }

    /// <summary>A first round from an earlier solution. Null if it has no mesh to offer, or gives no certified bounds.</summary>
    public Round? Resume(Solution? earlier)
    {
        if (WarmStart.From(discretization, best, earlier) is not { } warm
            || warm.Mesh(old => LooksEasy(old) ? Warm.MeshShare / Easy.Margin : Warm.MeshShare) is not { } mesh
            || mesh.Count == discretization.Timeline.Periods)
            return null;
        using StagedRun run = solver.Cp1(mesh, warm.Guess);
        Goal goal = solver.Accuracy.GoalAt(Warm.OwnShare);
        Outcome outcome = solver.Counted(() => run.Method.TryFromGuess(Warm.StartingGap, goal, Warm.Iterations));
        Round? round = outcome == Outcome.Reached ? Iterate(new(solver, mesh, run, start: null), run, goal, wasEasy: true).Value : null;
        if (round is not null && double.IsFinite(best.Gap))
            return round;
        solver.Context.Log?.Write($"recovery: the earlier solution gave no certified bounds; starting afresh");
        return null;
    }

    /// <summary>The next round, on a finer mesh whose own part of the gap is expected to be as given.</summary>
    public OrEnding<Round> Next(Round last, Round? before, Mesh mesh, double expectedGap)
    {
        bool carries = last.IsCentred || last.Mesh.Count > Carrying.FewIntervals;
        Action<StagedProgram, Iterate>? start = carries ? (staged, point) => last.CarryOver(staged, before, point) : null;
        using StagedRun run = solver.Cp1(mesh, start);

        // On what should be the last mesh, going straight to the gap that is left saves pricing twice.
        double wanted = WantedGap(last.IsEasy), aim = Iterating.AimPerMeshGap * expectedGap;
        if (expectedGap < Iterating.MostForMesh * wanted)
            aim = Math.Min(aim, wanted - expectedGap);
        return Iterate(new(solver, mesh, run, start), run, GoalOf(aim), last.IsEasy);
    }

    /// <summary>Iterates on a mesh until the target is met, or until the mesh and not the iterations is what holds the gap.</summary>
    private OrEnding<Round> Iterate(Pricing pricing, StagedRun run, Goal goal, bool wasEasy)
    {
        while (true)
        {
            OrEnding<Round> priced = pricing.Advance(goal);
            if (priced.HasEnded)
                return priced;
            Round round = priced.Value with { IsEasy = wasEasy && priced.Value.IsAccurate && run.Method.Work < Easy.Work };
            Report(round.Mesh);

            double wanted = WantedGap(round.IsEasy), meshGap = round.Gap - round.OwnGap, aim = goal.GapAt(run.Method.Residuals);
            bool needsCuts = meshGap > Iterating.MostForMesh * wanted;
            bool showsWhereToCut = round.OwnGap < Iterating.OwnShareToCut * round.Gap;
            if (Gap <= wanted || !round.IsAccurate || aim <= Iterating.FinestAim || (needsCuts && showsWhereToCut))
                return round;
            double enough = needsCuts ? meshGap : Iterating.ShareOfRest * (wanted - Math.Max(meshGap, 0));
            goal = GoalOf(Math.Min(Iterating.Narrowing * Math.Min(round.OwnGap, aim), enough));
        }
    }

    private Goal GoalOf(double gap) => new(solver.Accuracy.Residual, Math.Max(gap, Iterating.FinestAim));

    private bool LooksEasy(Mesh mesh) => InteriorPoint.WorkPerLine * discretization.Patterns.Lines * mesh.Count < Easy.Work;

    private void Report(Mesh mesh)
    {
        solver.Context.Log?.Write($"mesh: {mesh.Count} intervals leave a gap of {best.Gap:0.00e0}; {best.Allowed:0.00e0} will do");
        best.Report(mesh.Count);
    }
}
