namespace Sccp.LinearAlgebra;

/// <summary>Builds a sparse matrix a column at a time.</summary>
internal sealed class ColumnWriter(int rows, int capacity = 0)
{
    private readonly List<int> starts = [0], indices = new(capacity);
    private readonly List<double> values = new(capacity);

    public int Columns => starts.Count - 1;

    /// <summary>Adds an entry to the column under way.</summary>
    public ColumnWriter Add(int row, double value)
    {
        indices.Add(row);
        values.Add(value);
        return this;
    }

    /// <summary>Adds a column of another matrix, from a row on.</summary>
    public ColumnWriter Add(SparseMatrix matrix, int column, int firstRow)
    {
        for (int k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
            Add(firstRow + matrix.Indices[k], matrix.Values[k]);
        return this;
    }

    public void EndColumn() => starts.Add(indices.Count);

    public SparseMatrix ToMatrix() => SparseMatrix.Compress(rows, Columns, [.. starts], [.. indices], [.. values]);
}
