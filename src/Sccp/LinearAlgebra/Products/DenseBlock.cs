using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>A rectangle of a matrix that is full enough for the dense kernels to beat sparse loops.</summary>
internal sealed unsafe class DenseBlock
{
    /// <summary>A block must fill some tiles, and one entry in eight: the kernels are about that much faster.</summary>
    private const int ShortestColumn = 12, FewestColumns = 8, SparsestShare = 8;

    private readonly double[] storage;

    private DenseBlock(int firstRow, int rows, int firstColumn, int columns)
    {
        FirstRow = firstRow;
        Rows = rows;
        FirstColumn = firstColumn;
        Columns = columns;
        storage = GC.AllocateArray<double>(Pad(rows) * Pad(columns) + Side, pinned: true);
    }

    public int FirstRow { get; }

    public int Rows { get; }

    public int FirstColumn { get; }

    public int Columns { get; }

    public Tiles Entries => Full(Align((double*)Unsafe.AsPointer(ref storage[0])), Columns);

    /// <summary>The squares of the entries, in the block's place in a matrix that ends with it.</summary>
    public SparseMatrix Squares => field ??= BuildSquares();

    /// <summary>For each padded row, the offsets from its start of the entries that are not zero.</summary>
    public Lists Nonzeros => field ??= ListNonzeros();

    /// <summary>The rectangle around the long columns, if it is full enough. It holds every entry of its columns.</summary>
    public static DenseBlock? Find(SparseMatrix matrix)
    {
        int first = 0, end = matrix.Columns, top = matrix.Rows, bottom = 0;
        while (first < end && matrix.RowsOf(first).Length < ShortestColumn)
            first++;
        while (first < end && matrix.RowsOf(end - 1).Length < ShortestColumn)
            end--;
        for (int j = first; j < end; j++)
        {
            if (matrix.RowsOf(j) is [int head, ..] rows)
            {
                top = Math.Min(top, head);
                bottom = Math.Max(bottom, rows[^1] + 1);
            }
        }
        long area = (long)Pad(bottom - top) * Pad(end - first), count = matrix.Starts[end] - matrix.Starts[first];
        if (end - first < FewestColumns || count * SparsestShare < area || area > int.MaxValue / 2)
            return null;

        var block = new DenseBlock(top, bottom - top, first, end - first);
        var entries = block.Entries;
        for (int j = first; j < end; j++)
        {
            for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                entries[matrix.Indices[k] - top, j - first] = matrix.Values[k];
        }
        return block;
    }

    public DenseBlock Transpose()
    {
        var transpose = new DenseBlock(FirstColumn, Columns, FirstRow, Rows);
        Tiles from = Entries, to = transpose.Entries;
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
                to[j, i] = from[i, j];
        }
        return transpose;
    }

    [MethodImpl(Hot.Loop)]
    private Lists ListNonzeros()
    {
        int[] starts = new int[Pad(Rows) + 1], offsets = new int[Rows * Columns + 1];
        for (int i = 0, count = 0; i < Pad(Rows); starts[++i] = count)
        {
            double* row = Entries.Row(i);
            for (int k = 0; k < Columns * Side; k += Side)
            {
                offsets[count] = k;
                count += row[k] != 0 ? 1 : 0;
            }
        }
        return new(starts, offsets[..starts[^1]]);
    }

    private SparseMatrix BuildSquares()
    {
        int[] starts = new int[FirstColumn + Columns + 1], indices = new int[Rows * Columns];
        double[] values = new double[Rows * Columns];
        var entries = Entries;
        for (int j = 0, k = 0; j < Columns; starts[FirstColumn + ++j] = k)
        {
            for (int i = 0; i < Rows; i++, k++)
            {
                indices[k] = FirstRow + i;
                values[k] = entries[i, j] * entries[i, j];
            }
        }
        return new(FirstRow + Rows, FirstColumn + Columns, starts, indices, values);
    }
}
