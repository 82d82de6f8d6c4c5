using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Files;

namespace Sccp.Bench.Suites;

/// <summary>The rest of a horizon after a disturbance, solved from the earlier solution and solved cold.</summary>
internal static class Replanning
{
    private const double Disturbance = 0.01;
    private const double ShareOfPlanDone = 0.1;
    private const int Draws = 10;

    public static Table Compare(Session session)
    {
        var table = new Table("case", "from the earlier plan, s", "iterations", "cold, s", "iterations", "cold / warm", "least");
        session.Measure(table, ["line-100", "fab-hvlm", "reentrant-100", "mcqn-100"], problem =>
        {
            Formulation formulation = ProblemFile.Read(problem.Network ?? problem.File).Formulation;
            // Only the adaptive method starts from an earlier plan.
            SolverOptions options = session.Options with { Method = SolveMethod.Adaptive };
            Result earlier = formulation.Solve(options);
            Draw[] draws = [.. Enumerable.Range(1, Draws).Select(seed => Disturb(formulation, earlier, new(seed), options))];
            Figure[] ratios = Array.ConvertAll(draws, draw => Figure.Ratio(draw.Cold.Seconds, draw.Warm.Seconds));
            table.Row(
                [
                    problem, .. Means([.. draws.Select(draw => draw.Warm)]), .. Means([.. draws.Select(draw => draw.Cold)]),
                    Figure.GeometricMean(ratios), ratios.MinBy(ratio => ratio.Value),
                ]);
        });
        return table;
    }

    private static Draw Disturb(Formulation formulation, Result earlier, Random random, SolverOptions options)
    {
        double now = ShareOfPlanDone * earlier.Solution.Optimal().Primal!.Times[^1];
        var observed = earlier.Levels.ToDictionary(
            level => level.Name, level => Math.Max(0, level.At(now)) * (random.Next(2) == 0 ? 1 - Disturbance : 1 + Disturbance));
        var warm = Meter.Measure(() => formulation.Replan(now, observed, earlier).Solve(options).Solution.Optimal());
        var cold = Meter.Measure(() => formulation.Replan(now, observed).Solve(options).Solution.Optimal());
        Agreement.RequireOverlap(warm.Value, cold.Value);
        return new(warm, cold);
    }

    private static object[] Means(Sample<Solution>[] samples) =>
        [new Figure(samples.Average(sample => sample.Seconds)), new Figure(samples.Average(sample => sample.Value.Statistics.Iterations))];

    private sealed record Draw(Sample<Solution> Warm, Sample<Solution> Cold);
}
