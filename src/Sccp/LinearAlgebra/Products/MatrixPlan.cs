using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// What is worked out once for a matrix and kept while it lives: its split into a dense block and a sparse rest, and the forms of
/// these that products use. Each part is immutable and built on first use, so solves that share a matrix may share its plan.
/// </summary>
internal sealed class MatrixPlan
{
    private static readonly ConditionalWeakTable<SparseMatrix, MatrixPlan> Plans = [];

    private MatrixPlan(SparseMatrix matrix)
    {
        Block = DenseBlock.Find(matrix);
        Rest = Block is null ? matrix : WithoutColumns(matrix, Block.FirstColumn, Block.FirstColumn + Block.Columns);
    }

    public DenseBlock? Block { get; }

    /// <summary>The matrix with the block's columns emptied.</summary>
    public SparseMatrix Rest { get; }

    public MatrixProduct Product => field ??= new(Rest.Transpose(), Block);

    public MatrixProduct TransposedProduct => field ??= new(Rest, Block?.Transpose());

    public GramTerms Gram => field ??= new(Rest);

    public static MatrixPlan Of(SparseMatrix matrix) => Plans.GetValue(matrix, static key => new(key));

    private static SparseMatrix WithoutColumns(SparseMatrix matrix, int first, int end)
    {
        int from = matrix.Starts[first], to = matrix.Starts[end];
        int[] starts = new int[matrix.Columns + 1];
        for (int j = 0; j < starts.Length; j++)
            starts[j] = j < end ? Math.Min(matrix.Starts[j], from) : matrix.Starts[j] - (to - from);
        return new(matrix.Rows, matrix.Columns, starts,
            [.. matrix.Indices.AsSpan(0, from), .. matrix.Indices.AsSpan(to)],
            [.. matrix.Values.AsSpan(0, from), .. matrix.Values.AsSpan(to)]);
    }
}
