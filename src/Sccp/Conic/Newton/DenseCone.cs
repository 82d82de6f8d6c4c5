using Sccp.Conic.Cones;
using Sccp.LinearAlgebra;

namespace Sccp.Conic.Newton;

/// <summary>A cone whose columns M add the whole of M D M' to the normal matrix, on the rows that they touch.</summary>
internal sealed class DenseCone
{
    /// <summary>From this many rows on, and this share of entries, vectors beat sparse loops.</summary>
    private const int FewestDenseRows = 16, SparsestShare = 4;

    private readonly SparseMatrix byRow;
    private readonly int[] places, used;

    /// <summary>M by columns, or null if it is small or sparse.</summary>
    private readonly double[]? full;

    /// <param name="start">The cone's first column in its pattern.</param>
    /// <param name="byRow">M', on the rows that it touches.</param>
    /// <param name="places">Where each entry of the lower triangle goes, row by row.</param>
    public DenseCone(int start, SparseMatrix byRow, int[] places)
    {
        Start = start;
        this.byRow = byRow;
        this.places = places;
        used = [.. byRow.Indices.Distinct().Order()];
        if (byRow.Columns < FewestDenseRows || (long)used.Length * byRow.Columns > (long)SparsestShare * byRow.Count)
            return;
        full = new double[used.Length * byRow.Columns];
        foreach ((int column, int row, double value) in byRow.Entries)
            full[Array.BinarySearch(used, column) * byRow.Columns + row] = value;
    }

    public int Start { get; }

    public int WorkSize => 2 * byRow.Rows + byRow.Columns;

    public void AddTo(Span<double> entries, ConeGeometry geometry, in ConeSlice at, Span<double> work)
    {
        int size = byRow.Rows, next = 0;
        Span<double> scaled = work[..size];
        for (int i = 0; i < byRow.Columns; i++)
        {
            geometry.ScaleSparse(at, byRow.RowsOf(i), byRow.ValuesOf(i), used, work.Slice(size, size), scaled);
            Span<double> line = work.Slice(2 * size, i + 1);
            MultiplyRows(scaled, line);
            foreach (double product in line)
                entries[places[next++]] += product;
        }
    }

    /// <summary>The products of a vector with the first rows of M.</summary>
    private void MultiplyRows(ReadOnlySpan<double> vector, Span<double> line)
    {
        if (full is not null)
        {
            line.Clear();
            for (int k = 0; k < used.Length; k++)
                Vectors.AddScaled(vector[used[k]], full.AsSpan(k * byRow.Columns, line.Length), line);
            return;
        }
        int[] starts = byRow.Starts;
        int[] indices = byRow.Indices;
        double[] values = byRow.Values;
        for (int j = 0, k = 0; j < line.Length; j++)
        {
            double sum = 0;
            for (; k < starts[j + 1]; k++)
                sum += values[k] * vector[indices[k]];
            line[j] = sum;
        }
    }
}
