using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.Conic.Cones;
using Sccp.LinearAlgebra;

namespace Sccp.Conic.Newton;

/// <summary>
/// How one pattern's columns M enter the normal matrix M D M'. Diagonal scalings go through a panel. A small or semidefinite cone
/// adds a dense block on the rows that it touches. A dense column, or a large quadratic cone's two outer products, would fill the
/// matrix, so each becomes a further unknown instead.
/// </summary>
internal sealed class PatternAssembly
{
    /// <summary>From these lengths on, the square that a column or a cone would fill costs more than further unknowns.</summary>
    private const int DenseColumn = 256, LargeCone = 48;

    private static readonly ConditionalWeakTable<ColumnPattern, PatternAssembly> Known = [];

    private readonly SparseMatrix matrix;
    private readonly List<DenseCone> denseCones = [];
    private readonly Dictionary<string, int[]> triangles = [];
    private readonly List<SplitCone> splitCones = [];
    private readonly List<(int Column, int FirstEntry)> denseColumns = [];

    private PatternAssembly(SparseMatrix matrix, Cone[] cones)
    {
        this.matrix = matrix;
        bool[] inPanel = new bool[matrix.Columns];
        int denseFrom = DenseThreshold(matrix), start = 0;
        Dictionary<long, int>? merged = cones.Count(cone => !cone.IsLinear) > 1 ? [] : null;
        foreach (Cone cone in cones)
        {
            if (cone.IsLinear)
            {
                for (int j = start; j < start + cone.Size; j++)
                {
                    inPanel[j] = matrix.RowsOf(j).Length < denseFrom;
                    if (!inPanel[j])
                        denseColumns.Add((j, AddUnknown(matrix.RowsOf(j), negative: true)));
                }
            }
            else
            {
                (int[] rows, SparseMatrix byRow) = Touched(start, cone.Size);
                bool split = cone.Kind is ConeKind.SecondOrder or ConeKind.RotatedSecondOrder
                    && Math.Min(rows.Length, cone.Size) > LargeCone;
                if (split)
                    splitCones.Add(new(start, byRow, AddUnknown(rows, negative: true), AddUnknown(rows, negative: false)));
                else
                    denseCones.Add(new(start, byRow, TriangleOn(rows, merged)));
                inPanel.AsSpan(start, cone.Size).Fill(split);
                WorkSize = Math.Max(WorkSize, split ? 2 * cone.Size : denseCones[^1].WorkSize);
            }
            start += cone.Size;
        }
        Panel = inPanel.Contains(false)
            ? SparseMatrix.FromEntries(matrix.Rows, matrix.Columns, matrix.Entries.Where(entry => inPanel[entry.Column]))
            : matrix;
    }

    /// <summary>The columns that are weighted by the diagonal of D. The others are empty.</summary>
    public SparseMatrix Panel { get; }

    /// <summary>The places of the further entries. An index from the matrix's row count on is a further unknown.</summary>
    public List<(int Row, int Column)> Entries { get; } = [];

    /// <summary>For each further unknown, whether its pivot is negative.</summary>
    public List<bool> Unknowns { get; } = [];

    public bool HasDenseColumns => denseColumns.Count > 0;

    public int WorkSize { get; }

    /// <summary>A pattern's assembly, which is worked out once for all its blocks and kept while it lives.</summary>
    public static PatternAssembly Of(ColumnPattern pattern) => Known.GetValue(pattern, static key => new(key.Matrix, key.Cones));

    /// <summary>Computes the further entries for the block of this pattern that starts at a column.</summary>
    public void Fill(ConeProduct cones, int firstColumn, int worker, Span<double> work, Span<double> entries)
    {
        entries.Clear();
        foreach (DenseCone cone in denseCones)
        {
            int index = cones.IndexAt(firstColumn + cone.Start);
            cone.AddTo(entries, cones.Geometry(index), cones.Slice(index, worker), work);
        }
        foreach ((int start, SparseMatrix byRow, int added, int taken) in splitCones)
        {
            int index = cones.IndexAt(firstColumn + start), size = byRow.Rows;
            Span<double> u = work[..size], v = work.Slice(size, size);
            ((QuadraticCone)cones.Geometry(index)).Split(cones.Slice(index, worker), u, v);
            for (int i = 0; i < byRow.Columns; i++)
            {
                entries[added + i] = byRow.ColumnDot(i, u);
                entries[taken + i] = byRow.ColumnDot(i, v);
            }
            entries[added + byRow.Columns] = -1;
            entries[taken + byRow.Columns] = 1;
        }
        foreach ((int column, int first) in denseColumns)
        {
            matrix.ValuesOf(column).CopyTo(entries[first..]);
            entries[first + matrix.RowsOf(column).Length] = -1 / cones.Diagonal[firstColumn + column];
        }
    }

    /// <summary>The length from which a column counts as dense: long, far longer than most, and one of few.</summary>
    private static int DenseThreshold(SparseMatrix matrix)
    {
        int threshold = (int)Math.Max(DenseColumn, 10L * matrix.Count / Math.Max(1, matrix.Columns)), count = 0;
        for (int j = 0; j < matrix.Columns; j++)
            count += matrix.RowsOf(j).Length >= threshold ? 1 : 0;
        return count < threshold ? threshold : int.MaxValue;
    }

    /// <summary>The rows that some columns touch, and those columns' transpose on these rows alone.</summary>
    private (int[] Rows, SparseMatrix ByRow) Touched(int start, int size)
    {
        int[] rows = [.. matrix.Indices[matrix.Starts[start]..matrix.Starts[start + size]].Distinct()];
        Array.Sort(rows);
        var entries = new List<MatrixEntry>();
        for (int j = 0; j < size; j++)
        {
            for (int k = matrix.Starts[start + j]; k < matrix.Starts[start + j + 1]; k++)
                entries.Add(new(j, Array.BinarySearch(rows, matrix.Indices[k]), matrix.Values[k]));
        }
        return (rows, SparseMatrix.FromEntries(size, rows.Length, entries));
    }

    /// <summary>Adds an unknown with entries in the given rows and then on its diagonal, and returns the first of them.</summary>
    private int AddUnknown(ReadOnlySpan<int> rows, bool negative)
    {
        int first = Entries.Count, unknown = matrix.Rows + Unknowns.Count;
        Unknowns.Add(negative);
        foreach (int row in rows)
            Entries.Add((unknown, row));
        Entries.Add((unknown, unknown));
        return first;
    }

    /// <summary>The places of the lower triangle on some rows. Cones on the same rows have one list.</summary>
    private int[] TriangleOn(int[] rows, Dictionary<long, int>? merged)
    {
        string key = new(MemoryMarshal.Cast<int, char>(rows));
        return triangles.TryGetValue(key, out int[]? places) ? places : triangles[key] = AddTriangle(rows, merged);
    }

    /// <summary>Adds the lower triangle on the given rows, sharing the places that other cones have added.</summary>
    private int[] AddTriangle(int[] rows, Dictionary<long, int>? merged)
    {
        int[] places = new int[checked((int)((long)rows.Length * (rows.Length + 1) / 2))];
        for (int i = 0, next = 0; i < rows.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                long key = (long)rows[i] * matrix.Rows + rows[j];
                if (merged is null || !merged.TryGetValue(key, out int place))
                {
                    place = Entries.Count;
                    merged?.Add(key, place);
                    Entries.Add((rows[i], rows[j]));
                }
                places[next++] = place;
            }
        }
        return places;
    }

    private sealed record SplitCone(int Start, SparseMatrix ByRow, int AddedEntries, int TakenEntries);
}
