using Sccp.Conic;
using Sccp.Methods.Shortening;
using Sccp.Problems;

namespace Sccp.Methods.Narrow;

/// <summary>
/// The method for linear problems of many periods and few rows. It solves one program on the data's own mesh. Running costs can make
/// rates switch within periods, and then it cuts those periods at the switches and solves again.
/// </summary>
internal sealed class NarrowMethod : IMethod
{
    /// <summary>
    /// Merging may cost this share of the allowed gap: enough to undo the halving where it was idle, and to blur no switch.
    /// </summary>
    private const double FreeMerge = 1e-3;

    public string Name => "narrow";

    public Ending Solve(Incumbent best, SolveContext context)
    {
        Problem problem = best.Problem;
        if (!Suits(problem))
            return Ending.Declined("the problem is not linear, long and narrow");
        double[] nodes = Breaks.Of(problem);
        var watch = new ProgressWatch(NarrowShape.Patience);
        while (true)
        {
            context.LargestPartition = Math.Max(context.LargestPartition, nodes.Length - 1);
            var stages = new SeparatedStages(problem, nodes);
            if (stages.Model.Solve(context) is not { } optimum)
                return Ending.Declined("its program shows no optimum");

            // With no halves the optimum is exact, so this round is the last, and only its decisive plan need be audited.
            bool isHalved = stages.Grid.Kinds.Contains(StageKind.FirstHalf);
            double[][] values = (isHalved ? null : stages.Model.Decide(context)) ?? optimum.Values;
            if (!Offer(best, stages, optimum with { Values = values }, context))
                return Ending.Declined("the verifier refused its plan or its prices");
            if (isHalved && !best.MeetsTarget && stages.Model.BreakTies(stages.Omitted(), context) is { } sharper)
            {
                values = sharper;
                best.Offer(best.Examine(SeparatedReading.Plan(problem, stages.Grid, values)));
            }
            best.Report(nodes.Length - 1);
            context.Log?.Write($"narrow: {nodes.Length - 1} intervals, gap {best.Gap:E2}, allowed {best.Allowed:E2}");
            if (best.MeetsTarget)
            {
                if (isHalved)
                    NodeDropping.Apply(best, mostLoss: FreeMerge * best.Allowed);
                return Ending.Finished;
            }

            double[] finer = SwitchCuts.Refine(stages.Grid, stages.Model, stages.Gaps(values), best.Allowed);
            if (finer.Length == nodes.Length || !watch.GoesOn(best.Gap, best.Terms))
                return Ending.Declined("finer meshes do not narrow its gap");
            nodes = finer;
        }
    }

    /// <summary>Whether a problem is linear, and long and narrow enough for this method to be the fastest.</summary>
    private static bool Suits(Problem problem)
    {
        Schedule[] data = [problem.Alpha, problem.A, problem.B, problem.Gamma, problem.C, problem.D];
        return problem.K1.Concat(problem.K2).Concat(problem.K3).Concat(problem.K4).All(cone => cone.IsLinear)
            && NarrowShape.Suits(
                periods: data.Max(schedule => schedule.Times.Length),
                levels: problem.G.Indices.Distinct().Count(),
                entries: problem.G.Count + problem.F.Count + problem.H.Count);
    }

    private static bool Offer(Incumbent best, SeparatedStages stages, StageOptimum optimum, SolveContext context)
    {
        Audited<DualTrajectory>? prices = null;
        context.Certification.Start();
        Audited<PrimalTrajectory> plan = context.Pool.Alongside(
            () => best.Examine(SeparatedReading.Plan(best.Problem, stages.Grid, optimum.Values)),
            () => prices = best.Examine(SeparatedReading.Prices(stages, optimum.Prices)));
        context.Certification.Stop();
        return best.Offer(plan) & best.Offer(prices!);
    }
}
