using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Methods.Meshes;
using Sccp.Preparation;
using Sccp.Transcription;

namespace Sccp.Methods.Shortening;

/// <summary>
/// Makes a plan that meets the target short and clean. Each change is verified, and stands only if the target is still met.
/// </summary>
internal sealed class PlanShortener(MeshSolver solver)
{
    /// <summary>The most work, in operations per iteration, that a plan's steps may take if they are solved only to tidy it.</summary>
    private const double Affordable = 5e6;

    /// <summary>The share of the plan's value that a merge of equal steps can seem to cost, through rounding.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Tidying ends after this many passes, or after one that keeps this share of the steps.</summary>
    private const int MostPasses = 4;

    /// <inheritdoc cref="MostPasses"/>
    private const double FewDropped = 0.95;

    /// <summary>The share of the target that a curved plan may lose when it is solved again on its nodes.</summary>
    private const double ResolvedShare = 1e-3;

    private readonly Incumbent best = solver.Best;
    private readonly PreparedProblem problem = solver.Discretization.Problem;

    private PrimalTrajectory Plan => best.Plan!;

    /// <summary>Shortens the incumbent's plan, given the operations that an iteration of CP1 takes for each interval.</summary>
    public void Apply(double workPerInterval)
    {
        NodeDropping.Apply(best);
        if (workPerInterval * Plan.Intervals <= Affordable)
            Tidy();
        NegligibleValues.Clear(best, problem);
        solver.Context.Log?.Write($"mesh: the plan is shortened to {Plan.Intervals} intervals");
        best.Report(Plan.Intervals);
    }

    /// <summary>Improves the plan on or near its nodes, and spends the gain on dropping more of them.</summary>
    private void Tidy()
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            PrimalTrajectory before = Plan;
            if (problem.Data.IsLinear)
                MoveNodes();
            else
                Resolve(Steps().Nodes());
            bool averaged = NodeDropping.Apply(best);
            if (Plan.Intervals > before.Intervals)
                best.Exchange(before);
            else if (!averaged)
                return;
            if (Plan.Intervals >= FewDropped * before.Intervals)
                break;
        }
        Resolve(Steps().Nodes());
    }

    /// <summary>A true switching time near a node shows up as a short step that mixes its neighbours, and is read from the mix.</summary>
    private void MoveNodes()
    {
        if (!Resolve(Steps().Bracketed()))
            return;
        NodeDropping.Apply(best, Rounding * best.Terms);
        if (Steps().Sharpened() is { } sharper)
            Resolve(sharper);
        NodeDropping.Apply(best, Rounding * best.Terms);
    }

    private StepList Steps() => new(best.Problem, Plan);

    /// <summary>Solves CP1 precisely on the given nodes, and takes its plan if it will do.</summary>
    private bool Resolve(double[] nodes)
    {
        Vectors.Scale(1 / problem.TimeUnit, nodes);
        using StagedRun run = solver.Cp1(Mesh.Through(solver.Discretization.Timeline, nodes));
        run.Solve(problem.Data.IsLinear ? Goal.Precise : solver.Accuracy.GoalAt(ResolvedShare), Accuracy.Tolerated, retry: () => false);
        return run.Method.Residuals.PrimalIsSound && best.Exchange(Trajectories.Primal(problem, solver.PlanOf(run)));
    }
}
