using static Sccp.Conic.Narrow.NarrowSettings;

namespace Sccp.Conic.Narrow;

/// <summary>
/// Solves a <see cref="NarrowProgram"/> by Mehrotra's predictor-corrector method. It proves nothing, and does not tell why a program
/// has no optimum.
/// </summary>
internal static unsafe class NarrowSolver
{
    /// <summary>An optimum, or null if the iterations find none.</summary>
    public static NarrowSolution? Solve(NarrowProgram program, SolveContext context) => Run(program, context, valuesOnly: false);

    /// <summary>The columns' values at an optimum, or null if the iterations find none.</summary>
    public static double[][]? Values(NarrowProgram program, SolveContext context) => Run(program, context, valuesOnly: true)?.Values;

    private static NarrowSolution? Run(NarrowProgram program, SolveContext context, bool valuesOnly)
    {
        context.Log?.Write($"narrow: {program.Stages} stages of {program.Rows.Count} rows and {program.Columns.Count} columns");
        using var iterate = new NarrowIterate(program, context);
        var face = new FaceFinder(iterate, context.Log, valuesOnly);
        var taken = new StepTaken(0, 0, StartingProduct);
        double leastGap = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Totals predicted = Predict(iterate, taken);
            double product = predicted.Gap / Math.Max(iterate.Bounds, 1);
            context.Log?.Write(
                $"narrow {iteration,3}: cost {predicted.Cost:E9}, slack × price {product:E2}, steps {taken.Primal:F3} {taken.Dual:F3}");
            if (!(predicted.Gap <= Divergence * leastGap))
                break;
            leastGap = Math.Min(leastGap, predicted.Gap);

            if (product <= SnappingProduct)
            {
                face.Try();
                if (face.IsExact || product <= LeastProduct)
                    break;
                predicted = Predict(iterate, new(0, 0, product));
            }
            bool mayOverstep = product > LeastProductToOverstep && iteration < MostOversteps;
            taken = Step(Correct(iterate, predicted, product), iterate.Bounds, mayOverstep);
            context.Iterations++;
            context.PartitionIterations++;
        }
        if (!face.IsExact)
            context.Log?.Write($"narrow: no face fits exactly");
        return face.Best;
    }

    /// <summary>
    /// Among many stages some variable always blocks the step early, and the more stages the earlier. So a short step is made longer,
    /// and the few variables that it would take too far stop short. The next step mends the rows that this disturbs.
    /// </summary>
    private static StepTaken Step(Totals step, double bounds, bool mayOverstep)
    {
        double primal = Math.Min(1, StepShare / step.PrimalFall), dual = Math.Min(1, StepShare / step.DualFall);
        double product = step.GapAfter(primal, dual) / Math.Max(bounds, 1);
        return mayOverstep && Math.Min(primal, dual) < LongEnough
            ? new(Longer(primal), Longer(dual), product) { Kept = KeptInOverstep }
            : new(primal, dual, product);

        static double Longer(double length) => Math.Max(length, Math.Min(LongEnough, MostOverstep * length));
    }

    /// <summary>Takes the last step, and finds the next one toward a gap of zero.</summary>
    private static Totals Predict(NarrowIterate iterate, StepTaken taken)
    {
        iterate.MoveMultipliers(taken.Dual);
        var projection = new Projection((variables, step, worth) => variables.Predict(step, worth, taken), Complete);
        return iterate.Project(projection with { NeedsWorth = true, Shift = DualShift });
    }

    /// <summary>The further the predicted step could go, the smaller the gap that the corrected one aims at.</summary>
    private static Totals Correct(NarrowIterate iterate, Totals predicted, double product)
    {
        double primal = Math.Min(1, 1 / predicted.PrimalFall), dual = Math.Min(1, 1 / predicted.DualFall);
        double left = Math.Clamp(predicted.GapAfter(primal, dual) / predicted.Gap, 0, 1), target = product * left * left * left;
        return iterate.Project(new((variables, step, _) => variables.Correct(step, target), Complete));
    }

    private static void Complete(Variables variables, int step, Lanes* push) => variables.Complete(step, push);
}
