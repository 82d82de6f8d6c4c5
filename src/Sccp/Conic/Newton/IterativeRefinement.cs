using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic.Newton;

/// <summary>
/// Removes what a solution of the Newton system misses in A dx − H dy = p and in the free columns. The corrections are combined by
/// least squares (generalised conjugate residuals), which converges where a few pivots are far off and plain refinement would not.
/// </summary>
internal sealed class IterativeRefinement(ConicProgram program, NewtonSystem newton)
{
    private readonly FreeColumns free = newton.Free;
    private readonly LongVector primalError = newton.Workspace.Take(program.Rows);
    private readonly LongVector dualError = newton.Workspace.Take(newton.Free.Count == 0 ? 0 : program.Columns);

    /// <summary>The errors of the rows and then of the free columns, each over its tolerance.</summary>
    private readonly LongVector error = newton.Workspace.Take(program.Rows + newton.Free.Count);

    private readonly List<(Direction Correction, LongVector Effect)> corrections = [];

    /// <summary>The first correction of the latest refinement that made any.</summary>
    public Direction FirstCorrection => corrections[0].Correction;

    private LongVectors Vectors => newton.Vectors;

    /// <summary>Refines a solution until its errors, at their natural scales, are within the tolerances or no longer fall.</summary>
    /// <returns>The largest error before and after, as multiples of the tolerances.</returns>
    public (double Before, double After) Refine(LongVector? p, Direction direction, PrimalDual tolerances)
    {
        Vectors.Assign(1, p, primalError);
        AddRows(-1, direction);
        Weigh(primalError, -1, direction.FreeError, tolerances, error);
        double before = Vectors.MaxAbs(error), after = before;
        double squares = before > 1 ? Vectors.Dot(error, error) : 0;
        for (int count = 0, idle = 0; after > 1 && IsWorthAnother(after, count, idle); count++)
        {
            (Direction correction, LongVector effect) = NextCorrection(count, direction, tolerances);
            double amount = Vectors.Dot(effect, error) / Vectors.Dot(effect, effect);
            if (!double.IsFinite(amount))
                break;
            direction.Add(amount, correction);
            Vectors.AddScaled(-amount, effect, error);
            double now = Vectors.Dot(error, error);
            idle = now > squares / 2 ? idle + 1 : 0;
            squares = now;
            after = Vectors.MaxAbs(error);
        }
        return (before, after);
    }

    private bool IsWorthAnother(double largestError, int count, int idle) =>
        newton.Factors >= Factors.Shifted && program.Lines < Refining.MostLinesForMany && largestError > Refining.GraveError
        && newton.Work <= Recovering.MostWorkToRedo
            ? count < Refining.MostCorrectionsWhenShifted && idle < Refining.PatienceWhenShifted
            : count < Refining.MostCorrections && idle < Refining.Patience;

    /// <summary>Solves for the present error, and makes the correction's effect orthogonal to those of the earlier ones.</summary>
    private (Direction, LongVector) NextCorrection(int count, Direction direction, PrimalDual tolerances)
    {
        if (corrections.Count == count)
            corrections.Add((newton.NewDirection(), newton.Workspace.Take(error.Length)));
        (Direction correction, LongVector effect) = corrections[count];
        Vectors.Multiply(tolerances.Primal, program.RowScales, error, primalError);
        free.Spread(-1, direction.FreeError, dualError);
        newton.Solve(primalError, free.Count == 0 ? default(LongVector?) : dualError, null, correction);

        Vectors.AddScaled(-1, direction.FreeError, correction.FreeError);
        Vectors.Assign(0, null, primalError);
        AddRows(1, correction);
        Weigh(primalError, 1, correction.FreeError, tolerances, effect);
        for (int k = 0; k < count; k++)
        {
            (Direction earlier, LongVector earlierEffect) = corrections[k];
            double overlap = Vectors.Dot(effect, earlierEffect) / Vectors.Dot(earlierEffect, earlierEffect);
            correction.Add(-overlap, earlier);
            Vectors.AddScaled(-overlap, earlierEffect, effect);
        }
        return (correction, effect);
    }

    /// <summary>Adds a multiple of A dx − H dy to the primal error.</summary>
    private void AddRows(double factor, Direction direction)
    {
        newton.A.MultiplyAdd(factor, direction.X, primalError);
        newton.H?.MultiplyAdd(-factor, direction.Y, primalError);
    }

    private void Weigh(LongVector rows, double sign, LongVector freeError, PrimalDual tolerances, LongVector weighted)
    {
        Vectors.Divide(1 / tolerances.Primal, rows, program.RowScales, weighted);
        for (int k = 0; k < free.Count; k++)
            weighted[rows.Length + k] = sign * freeError[k] / (tolerances.Dual * free.DualScale(k));
    }
}
