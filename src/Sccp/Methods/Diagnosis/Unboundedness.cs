using Sccp.Conic;
using Sccp.Methods.Meshes;
using Sccp.Preparation;
using Sccp.Transcription;

namespace Sccp.Methods.Diagnosis;

/// <summary>Finds an improving ray, which with a verified plan proves a problem unbounded.</summary>
internal static class Unboundedness
{
    /// <summary>The lengths of the intervals that are tried at each end of a period, as shares of it.</summary>
    private static readonly double[] Edges = [1e-1, 1e-3, 1e-6];

    /// <summary>
    /// A ray that the incumbent has accepted, or null. One that pays only for a short while is hidden on a coarse mesh, but weights
    /// are linear within a period, so it must pay at one end of one.
    /// </summary>
    public static MeshTrajectory? Seek(MeshSolver solver)
    {
        Timeline timeline = solver.Discretization.Timeline;
        foreach (Mesh mesh in Edges.Select(edge => WithEdges(timeline, edge)).Prepend(solver.Discretization.Coarsest))
        {
            using StagedRun run = solver.Cp1(mesh);
            if (run.Solve(solver.Accuracy.GoalAt(1), Accuracy.Tolerated) != Outcome.Unbounded)
                continue;
            if (Proves(run.Plan()))
                return run.Plan();

            // That ray is a plan that has run away, and still holds the supplies that it started with. Without them it is cleaner.
            using var bare = ConicMethod.For(run.Staged.Program with { B = new double[run.Staged.Program.Rows] }, solver.Context);
            if (bare.Solve(Goal.Precise, Accuracy.Tolerated) == Outcome.Unbounded && Proves(run.Staged.Plan(bare.Point)))
                return run.Staged.Plan(bare.Point);
        }
        return null;

        bool Proves(MeshTrajectory ray) => RayReading.Plans(solver.Discretization.Problem, ray).Any(solver.Best.OfferRay);
    }

    /// <summary>The controls and states that take part in a ray, the largest first.</summary>
    public static ConstraintId[] Runaway(PreparedProblem problem, MeshTrajectory ray)
    {
        var sizes = new Suspects(problem);
        foreach (Sample sample in ray.Rates)
            sizes.Add(ConstraintGroup.K3, sample.Cones.Span[..problem.Data.G.Columns]);
        foreach (Sample sample in ray.States)
            sizes.Add(ConstraintGroup.K4, sample.Cones.Span[..problem.Data.F.Columns]);
        return sizes.Foremost();
    }

    private static Mesh WithEdges(Timeline timeline, double edge)
    {
        double[] breaks = timeline.Breaks;
        var nodes = new List<double>();
        for (int k = 1; k < breaks.Length; k++)
        {
            double width = edge * (breaks[k] - breaks[k - 1]);
            nodes.AddRange([breaks[k - 1] + width, breaks[k - 1] + 2 * width, breaks[k] - 2 * width, breaks[k] - width]);
        }
        return Mesh.Through(timeline, [.. nodes]);
    }
}
