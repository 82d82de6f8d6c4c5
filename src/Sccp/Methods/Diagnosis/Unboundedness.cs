using Sccp.Conic;
using Sccp.Methods.Searching;
using Sccp.Transcription;

namespace Sccp.Methods.Diagnosis;

/// <summary>Proves a problem unbounded, by a verified plan and an improving ray.</summary>
internal static class Unboundedness
{
    /// <summary>
    /// Looks for a ray once the dual has proved infeasible. One that pays only for a short while is hidden on a coarse mesh, but
    /// weights are linear within a period, so it must pay at one end of one.
    /// </summary>
    /// <exception cref="NoOptimumException">There is a ray.</exception>
    public static void Seek(Search search)
    {
        double[] breaks = search.Timeline.Breaks;
        foreach (double edge in (double[])[1e-1, 1e-3, 1e-6])
        {
            var nodes = new List<double>();
            for (int k = 1; k < breaks.Length; k++)
            {
                double width = edge * (breaks[k] - breaks[k - 1]);
                nodes.AddRange([breaks[k - 1] + width, breaks[k - 1] + 2 * width, breaks[k] - 2 * width, breaks[k] - width]);
            }
            using var run = new ChainRun(search.PlanChain(Mesh.Through(search.Timeline, [.. nodes])), search.Context);
            if (run.Solve(search.GoalAt(1), Search.Tolerated) == Outcome.Unbounded)
                throw new NoOptimumException(run.Plan());
        }
        search.Notes.Add("The dual has no feasible prices, so one bound is missing. The problem may be unbounded, but no ray proves it.");
    }

    /// <summary>The controls and states that take part in a ray, the largest first.</summary>
    public static ConstraintId[] Runaway(Search search, Course ray)
    {
        var sizes = new Suspects(search.Problem);
        foreach (Cell cell in ray.Rates)
            sizes.Add(ConstraintGroup.K3, cell.Cones.Span[..search.Problem.Data.G.Columns]);
        foreach (Cell cell in ray.States)
            sizes.Add(ConstraintGroup.K4, cell.Cones.Span[..search.Problem.Data.F.Columns]);
        return sizes.Foremost();
    }
}
