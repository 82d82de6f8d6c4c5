using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// A matrix in the form that multiplies a vector fastest: a dense block, runs along diagonals, which vectorise, and compressed rows
/// for what is left. Identities and the flow along a line are nothing but runs.
/// </summary>
internal sealed unsafe class MatrixProduct
{
    /// <summary>A shorter run fills no more than a register, and is faster as rows.</summary>
    private const int ShortestRun = 8;

    private readonly Run[] runs;
    private readonly Row[] rows;
    private readonly int[] columns;

    // The runs' values and then the rows', in the order of use.
    private readonly double[] values;

    /// <param name="byRows">The transpose of the sparse part.</param>
    /// <param name="block">The dense part.</param>
    public MatrixProduct(SparseMatrix byRows, DenseBlock? block)
    {
        Rows = byRows.Columns;
        Columns = byRows.Rows;
        Block = block;
        values = new double[byRows.Count];
        var (lengths, previous) = TraceDiagonals(byRows);
        var found = new List<Run>();
        int count = 0;
        for (int i = Rows - 1; i >= 0; i--)
        {
            for (int k = byRows.Starts[i]; k < byRows.Starts[i + 1]; k++)
            {
                int length = lengths[k];
                if (length < ShortestRun)
                    continue;
                found.Add(new(i + 1 - length, byRows.Indices[k] + 1 - length, length));
                for (int step = length - 1, entry = k; step >= 0; step--, entry = previous[entry])
                {
                    values[count + step] = byRows.Values[entry];
                    lengths[entry] = 0;
                }
                count += length;
            }
        }
        runs = [.. found];

        var left = new List<Row>();
        columns = new int[values.Length - count];
        for (int i = 0, taken = 0; i < Rows; i++)
        {
            int first = taken;
            for (int k = byRows.Starts[i]; k < byRows.Starts[i + 1]; k++)
            {
                if (lengths[k] > 0)
                    (columns[taken++], values[count++]) = (byRows.Indices[k], byRows.Values[k]);
            }
            if (taken > first)
                left.Add(new(i, taken - first));
        }
        rows = [.. left];
    }

    public int Rows { get; }

    public int Columns { get; }

    public int SparseCount => values.Length;

    public DenseBlock? Block { get; }

    /// <summary>y += factor M x, for all of M but its block.</summary>
    [MethodImpl(Hot.Loop)]
    public void AddSparse(double factor, double* x, double* y)
    {
        fixed (double* allValues = values)
        fixed (int* allColumns = columns)
        {
            double* value = allValues;
            foreach (ref readonly var run in runs.AsSpan())
            {
                double* from = x + run.Column, to = y + run.Row;
                nint k = 0, length = run.Length;
                for (; k + Vector<double>.Count <= length; k += Vector<double>.Count)
                    (Vector.Load(to + k) + factor * (Vector.Load(value + k) * Vector.Load(from + k))).Store(to + k);
                for (; k < length; k++)
                    to[k] += factor * (value[k] * from[k]);
                value += length;
            }

            int* column = allColumns;
            foreach (var (row, length) in rows)
            {
                double sum = 0;
                for (int* end = column + length; column < end; column++, value++)
                    sum += *value * x[*column];
                y[row] += factor * sum;
            }
        }
    }

    /// <summary>For each entry, the length of the unbroken diagonal that ends at it, and the entry before it there.</summary>
    private static (int[] Lengths, int[] Previous) TraceDiagonals(SparseMatrix byRows)
    {
        int[] lengths = new int[byRows.Count], previous = new int[byRows.Count];
        for (int i = 0; i < byRows.Columns; i++)
        {
            int first = byRows.Starts[i], above = byRows.Starts[Math.Max(i - 1, 0)];
            for (int k = first; k < byRows.Starts[i + 1]; k++)
            {
                while (above < first && byRows.Indices[above] < byRows.Indices[k] - 1)
                    above++;
                bool continues = above < first && byRows.Indices[above] == byRows.Indices[k] - 1;
                lengths[k] = continues ? lengths[above] + 1 : 1;
                previous[k] = above;
            }
        }
        return (lengths, previous);
    }

    private readonly record struct Run(int Row, int Column, int Length);

    private readonly record struct Row(int Index, int Length);
}
