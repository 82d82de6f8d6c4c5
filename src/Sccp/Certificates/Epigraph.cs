using System.Collections.Immutable;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>
/// A variable y that stands only for a sum of squares, through the rotated cone 2 y s ≥ ‖parts‖² with a constant s. y is linear on
/// each interval, and so overstates the squares. A plan is worth what it would be with y = ‖parts‖² / 2s at every instant.
/// </summary>
/// <param name="IsState">Whether y is a state with its cone in K1, and not a control with its cone in K2.</param>
/// <param name="Variable">The column of y.</param>
/// <param name="Row">The cone's first row, which is y. The second is s.</param>
/// <param name="Size">The cone's rows.</param>
internal sealed record Epigraph(bool IsState, int Variable, int Row, int Size)
{
    public static Epigraph[] Of(Problem problem, ImmutableArray<ConstraintId> variables)
    {
        var found = new List<Epigraph>();
        foreach ((ConstraintGroup group, int variable) in variables)
        {
            bool isState = group == ConstraintGroup.K4;
            int row = (isState ? problem.F : problem.H).RowsOf(variable)[0];
            int size = ConeLists.Constraints((isState ? problem.K1 : problem.K2).AsSpan()).Find(block => block.Start == row).Size;
            found.Add(new(isState, variable, row, size));
        }
        return [.. found];
    }

    /// <summary>The mean of ‖parts‖² / 2s over a piece, from the cone's rows at its two ends.</summary>
    public static double Mean(ReadOnlySpan<double> start, ReadOnlySpan<double> end)
    {
        double sum = 0;
        for (int i = 2; i < start.Length; i++)
            sum += (start[i] * start[i] + start[i] * end[i] + end[i] * end[i]) / 3;
        return sum / (2 * start[1]);
    }

    /// <summary>The cone's rows, given r or b, the running totals, and the states or controls.</summary>
    public void Rows(Problem problem, ReadOnlySpan<double> given, ReadOnlySpan<double> totals, ReadOnlySpan<double> now, Span<double> rows)
    {
        SparseMatrix g = problem.G.Transpose(), own = (IsState ? problem.F : problem.H).Transpose();
        for (int i = 0; i < Size; i++)
            rows[i] = given[Row + i] - (IsState ? g.ColumnDot(Row + i, totals) : 0) - own.ColumnDot(Row + i, now);
    }
}
