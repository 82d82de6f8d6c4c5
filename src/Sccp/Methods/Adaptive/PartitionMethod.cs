using Sccp.Conic;
using Sccp.Methods.Meshes;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>Solves CP1 on one even partition, as it is, with prices from its multipliers.</summary>
internal sealed class PartitionMethod(int intervals) : IMethod
{
    public string Name => "one partition";

    public static Ending Solve(MeshSolver solver, Mesh mesh, Goal goal)
    {
        OrEnding<Round> round;
        using (StagedRun run = solver.Cp1(mesh))
            round = new Pricing(solver, mesh, run, start: null).Advance(goal);
        Ending ending = round.Ending ?? solver.EnsurePlan(mesh) ?? Ending.Finished;
        solver.Best.Report(mesh.Count);
        return ending;
    }

    public Ending Solve(Incumbent best, SolveContext context)
    {
        OrEnding<MeshSolver> opened = MeshSolver.Open(best, context, forPartition: true);
        return opened.HasEnded
            ? opened.Ending
            : Solve(opened.Value, Mesh.Even(opened.Value.Discretization.Timeline, intervals), opened.Value.Accuracy.PartitionGoal);
    }
}
