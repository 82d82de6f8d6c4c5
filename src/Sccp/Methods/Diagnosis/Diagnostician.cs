using Sccp.Conic;
using Sccp.Methods.Meshes;
using Sccp.Transcription;

namespace Sccp.Methods.Diagnosis;

/// <summary>Follows up a method's signs that a problem has no plan, or no prices.</summary>
internal static class Diagnostician
{
    /// <summary>The finest even mesh on which a plan is improved, when no prices show where to cut.</summary>
    private const int FinestUnpriced = 256;

    /// <summary>The share of the target that each of those programs may lose.</summary>
    private const double UnpricedShare = 0.1;

    /// <summary>The solution of a problem that seems to have no plan: with its proof, the time and the conflict, or else failed.</summary>
    public static Solution Infeasible(Incumbent best, SolveContext context) => Infeasible(best, new Discretization(best.Problem, context));

    /// <summary>
    /// The solution of a problem that seems to have no prices: unbounded, infeasible, or else a plan without a bound, which is made
    /// better if <paramref name="mayRefine"/>.
    /// </summary>
    public static Solution Unpriced(Incumbent best, SolveContext context, bool mayRefine)
    {
        var discretization = new Discretization(best.Problem, context);
        OrEnding<Sample> start = Opening.Any(discretization);
        if (start.HasEnded)
            return Infeasible(best, discretization);
        var solver = new MeshSolver(discretization, best, Accuracy.For(best.Target, discretization.Problem), start.Value);
        if (solver.EnsurePlan(discretization.Coarsest) is not null)
            return Infeasible(best, discretization);
        if (best is not { Plan: not null, Prices: null })
            return best.ToSolution();
        if (Unboundedness.Seek(solver) is { } ray)
            return best.ToSolution() with { Runaway = [.. Unboundedness.Runaway(discretization.Problem, ray)] };
        if (mayRefine)
            Improve(solver);
        return best.ToSolution() with
        {
            Notes = ["The dual has no feasible prices, so one bound is missing. The problem may be unbounded, but no ray proves it."],
        };
    }

    private static Solution Infeasible(Incumbent best, Discretization discretization)
    {
        var infeasibility = new Infeasibility(discretization);
        if (!infeasibility.Rays(best.Problem).Any(best.OfferRay))
        {
            discretization.Context.Log?.Write($"recovery: the verifier refused every ray that was to prove the problem infeasible");
            return best.ToSolution() with
            {
                Notes = ["The problem looks infeasible, but the verifier accepted no proof of that. It may be feasible only just, or hold "
                    + "numbers of very different sizes."],
            };
        }
        Solution verdict = best.ToSolution();
        try
        {
            (double from, ConstraintId[] conflict) = infeasibility.Explain();
            return verdict with { InfeasibleFrom = from, Conflict = [.. conflict] };
        }
        catch (OperationCanceledException)
        {
            return verdict with { Notes = ["The solve was stopped before it found the constraints at fault."] };
        }
    }

    /// <summary>Doubles the partition while the plan gains by it.</summary>
    private static void Improve(MeshSolver solver)
    {
        double before = double.NegativeInfinity;
        for (int m = 4; m <= FinestUnpriced && solver.Best.Value - before > solver.Best.Allowed; m *= 2)
        {
            before = solver.Best.Value;
            solver.FindPlan(Mesh.Even(solver.Discretization.Timeline, m), solver.Accuracy.GoalAt(UnpricedShare));
        }
    }
}
