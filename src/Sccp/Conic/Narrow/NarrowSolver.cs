using static Sccp.Conic.Narrow.NarrowSettings;

namespace Sccp.Conic.Narrow;

/// <summary>
/// Solves a <see cref="NarrowProgram"/> by Mehrotra's predictor-corrector method, and ends by projecting onto the optimal face (Ye, 1992),
/// so that values lie exactly on their bounds. It proves nothing, and does not tell why a program has no optimum.
/// </summary>
internal sealed unsafe class NarrowSolver(NarrowIterate iterate, SolveContext context, bool valuesOnly)
{
    /// <summary>The last values that fitted a face.</summary>
    private (double[][] Values, double[] Choices)? onFace;

    /// <summary>An optimum, or null if the iterations find none.</summary>
    public static NarrowSolution? Solve(NarrowProgram program, SolveContext context) => Solve(program, context, valuesOnly: false);

    /// <summary>The columns' values at an optimum, or null if the iterations find none.</summary>
    public static double[][]? Values(NarrowProgram program, SolveContext context) => Solve(program, context, valuesOnly: true)?.Values;

    private static NarrowSolution? Solve(NarrowProgram program, SolveContext context, bool valuesOnly)
    {
        context.Log?.Write($"narrow: {program.Stages} stages of {program.Rows.Count} rows and {program.Columns.Count} columns");
        using var iterate = new NarrowIterate(program, context);
        return new NarrowSolver(iterate, context, valuesOnly).Run();
    }

    private NarrowSolution? Run()
    {
        var taken = new StepTaken(0, 0, StartingProduct);
        double leastGap = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Totals predicted = Predict(taken);
            double product = predicted.Gap / Math.Max(iterate.Bounds, 1);
            context.Log?.Write($"narrow {iteration,3}: cost {predicted.Cost:E9}, slack × price {product:E2}, {taken.Primal:F3} {taken.Dual:F3}");
            if (!(predicted.Gap <= Divergence * leastGap))
                break;
            leastGap = Math.Min(leastGap, predicted.Gap);

            if (product <= SnappingProduct)
            {
                if (Snap() is { } optimum)
                    return optimum;
                if (product <= LeastProduct)
                    break;
                predicted = Predict(new(0, 0, product));
            }
            Totals corrected = Correct(predicted, product);
            double primal = Length(corrected.PrimalFall), dual = Length(corrected.DualFall);
            taken = new(primal, dual, corrected.GapAfter(primal, dual) / Math.Max(iterate.Bounds, 1));
            context.Iterations++;
            context.PartitionIterations++;
        }
        if (leastGap > SnappingProduct * iterate.Bounds)
            return null;

        context.Log?.Write($"narrow: no face fits, so the interior point stands");
        var (values, choices) = onFace ?? iterate.Values(share: 0, FaceTolerance);
        return new(values, choices, iterate.Multipliers(share: 0), new bool[values[0].Length]);
    }

    private static double Length(double fall) => Math.Min(1, StepShare / fall);

    /// <summary>Takes the last step, and finds the next one toward a gap of zero.</summary>
    private Totals Predict(StepTaken taken)
    {
        iterate.MoveMultipliers(taken.Dual);
        return iterate.Project(new((variables, step, worth) => variables.Predict(step, worth, taken), Complete)
        {
            NeedsWorth = true,
            Shift = DualShift,
        });
    }

    /// <summary>The further the predicted step could go, the smaller the gap that the corrected one aims at.</summary>
    private Totals Correct(Totals predicted, double product)
    {
        double primal = Math.Min(1, 1 / predicted.PrimalFall), dual = Math.Min(1, 1 / predicted.DualFall);
        double left = Math.Clamp(predicted.GapAfter(primal, dual) / predicted.Gap, 0, 1), target = product * left * left * left;
        return iterate.Project(new((variables, step, _) => variables.Correct(step, target), Complete));
    }

    private static void Complete(Variables variables, int step, Lanes* push) => variables.Complete(step, push);

    /// <summary>
    /// Projects the values, and then the multipliers, onto the face that the predicted step points to. Null if either misfits.
    /// </summary>
    private NarrowSolution? Snap()
    {
        double violation = ProjectValues((variables, step, _) => variables.Snap(step), FaceShift);
        if (violation is > Exact and < Mendable)
            violation = ProjectValues((_, _, _) => { }, shift: null);
        context.Log?.Write($"narrow: values on a face miss by {violation:E1}");
        if (!(violation <= FaceTolerance + Rounding * iterate.LargestAmount))
            return null;
        var (values, choices) = iterate.Values(share: 1, FaceTolerance);
        if (valuesOnly)
            return new(values, choices, [], []);
        onFace = (values, choices);

        iterate.MoveMultipliers(0);
        Totals priced = iterate.Project(
            new((variables, step, worth) => variables.Price(step, worth), (variables, step, push) => variables.CompletePrice(step, push))
            {
                NeedsWorth = true,
                IsAlongFace = true,
            });
        context.Log?.Write($"narrow: its multipliers miss by {priced.Violation:E1}");
        return priced.Violation <= PriceTolerance ? new(values, choices, iterate.Multipliers(share: 1), Ties()) : null;
    }

    /// <summary>Projects a step onto the face, and returns how far it misses the bounds and the rows.</summary>
    private double ProjectValues(StepWork propose, double? shift)
    {
        iterate.MoveMultipliers(0);
        Totals face = iterate.Project(new(propose, (variables, step, push) => variables.CompleteSnap(step, push)) { Shift = shift });

        // A shifted projection leaves a residual of the shift times δy.
        return Math.Max(face.Violation, FaceShift * iterate.LargestMultiplierStep());
    }

    private bool[] Ties()
    {
        iterate.Project(new((variables, step, _) => variables.Probe(step), (variables, step, push) => variables.Push(step, push))
        {
            IsAlongFace = true,
        });
        return iterate.Moving(TiedStep);
    }
}
