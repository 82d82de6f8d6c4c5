using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>
/// A multiple of a symmetric matrix, which many blocks may share, on the diagonal from a row on. It lies within one stage.
/// </summary>
internal readonly record struct CurvatureBlock(SparseMatrix Matrix, int FirstRow, double Weight);

/// <summary>A positive semidefinite matrix H on the rows of a program, made of diagonal blocks that do not overlap.</summary>
internal sealed class Curvature
{
    private readonly CurvatureBlock[] blocks;
    private readonly PanelMatrix matrix;
    private readonly double[] weights, weighted;

    public Curvature(CurvatureBlock[] blocks, int rows, WorkerPool pool)
    {
        this.blocks = blocks;
        matrix = new(rows, rows, Array.ConvertAll(blocks, block => new Panel(block.Matrix, block.FirstRow, block.FirstRow)), pool);
        weights = new double[rows];
        weighted = new double[rows];
        foreach ((SparseMatrix block, int first, double weight) in blocks)
        {
            weights.AsSpan(first, block.Rows).Fill(weight);
            for (int j = 0; j < block.Columns; j++)
                LowerCount += block.RowsOf(j).Length - Above(block, j);
        }
    }

    /// <summary>The number of entries on and below the diagonal.</summary>
    public int LowerCount { get; }

    /// <summary>result += factor H y.</summary>
    public void MultiplyAdd(double factor, ReadOnlySpan<double> y, Span<double> result)
    {
        Vectors.Multiply(1, weights, y, weighted);
        matrix.MultiplyAdd(factor, weighted, result);
    }

    /// <summary>Writes the <see cref="LowerCount"/> entries on and below the diagonal.</summary>
    public void ListLower(Span<int> rows, Span<int> columns, Span<double> values)
    {
        int next = 0;
        foreach ((SparseMatrix block, int first, double weight) in blocks)
        {
            for (int j = 0; j < block.Columns; j++)
            {
                for (int k = block.Starts[j] + Above(block, j); k < block.Starts[j + 1]; k++)
                {
                    rows[next] = first + block.Indices[k];
                    columns[next] = first + j;
                    values[next++] = weight * block.Values[k];
                }
            }
        }
    }

    /// <summary>The number of a column's entries above the diagonal.</summary>
    private static int Above(SparseMatrix block, int column) => block.RowsOf(column).BinarySearch(column) is var at && at < 0 ? ~at : at;
}
