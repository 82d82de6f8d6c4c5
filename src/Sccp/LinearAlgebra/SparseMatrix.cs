namespace Sccp;

/// <summary>One entry of a matrix, counted from zero.</summary>
/// <param name="Row">The row.</param>
/// <param name="Column">The column.</param>
/// <param name="Value">The value.</param>
public readonly record struct MatrixEntry(int Row, int Column, double Value);

/// <summary>An immutable sparse matrix of finite numbers.</summary>
public sealed class SparseMatrix
{
    private SparseMatrix? transpose;

    /// <summary>Wraps compressed columns whose rows rise within each column.</summary>
    internal SparseMatrix(int rows, int columns, int[] starts, int[] indices, double[] values)
    {
        Rows = rows;
        Columns = columns;
        Starts = starts;
        Indices = indices;
        Values = values;
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The number of entries that are not zero.</summary>
    public int Count => Starts[Columns];

    /// <summary>The entries that are not zero, column by column.</summary>
    public IEnumerable<MatrixEntry> Entries
    {
        get
        {
            for (int column = 0; column < Columns; column++)
            {
                for (int k = Starts[column]; k < Starts[column + 1]; k++)
                    yield return new(Indices[k], column, Values[k]);
            }
        }
    }

    internal int[] Starts { get; }

    internal int[] Indices { get; }

    internal double[] Values { get; }

    /// <summary>The entry at a row and a column.</summary>
    public double this[int row, int column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(row));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)Columns, nameof(column));
            int at = RowsOf(column).BinarySearch(row);
            return at < 0 ? 0 : ValuesOf(column)[at];
        }
    }

    /// <summary>A matrix of zeros.</summary>
    public static SparseMatrix Zero(int rows, int columns) => FromEntries(rows, columns, []);

    /// <summary>The identity matrix.</summary>
    public static SparseMatrix Identity(int order) =>
        FromEntries(order, order, Enumerable.Range(0, order).Select(i => new MatrixEntry(i, i, 1)));

    /// <summary>A square matrix with the given diagonal.</summary>
    public static SparseMatrix Diagonal(params ReadOnlySpan<double> diagonal)
    {
        var entries = new MatrixEntry[diagonal.Length];
        for (int i = 0; i < entries.Length; i++)
            entries[i] = new(i, i, diagonal[i]);
        return FromEntries(entries.Length, entries.Length, entries);
    }

    /// <summary>A matrix from its rows, which must be of one length.</summary>
    public static SparseMatrix FromRows(params double[][] rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        int columns = rows.Length == 0 ? 0 : rows[0]?.Length ?? 0;
        var entries = new List<MatrixEntry>();
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i]?.Length != columns)
                throw new ArgumentException($"Row {i} has {rows[i]?.Length ?? 0} entries, but row 0 has {columns}.", nameof(rows));
            for (int j = 0; j < columns; j++)
                entries.Add(new(i, j, rows[i][j]));
        }
        return FromEntries(rows.Length, columns, entries);
    }

    /// <summary>A matrix from entries in any order. Entries at the same place are added.</summary>
    public static SparseMatrix FromEntries(int rows, int columns, IEnumerable<MatrixEntry> entries)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        ArgumentNullException.ThrowIfNull(entries);
        MatrixEntry[] all = entries as MatrixEntry[] ?? [.. entries];
        int[] starts = new int[columns + 1];
        foreach (var (row, column, value) in all)
        {
            if ((uint)row >= (uint)rows || (uint)column >= (uint)columns)
                throw new ArgumentException($"Entry ({row}, {column}) lies outside a {rows} by {columns} matrix.", nameof(entries));
            if (!double.IsFinite(value))
                throw new ArgumentException($"Entry ({row}, {column}) is not a finite number.", nameof(entries));
            starts[column + 1]++;
        }
        for (int j = 0; j < columns; j++)
            starts[j + 1] += starts[j];

        int[] next = [.. starts], indices = new int[all.Length];
        double[] values = new double[all.Length];
        foreach (var (row, column, value) in all)
            (indices[next[column]], values[next[column]++]) = (row, value);
        return Compress(rows, columns, starts, indices, values);
    }

    /// <summary>The transpose.</summary>
    public SparseMatrix Transpose() => transpose ??= BuildTranspose();

    internal ReadOnlySpan<int> RowsOf(int column) => Indices.AsSpan(Starts[column], Starts[column + 1] - Starts[column]);

    internal ReadOnlySpan<double> ValuesOf(int column) => Values.AsSpan(Starts[column], Starts[column + 1] - Starts[column]);

    /// <summary>Sorts each column in place, adds up repeats and drops zeros.</summary>
    internal static SparseMatrix Compress(int rows, int columns, int[] starts, int[] indices, double[] values)
    {
        int count = 0;
        for (int j = 0; j < columns; j++)
        {
            int k = starts[j], end = starts[j + 1];
            if (!Rises(indices.AsSpan(k, end - k)))
                Array.Sort(indices, values, k, end - k);
            starts[j] = count;
            while (k < end)
            {
                int row = indices[k];
                double sum = 0;
                for (; k < end && indices[k] == row; k++)
                    sum += values[k];
                if (sum != 0)
                    (indices[count], values[count++]) = (row, sum);
            }
        }
        starts[columns] = count;
        Array.Resize(ref indices, count);
        Array.Resize(ref values, count);
        return new(rows, columns, starts, indices, values);
    }

    private static bool Rises(ReadOnlySpan<int> indices)
    {
        for (int k = 1; k < indices.Length; k++)
        {
            if (indices[k] < indices[k - 1])
                return false;
        }
        return true;
    }

    private SparseMatrix BuildTranspose()
    {
        int[] starts = new int[Rows + 1], indices = new int[Count];
        double[] values = new double[Count];
        foreach (int row in Indices)
            starts[row + 1]++;
        for (int i = 0; i < Rows; i++)
            starts[i + 1] += starts[i];
        int[] next = [.. starts];
        for (int j = 0; j < Columns; j++)
        {
            for (int k = Starts[j]; k < Starts[j + 1]; k++)
                (indices[next[Indices[k]]], values[next[Indices[k]]++]) = (j, Values[k]);
        }
        return new(Columns, Rows, starts, indices, values) { transpose = this };
    }
}
