using Sccp.Conic;
using Sccp.Methods.Meshes;
using Sccp.Methods.Shortening;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// The method for any separated problem. A few interior-point iterations on CP1 give a plan and, from its multipliers, prices. The mesh
/// is cut where they disagree, both are carried over to it, and the iterations go on from there.
/// </summary>
/// <param name="earlier">The solution of a similar problem, to start from.</param>
internal sealed class AdaptiveMethod(Solution? earlier) : IMethod
{
    public string Name => "adaptive";

    public Ending Solve(Incumbent best, SolveContext context)
    {
        OrEnding<MeshSolver> opened = MeshSolver.Open(best, context);
        if (opened.HasEnded)
            return opened.Ending;
        var rounds = new RoundSolver(opened.Value);
        OrEnding<Round> first = rounds.Resume(earlier) ?? rounds.Coarsest();
        if (first.HasEnded)
            return first.Ending;

        Round round = first.Value;
        Round? before = null;
        var watch = new ProgressWatch(AdaptiveSettings.Patience);
        while (!rounds.IsFinal(round) && watch.GoesOn(best.Gap, best.Terms, rounds.IsTrusted(round)))
        {
            (Mesh finer, double expectedGap) = Refinement.Cut(round.Mesh, round.SharesOfMesh(), rounds.WantedGap(round.IsEasy));
            if (finer.Count == round.Mesh.Count)
                break;
            OrEnding<Round> next = rounds.Next(round, before, finer, expectedGap);
            if (next.HasEnded && !double.IsFinite(best.Gap))
                return next.Ending;
            if (next.HasEnded)
                break;
            before = round;
            round = next.Value;
        }

        if (!best.MeetsTarget)
            return Ending.Stalled;
        new PlanShortener(opened.Value).Apply(round.WorkPerInterval);
        return Ending.Finished;
    }
}
