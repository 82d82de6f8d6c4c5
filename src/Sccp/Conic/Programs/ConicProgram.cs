using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>Columns that recur in a program: their matrix, and the cones that their variables lie in.</summary>
internal sealed class ColumnPattern(SparseMatrix matrix, Cone[] cones)
{
    public SparseMatrix Matrix => matrix;

    /// <summary>Free, nonnegative, quadratic, semidefinite, exponential or power cones.</summary>
    public Cone[] Cones => cones;

    public bool IsLinear { get; } = Array.TrueForAll(cones, cone => cone.IsLinear);

    public bool IsSymmetric { get; } = Array.TrueForAll(cones, cone => cone.Kind is not (ConeKind.Exponential or ConeKind.Power));

    public int SemidefiniteColumns { get; } = cones.Sum(cone => cone.Kind == ConeKind.Semidefinite ? cone.Size : 0);
}

/// <summary>A pattern at its place in the program, with the natural sizes of its variables and of their dual slacks.</summary>
internal readonly record struct ColumnBlock(ColumnPattern Pattern, int FirstRow, int FirstColumn, double PrimalScale, double DualScale)
{
    public int Width => Pattern.Matrix.Columns;

    public Span<double> Of(LongVector columns) => columns.Span.Slice(FirstColumn, Width);
}

/// <summary>
/// Maximise c'x subject to Ax = b and x ∈ K. Its dual minimises b'y subject to A'y − c = z ∈ K*. With a <see cref="Curvature"/> H, the
/// dual minimises b'y + y'Hy/2, and the program maximises c'x − y'Hy/2 subject to Ax − Hy = b.
/// </summary>
/// <param name="Blocks">The columns of A, in order.</param>
/// <param name="B">The right-hand side.</param>
/// <param name="C">The objective.</param>
/// <param name="RowScales">The natural size of each row's terms, against which its residual is measured.</param>
/// <param name="RowStages">Each row's stage. A column touches at most two, and they are neighbours.</param>
internal sealed record ConicProgram(ColumnBlock[] Blocks, double[] B, double[] C, double[] RowScales, int[] RowStages)
{
    public int Rows => B.Length;

    public int Columns => C.Length;

    /// <summary>The rows and columns together, to which all work but the factorisation's is about proportional.</summary>
    public long Lines => (long)Rows + Columns;

    /// <summary>Whether the blocks cover the columns in order and lie within the rows, and every scale is positive.</summary>
    public bool IsWellFormed
    {
        get
        {
            int next = 0;
            foreach (ColumnBlock block in Blocks)
            {
                bool fits = block.FirstColumn == next && block.FirstRow + block.Pattern.Matrix.Rows <= Rows;
                if (!(fits && block.Pattern.Cones.Sum(cone => cone.Size) == block.Width && block is { PrimalScale: > 0, DualScale: > 0 }))
                    return false;
                next += block.Width;
            }
            return next == Columns && RowStages.Length == Rows && RowScales.Length == Rows
                && Array.TrueForAll(RowScales, scale => scale > 0);
        }
    }

    /// <summary>The blocks of H, which most programs lack.</summary>
    public CurvatureBlock[] Curvature { get; init; } = [];

    /// <summary>Whether programs with the same matrix will follow, so that its analysis is worth keeping.</summary>
    public bool Recurs { get; init; }

    public bool IsLinear => Array.TrueForAll(Blocks, block => block.Pattern.IsLinear);

    /// <summary>Whether it has no exponential or power cone.</summary>
    public bool IsSymmetric => Array.TrueForAll(Blocks, block => block.Pattern.IsSymmetric);

    public IEnumerable<Cone> Cones => Blocks.SelectMany(block => block.Pattern.Cones);

    /// <summary>A program with no structure, whose numbers are all of order one.</summary>
    public static ConicProgram Of(SparseMatrix a, Cone[] cones, double[] b, double[] c) =>
        new([new(new(a, cones), 0, 0, 1, 1)], b, c, [.. Enumerable.Repeat(1.0, b.Length)], new int[b.Length]);

    /// <summary>The one feasible x of a linear program whose matrix is diagonal, as a network's is at time 0. Otherwise null.</summary>
    public double[]? OnlyPoint()
    {
        if (Blocks is not [{ Pattern: { IsLinear: true } pattern }] || Rows != Columns || Curvature.Length > 0)
            return null;
        double[] x = new double[Columns];
        int j = 0;
        foreach (Cone cone in pattern.Cones)
        {
            for (int end = j + cone.Size; j < end; j++)
            {
                if (pattern.Matrix.RowsOf(j) is not [int row] || row != j)
                    return null;
                x[j] = B[j] / pattern.Matrix.ValuesOf(j)[0];
                if (x[j] < 0 && cone.Kind != ConeKind.Free)
                    return null;
            }
        }
        return x;
    }

    /// <summary>The runs of columns that lie in cones of some kinds, each with its block.</summary>
    public IEnumerable<(ColumnBlock Block, int First, int Count)> ColumnsOf(Func<Cone, bool> isWanted)
    {
        foreach (ColumnBlock block in Blocks)
        {
            int first = block.FirstColumn;
            foreach (Cone cone in block.Pattern.Cones)
            {
                if (isWanted(cone))
                    yield return (block, first, cone.Size);
                first += cone.Size;
            }
        }
    }

    /// <summary>The same constraints with no objective.</summary>
    public ConicProgram Feasibility() => this with { C = new double[Columns] };

    public PanelMatrix Matrix(WorkerPool pool) =>
        new(Rows, Columns, Array.ConvertAll(Blocks, block => new Panel(block.Pattern.Matrix, block.FirstRow, block.FirstColumn)), pool);

    public IEnumerable<MatrixEntry> Entries() => Blocks.SelectMany(block => block.Pattern.Matrix.Entries
        .Select(entry => new MatrixEntry(block.FirstRow + entry.Row, block.FirstColumn + entry.Column, entry.Value)));
}
