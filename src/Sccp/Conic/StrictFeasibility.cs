using Sccp.Conic.Cones;

namespace Sccp.Conic;

/// <summary>Tests whether a program, or its dual, has a feasible point in the interior of its cones.</summary>
internal static class StrictFeasibility
{
    /// <summary>A margin below this, in a program whose numbers are of order one, cannot be told from none.</summary>
    private const double LeastMargin = 1e-8;

    /// <summary>Maximises the margin t ≤ 1 in A(x + te) = b.</summary>
    public static bool OfPrimal(ConicProgram program, SolveContext context)
    {
        int rows = program.Rows;
        int margin = program.Columns;
        double[] centre = Centre(program);
        List<MatrixEntry> entries = [.. program.Entries(), new(rows, margin, 1), new(rows, margin + 1, 1)];
        entries.AddRange(program.Entries().Select(entry => new MatrixEntry(entry.Row, margin, entry.Value * centre[entry.Column])));
        var widened = ConicProgram.Of(
            SparseMatrix.FromEntries(rows + 1, margin + 2, entries), [.. program.Cones, Cone.Nonnegative(2)],
            [.. program.B, 1], [.. new double[margin], 1, 0]);
        return Solve(widened, context) is { PrimalValue: > LeastMargin };
    }

    /// <summary>Maximises the margin t ≤ 1 in A'y − c − te ∈ K*, whose multiplier is the further row below.</summary>
    public static bool OfDual(ConicProgram program, SolveContext context)
    {
        int rows = program.Rows;
        int columns = program.Columns;
        List<MatrixEntry> entries = [.. program.Entries(), new(rows, columns, 1)];
        entries.AddRange(Centre(program).Select((value, column) => new MatrixEntry(rows, column, value)));
        var deepened = ConicProgram.Of(
            SparseMatrix.FromEntries(rows + 1, columns + 1, entries), [.. program.Cones, Cone.Nonnegative(1)],
            [.. new double[rows], 1], [.. program.C, -1]);
        return Solve(deepened, context) is { DualValue: < -LeastMargin };
    }

    private static double[] Centre(ConicProgram program)
    {
        var centre = new Iterate(0, program.Columns);
        ConeProduct.AddCentre(program, new(1), centre);
        return [.. centre.X.Span];
    }

    private static Residuals? Solve(ConicProgram program, SolveContext context)
    {
        // A gap this many times the goal's is still a tenth of the least margin.
        const double Tolerated = 10;
        var goal = new Goal(Feasibility: 1e-10, AbsoluteGap: LeastMargin / 100, RelativeGap: 1e-2);
        using var method = ConicMethod.For(program, context);
        return method.Solve(goal, Tolerated) <= Outcome.Stalled && goal.Miss(method.Residuals) <= Tolerated ? method.Residuals : null;
    }
}
