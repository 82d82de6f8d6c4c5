using Sccp.Conic;
using Sccp.Conic.Narrow;
using Sccp.Methods.Dynamics;
using Sccp.Problems;

namespace Sccp.Methods.Narrow;

/// <summary>
/// The narrow method for stores that decay, cycle or are sized. A plan in steps and its prices come from two programs. Each is
/// solved again, on a mesh that is cut at the switches, only while the gap is not met.
/// </summary>
internal sealed class NarrowDynamicMethod : IDynamicMethod
{
    /// <summary>The most that ρT may be. The programs are in the money of time 0, so late prices lose that many digits, base e.</summary>
    private const double DeepestDiscount = 7;

    /// <summary>
    /// If the switches hold less than this share of the gap, the rest is from stores whose prices follow another's bend. That part
    /// falls only in proportion to the intervals' length, so all are halved, unless the gap is too far off for that.
    /// </summary>
    private const double LeastExplained = 0.2, FarthestByHalving = 4;

    public string Name => "narrow";

    public Ending Solve(DynamicIncumbent best, SolveContext context)
    {
        DynamicProblem problem = best.Problem;
        double[] nodes = problem.Breaks();
        if (!Suits(problem, nodes))
            return Ending.Declined("the problem is not one of a few stores over many periods");
        var watch = new ProgressWatch(NarrowShape.Patience);
        while (true)
        {
            context.LargestPartition = Math.Max(context.LargestPartition, nodes.Length - 1);
            if (!OfferPlan(best, nodes, context))
                return Ending.Declined("it found no plan that the verifier accepts");
            best.Report(nodes.Length - 1);
            if (best.MeetsTarget)
                return Ending.Finished;

            var relaxed = new DynamicStages(problem, nodes, isRelaxed: true);
            var reading = new DynamicStageReading(problem, relaxed);
            if (relaxed.Model.Solve(context) is not { } optimum || !best.Offer(reading.Prices(optimum.Prices)))
                return Ending.Declined("it found no prices that the verifier accepts");
            best.Report(nodes.Length - 1);
            context.Log?.Write($"narrow: {nodes.Length - 1} intervals, gap {best.Gap:E2}, allowed {best.Allowed:E2}");
            if (best.MeetsTarget)
                return Ending.Finished;

            double[] gaps = reading.Gaps(optimum), finer = SwitchCuts.Refine(relaxed.Grid, relaxed.Model, gaps, best.Allowed);
            if (gaps.Sum() < LeastExplained * best.Gap && best.Gap < FarthestByHalving * best.Allowed)
                finer = TimeAxis.Union([.. finer, .. finer.Zip(finer.Skip(1), (start, end) => (start + end) / 2)], problem.Horizon);
            if (finer.Length == nodes.Length || !watch.GoesOn(best.Gap, best.Terms))
                return Ending.Declined("finer meshes do not narrow its gap");
            nodes = finer;
        }
    }

    private static bool OfferPlan(DynamicIncumbent best, double[] nodes, SolveContext context)
    {
        var steps = new DynamicStages(best.Problem, nodes, isRelaxed: false);
        if (steps.Model.Solve(context) is not { } optimum)
            return false;
        double[][] values = steps.Model.Decide(context) ?? optimum.Values;
        var reading = new DynamicStageReading(best.Problem, steps);
        return best.Offer(best.Examine(nodes, reading.Controls(values), reading.Start(values), reading.Choices(values)));
    }

    /// <summary>Whether a problem is linear, in steps, long and narrow, with no state that feeds another.</summary>
    private static bool Suits(DynamicProblem problem, double[] nodes)
    {
        int choices = problem.Choices.Length + problem.States.Count(state => state.Initial is null);
        int entries = problem.PathForms.Sum(form => form.Terms.Length) + problem.PointRows.Sum(form => form.Terms.Length);
        double longest = nodes.Skip(1).Zip(nodes, (end, start) => end - start).Max();
        return NarrowShape.Suits(nodes.Length - 1, problem.States.Length, entries)
            && problem is { States: [_, ..], RunningSquares: [], PointSquares: [] }
            && choices <= NarrowProgram.MostChoices
            && Math.Abs(problem.Discount) * problem.Horizon <= DeepestDiscount
            && problem.PathForms.All(form => form.Offset.Degree == 0 && form.Terms.All(term => term.Coefficient.Degree == 0))
            && problem.States.Index().All(state => state.Item.Rate.Terms.All(term => IsFlowOrSlowDecay(term, state.Index)))
            && problem.Constraints.All(constraint => constraint.Cone.IsLinear && LimitsFlowsOrLevels(constraint.Rows[0]))
            && problem.Conditions.All(condition => condition.Cone.IsLinear && ReadsOneLaterInstant(condition.Rows[0]));

        bool IsFlowOrSlowDecay(PathTerm term, int state) => term.Unknown.Kind != UnknownKind.State
            || (term.Unknown.Index == state && (term.Coefficient.Largest + Math.Abs(problem.Discount)) * longest <= Bend.Steepest);
    }

    private static bool LimitsFlowsOrLevels(PathForm row) =>
        row.Terms.Any(term => term.Unknown.Kind == UnknownKind.Control) != row.Terms.Any(term => term.Unknown.Kind == UnknownKind.State);

    private static bool ReadsOneLaterInstant(PointForm row) =>
        row.Terms.Where(term => term.Unknown.Kind == UnknownKind.State && term.Time > 0)
            .DistinctBy(term => (term.Time, term.Side))
            .Count() <= 1;
}
