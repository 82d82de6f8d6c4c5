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
    /// <summary>How far the central path is followed. A variable that cannot grow has then fallen to about this.</summary>
    private const double PathEnd = 1e-9;

    /// <summary>A variable that is still this large there, also beside its dual slack, can grow.</summary>
    private const double Growing = 1e-3;

    /// <summary>The cones at an impulse. The slacks of the rows that are to have no impulse are free from the start.</summary>
    public static ConeKind?[] Relax(StagePatterns patterns, IEnumerable<int> unpricedRows, SolveContext context)
    {
        SparseMatrix columns = patterns.StateColumns;
        var relaxed = new ConeKind?[columns.Columns];
        foreach (int row in unpricedRows)
            relaxed[patterns.BalanceSlacks[row]] = ConeKind.Free;
        for (bool found = !EachHasOwnRow(columns); found;)
        {
            Cone[] cones = patterns.StateCones(new double[columns.Rows], relaxed);
            var program = ConicProgram.Of(columns, cones, new double[columns.Rows], new double[columns.Columns]);
            using var method = ConicMethod.For(program, context);
            method.FollowCentralPath(new(Feasibility: PathEnd, AbsoluteGap: PathEnd));
            found = false;
            foreach ((int start, int size, ConeKind kind) in ConeLists.Constraints(cones))
            {
                double x = Vectors.MaxAbs(method.Point.X.Slice(start, size)), z = Vectors.MaxAbs(method.Point.Z.Slice(start, size));
                if (kind == ConeKind.Free || !(x > Growing * z && x > Growing))
                    continue;
                relaxed.AsSpan(start, size).Fill(ConeKind.Free);
                foreach (int entry in SignedEntries(kind, size))
                    relaxed[start + entry] = ConeKind.Nonnegative;
                if (SignedEntries(kind, size).Any())
                    context.Log?.Write($"impulses: a cone can grow without limit, and keeps only the signs of its entries there");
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
