namespace Sccp.LinearAlgebra;

/// <summary>Plain products with sparse matrices, for work outside the iterations.</summary>
internal static class SparseProducts
{
    public static double ColumnDot(this SparseMatrix matrix, int column, ReadOnlySpan<double> v)
    {
        double sum = 0;
        for (int k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
            sum += matrix.Values[k] * v[matrix.Indices[k]];
        return sum;
    }

    /// <summary>result += factor M v.</summary>
    public static void MultiplyAdd(this SparseMatrix matrix, double factor, ReadOnlySpan<double> v, Span<double> result)
    {
        int[] starts = matrix.Starts;
        int[] indices = matrix.Indices;
        double[] values = matrix.Values;
        for (int j = 0; j < matrix.Columns; j++)
        {
            for (int k = starts[j]; k < starts[j + 1]; k++)
                result[indices[k]] += values[k] * (factor * v[j]);
        }
    }

    /// <summary>The product of two matrices, one of which should have few entries in a line.</summary>
    public static SparseMatrix Times(this SparseMatrix left, SparseMatrix right)
    {
        if (left.IsIdentity() || right.IsIdentity())
            return left.IsIdentity() ? right : left;
        int count = 0;
        foreach (int inner in right.Indices)
            count = checked(count + left.Starts[inner + 1] - left.Starts[inner]);
        int[] starts = new int[right.Columns + 1], indices = new int[count];
        double[] values = new double[count];
        for (int j = 0, next = 0; j < right.Columns; starts[++j] = next)
        {
            for (int k = right.Starts[j]; k < right.Starts[j + 1]; k++)
            {
                for (int e = left.Starts[right.Indices[k]]; e < left.Starts[right.Indices[k] + 1]; e++)
                    (indices[next], values[next++]) = (left.Indices[e], left.Values[e] * right.Values[k]);
            }
        }
        return SparseMatrix.Compress(left.Rows, right.Columns, starts, indices, values);
    }

    private static bool IsIdentity(this SparseMatrix matrix)
    {
        bool identity = matrix.Rows == matrix.Columns && matrix.Count == matrix.Rows;
        for (int j = 0; j < matrix.Columns && identity; j++)
            identity = matrix.Starts[j] == j && matrix.Indices[j] == j && matrix.Values[j] == 1;
        return identity;
    }
}
