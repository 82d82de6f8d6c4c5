namespace Sccp.Modeling;

/// <summary>
/// Writes a quadratic form x'Qx as ‖Lx‖², with as many rows in L as Q has rank. It is Cholesky's method on Q scaled to a unit
/// diagonal. Among large pivots it takes the sparsest row, so that L stays sparse; small ones come last, largest first.
/// </summary>
internal static class GramFactor
{
    /// <summary>Pivots from this size up are stable enough to be chosen for sparsity.</summary>
    private const double LargePivot = 0.01;

    /// <summary>A pivot this small is what rounding leaves of a dependent row.</summary>
    private const double ZeroPivot = 1e-11;

    /// <summary>What may be left of the scaled matrix at the end, for it to count as semidefinite.</summary>
    private const double RoundingError = 1e-8;

    /// <summary>The factor of the symmetric part of a square matrix, or null if that is not positive semidefinite.</summary>
    public static SparseMatrix? Of(SparseMatrix q)
    {
        double[] scale = [.. Enumerable.Range(0, q.Rows).Select(i => Math.Sqrt(q[i, i]))];
        if (Array.Exists(scale, double.IsNaN) || Scaled(q, scale) is not { } rest)
            return null;

        PriorityQueue<int, double> pivots = new(rest.Select((row, i) => (i, Priority(row, i))));
        List<MatrixEntry> factor = [];
        int rank = 0;
        while (pivots.TryDequeue(out int pivot, out double priority))
        {
            double diagonal = rest[pivot].GetValueOrDefault(pivot);
            if (priority != Priority(rest[pivot], pivot) || diagonal <= ZeroPivot)
                continue;
            (int Column, double Value)[] row = [.. rest[pivot].Select(entry => (entry.Key, entry.Value / Math.Sqrt(diagonal)))];
            foreach (var (i, left) in row)
            {
                factor.Add(new(rank, i, left * scale[i]));
                foreach (var (j, right) in row)
                    rest[i][j] = rest[i].GetValueOrDefault(j) - left * right;
                rest[i].Remove(pivot);
                pivots.Enqueue(i, Priority(rest[i], i));
            }
            rest[pivot].Clear();
            rank++;
        }
        return rest.All(row => row.Values.All(value => Math.Abs(value) <= RoundingError))
            ? SparseMatrix.FromEntries(rank, q.Columns, factor)
            : null;
    }

    private static Dictionary<int, double>[]? Scaled(SparseMatrix q, double[] scale)
    {
        Dictionary<int, double>[] rows = [.. scale.Select(_ => new Dictionary<int, double>())];
        foreach (var (i, j, value) in q.Entries)
        {
            double symmetric = (value + q[j, i]) / 2;
            if (symmetric == 0)
                continue;
            if (scale[i] == 0 || scale[j] == 0)
                return null;
            rows[i][j] = rows[j][i] = i == j ? 1 : symmetric / scale[i] / scale[j];
        }
        return rows;
    }

    private static double Priority(Dictionary<int, double> row, int index) =>
        row.GetValueOrDefault(index) is var diagonal and < LargePivot ? -Math.Log(Math.Max(diagonal, ZeroPivot)) * int.MaxValue : row.Count;
}
