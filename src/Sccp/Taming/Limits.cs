using System.Collections.Immutable;

namespace Sccp.Taming;

/// <summary>Tells the rows whose datum is a plain upper limit.</summary>
internal static class Limits
{
    /// <summary>
    /// For each row, whether a larger datum only gives more room. That is so in a nonnegative row, and in a row that bounds a curved
    /// block and holds no variable, like the R of ‖x‖ ≤ R.
    /// </summary>
    public static bool[] RowsIn(ImmutableArray<Cone> cones, params ReadOnlySpan<SparseMatrix> matrices)
    {
        bool[] isConstant = new bool[matrices[0].Rows], isLimit = new bool[isConstant.Length];
        isConstant.AsSpan().Fill(true);
        foreach (SparseMatrix matrix in matrices)
        {
            foreach (int row in matrix.Indices)
                isConstant[row] = false;
        }
        int start = 0;
        foreach (Cone cone in cones)
        {
            int[] bounding = [.. BoundingEntries(cone).Select(entry => start + entry)];
            bool limits = cone.IsLinear || Array.TrueForAll(bounding, row => isConstant[row]);
            foreach (int row in bounding)
                isLimit[row] = limits;
            start += cone.Size;
        }
        return isLimit;
    }

    private static IEnumerable<int> BoundingEntries(Cone cone) => cone.Kind switch
    {
        ConeKind.Nonnegative or ConeKind.Free => Enumerable.Range(0, cone.Size),
        ConeKind.SecondOrder => [0],
        ConeKind.RotatedSecondOrder or ConeKind.Power or ConeKind.DualPower => [0, 1],
        ConeKind.Exponential or ConeKind.DualExponential => [2],
        _ => [],
    };
}
