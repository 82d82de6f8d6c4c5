using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Solving.Discretization;

/// <summary>
/// Finds the state variables and slacks that can grow without limit at one instant, such as the bound of an epigraph. An impulse pays
/// nothing for them, so its dual slack there has no interior. Freeing them at impulses sets that slack to zero, which is always valid.
/// </summary>
internal static class Recession
{
    public static bool[] Escaping(StagePatterns patterns, SolveContext context)
    {
        SparseMatrix columns = patterns.StateColumns;
        bool[] escaping = new bool[columns.Columns];
        for (bool found = !EachHasOwnRow(columns); found;)
        {
            Cone[] cones = patterns.StateCones(new double[columns.Rows], escaping);
            var program = ConicProgram.Of(columns, cones, new double[columns.Rows], new double[columns.Columns]);
            using var method = ConicMethod.For(program, context);
            method.FollowCentralPath(new(Feasibility: 1e-9, AbsoluteGap: 1e-9));
            found = false;
            foreach ((int start, int size, ConeKind kind) in ConeLists.Constraints(cones))
            {
                double x = Vectors.MaxAbs(method.Point.X.Slice(start, size)), z = Vectors.MaxAbs(method.Point.Z.Slice(start, size));
                if (kind != ConeKind.Free && x > 1e-3 * z && x > 1e-3)
                {
                    escaping.AsSpan(start, size).Fill(true);
                    found = true;
                }
            }
        }
        return escaping;
    }

    /// <summary>Whether each column has a single entry, in a row of its own, so that nothing can move at all.</summary>
    private static bool EachHasOwnRow(SparseMatrix columns)
    {
        bool[] taken = new bool[columns.Rows];
        for (int j = 0; j < columns.Columns; j++)
        {
            if (columns.RowsOf(j) is not [int row] || taken[row])
                return false;
            taken[row] = true;
        }
        return true;
    }
}
