namespace Sccp.LinearAlgebra;

/// <summary>
/// M diag(w) M' as a linear function of w: its diagonal is <see cref="Squares"/> w, and its entries under the diagonal, at
/// (<see cref="Rows"/>, <see cref="Columns"/>), are <see cref="Products"/> w.
/// </summary>
internal sealed class GramTerms
{
    /// <summary>The memory that a term takes at most, while it is built and in the forms that multiply.</summary>
    public const int BytesPerTerm = 64;

    public GramTerms(SparseMatrix matrix)
    {
        Squares = new(matrix.Rows, matrix.Columns, matrix.Starts, matrix.Indices, Array.ConvertAll(matrix.Values, value => value * value));

        // The terms of column k are stored together, in the order in which rows reach them.
        int[] starts = new int[matrix.Columns + 1];
        for (int k = 0; k < matrix.Columns; k++)
            starts[k + 1] = checked(starts[k] + (int)Pairs(matrix.RowsOf(k).Length));
        int[] nextTerm = [.. starts], nextEntry = [.. matrix.Starts], pairOfTerm = new int[starts[^1]], pairOfRow = new int[matrix.Rows];
        double[] values = new double[starts[^1]];
        List<int> rows = [], columns = [];
        List<long> keys = [];
        Array.Fill(pairOfRow, -1);
        var byRows = matrix.Transpose();
        for (int i = 0; i < matrix.Rows; i++)
        {
            int firstPair = rows.Count;
            foreach (int k in byRows.RowsOf(i))
            {
                for (int own = nextEntry[k]++, other = own + 1; other < matrix.Starts[k + 1]; other++)
                {
                    int row = matrix.Indices[other], term = nextTerm[k]++;
                    if (pairOfRow[row] < firstPair)
                    {
                        pairOfRow[row] = rows.Count;
                        rows.Add(row);
                        columns.Add(i);
                        keys.Add((long)(term - starts[k]) << 32 | (uint)k);
                    }
                    pairOfTerm[term] = pairOfRow[row];
                    values[term] = matrix.Values[own] * matrix.Values[other];
                }
            }
        }

        // Numbering the pairs by their place within a column, and then by the column, lines up the terms of like columns in runs.
        int[] order = Indices.Sequence(rows.Count);
        Array.Sort(keys.ToArray(), order);
        int[] number = Indices.Invert(order);
        Rows = Indices.Gather([.. rows], order);
        Columns = Indices.Gather([.. columns], order);
        Products = SparseMatrix.Compress(order.Length, matrix.Columns, starts, Indices.Gather(number, pairOfTerm), values);
    }

    public SparseMatrix Squares { get; }

    public SparseMatrix Products { get; }

    public int[] Rows { get; }

    public int[] Columns { get; }

    public static long CountTerms(SparseMatrix matrix)
    {
        long count = 0;
        for (int k = 0; k < matrix.Columns; k++)
            count += Pairs(matrix.RowsOf(k).Length);
        return count;
    }

    private static long Pairs(long length) => length * (length - 1) / 2;
}
