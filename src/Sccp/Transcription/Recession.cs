using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Transcription;

/// <summary>
/// Finds the state variables and slacks that can grow without limit at one instant, such as the bound of an epigraph. An impulse pays
/// nothing for them, so its dual slack there has no interior. Their cones are widened at impulses until it has, which is always valid:
/// a curved cone first keeps only the signs of its entries, and then each entry that can still grow is freed.
/// </summary>
internal static class Recession
{
    public static ConeKind?[] Relax(StagePatterns patterns, SolveContext context)
    {
        SparseMatrix columns = patterns.StateColumns;
        var relaxed = new ConeKind?[columns.Columns];
        for (bool found = !EachHasOwnRow(columns); found;)
        {
            Cone[] cones = patterns.StateCones(new double[columns.Rows], relaxed);
            var program = ConicProgram.Of(columns, cones, new double[columns.Rows], new double[columns.Columns]);
            using var method = ConicMethod.For(program, context);
            method.FollowCentralPath(new(Feasibility: 1e-9, AbsoluteGap: 1e-9));
            found = false;
            foreach ((int start, int size, ConeKind kind) in ConeLists.Constraints(cones))
            {
                double x = Vectors.MaxAbs(method.Point.X.Slice(start, size)), z = Vectors.MaxAbs(method.Point.Z.Slice(start, size));
                if (kind == ConeKind.Free || !(x > 1e-3 * z && x > 1e-3))
                    continue;
                relaxed.AsSpan(start, size).Fill(ConeKind.Free);
                foreach (int entry in SignedEntries(kind, size))
                    relaxed[start + entry] = ConeKind.Nonnegative;
                found = true;
            }
        }
        return relaxed;
    }

    /// <summary>The entries of a curved cone that are never negative, and that need not grow when others do.</summary>
    private static IEnumerable<int> SignedEntries(ConeKind kind, int size) => kind switch
    {
        ConeKind.RotatedSecondOrder or ConeKind.Power => [0, 1],
        ConeKind.Exponential => [1, 2],
        ConeKind.Semidefinite => Diagonal((int)Math.Sqrt(2 * size)),
        _ => [],
    };

    private static IEnumerable<int> Diagonal(int order) => Enumerable.Range(0, order).Select(j => j * order - j * (j - 1) / 2);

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
