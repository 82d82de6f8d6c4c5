namespace Sccp.LinearAlgebra;

/// <summary>
/// A matrix Ã in which each dense panel is replaced by its <see cref="Sketch"/> M + a b', and the normal equations of Ã, which are sparse.
/// They are no guide to those of A. But the Newton system of Ã is close to that of A, so refinement of all its equations converges fast.
/// </summary>
/// <remarks>
/// Each outer product becomes two further unknowns: a free variable s with the column (a, −1), and a row b'x − s = 0. The first has a
/// pivot only after the rows that a touches. The second nearly depends on those rows, and has a sound pivot only after the first.
/// </remarks>
internal sealed class SketchedSystem : ILinearMap, INormalSolver
{
    /// <summary>Below this size the exact factor costs less than the passes of refinement.</summary>
    private const int FewestRows = 256;

    /// <summary>Keeps a pivot that rounding has swamped from being dropped, since no refinement could then mend its row.</summary>
    private const double LeastShift = 2e-14;

    private readonly List<Term> terms = [];
    private readonly PanelMatrix sparse, lefts, rights;
    private readonly INormalSolver solver;
    private readonly WorkerPool pool;
    private readonly Action<int, int> fillTerm;
    private readonly int size, ownEntries;
    private readonly LongVectors vectors;
    private readonly double[] inner;
    private readonly LongVector allDiagonal, allEntries, padded;
    private LongVector weights;

    /// <param name="a">The matrix A, which has the same panels as the structure wherever they are to be sketched.</param>
    /// <param name="structure">The normal equations of A.</param>
    /// <param name="workspace">The threads, and room for vectors.</param>
    /// <param name="analyse">Makes the solver of a structure.</param>
    public SketchedSystem(PanelMatrix a, NormalStructure structure, Workspace workspace, Func<NormalStructure, INormalSolver> analyse)
    {
        pool = workspace.Pool;
        vectors = workspace.Vectors;
        fillTerm = FillTerm;
        size = structure.Size;
        ownEntries = structure.EntryRows.Length;
        Panel[] whole = [.. a.Panels], weighted = [.. structure.Panels];
        List<Panel> leftPanels = [], rightPanels = [];
        int entryCount = ownEntries;
        for (int i = 0; i < whole.Length; i++)
        {
            if (SketchOf(a, structure, i) is not { } sketch)
                continue;
            weighted[i] = whole[i] = whole[i] with { Matrix = sketch.Sparse };
            leftPanels.Add(new(sketch.Left, whole[i].FirstRow, terms.Count));
            rightPanels.Add(new(sketch.Right, whole[i].FirstColumn, terms.Count));
            terms.Add(new(sketch, whole[i].FirstRow, whole[i].FirstColumn, entryCount));
            entryCount += 2 * sketch.Sparse.Rows + 1;
        }
        sparse = new(a.Rows, a.Columns, whole, pool);
        lefts = new(a.Rows, terms.Count, [.. leftPanels], pool);
        rights = new(a.Columns, terms.Count, [.. rightPanels], pool);
        inner = new double[terms.Count];
        allEntries = workspace.Take(entryCount);
        allDiagonal = workspace.Take(size + 2 * terms.Count);
        padded = workspace.Take(size + 2 * terms.Count);
        solver = analyse(Extend(structure with { Panels = weighted }));
    }

    public double Work => solver.Work;

    /// <summary>Whether the matrix has large dense panels, and all of them have sketches.</summary>
    public static bool Suits(PanelMatrix a, NormalStructure structure)
    {
        List<int> large = [];
        for (int i = 0; i < a.Panels.Length; i++)
        {
            if (MatrixPlan.Of(structure.Panels[i].Matrix).Block is { Rows: >= FewestRows })
                large.Add(i);
        }
        return large.Count > 0 && large.TrueForAll(i => SketchOf(a, structure, i) is not null);
    }

    public void MultiplyAdd(double factor, ReadOnlySpan<double> x, Span<double> y)
    {
        Array.Clear(inner);
        rights.MultiplyTransposedAdd(1, x, inner);
        lefts.MultiplyAdd(factor, inner, y);
        sparse.MultiplyAdd(factor, x, y);
    }

    public void MultiplyTransposedAdd(double factor, ReadOnlySpan<double> y, Span<double> x)
    {
        Array.Clear(inner);
        lefts.MultiplyTransposedAdd(1, y, inner);
        rights.MultiplyAdd(factor, inner, x);
        sparse.MultiplyTransposedAdd(factor, y, x);
    }

    public int Factor(LongVector weights, LongVector diagonal, LongVector entries, double relativeShift, CancellationToken token)
    {
        this.weights = weights;
        vectors.Assign(1, diagonal[..size], allDiagonal);
        vectors.Assign(1, entries[..ownEntries], allEntries);
        pool.For(terms.Count, fillTerm);
        return solver.Factor(weights, allDiagonal, allEntries, Math.Max(relativeShift, LeastShift), token);
    }

    public void Solve(LongVector rhs) => solver.SolvePadded(rhs[..size], padded, vectors);

    public void Dispose() => solver.Dispose();

    private static Sketch? SketchOf(PanelMatrix a, NormalStructure structure, int panel) =>
        a.Panels[panel] == structure.Panels[panel] ? Sketch.Of(a.Panels[panel].Matrix) : null;

    /// <summary>Adds the further unknowns and their entries, and sets those that are constant.</summary>
    private NormalStructure Extend(NormalStructure structure)
    {
        int[] rows = structure.EntryRows, columns = structure.EntryColumns, stages = structure.Stages;
        bool[] negative = structure.Negative, late = structure.Late;
        Array.Resize(ref rows, allEntries.Length);
        Array.Resize(ref columns, allEntries.Length);
        Array.Resize(ref stages, padded.Length);
        Array.Resize(ref negative, padded.Length);
        Array.Resize(ref late, padded.Length);
        late.AsSpan(size).Fill(true);
        int free = size;
        foreach (var (sketch, firstRow, _, k) in terms)
        {
            // Both touch every row of the panel, so that an ordering keeps them together.
            int row = free + 1, height = sketch.Sparse.Rows;
            for (int i = 0; i < height; i++)
            {
                rows[k + i] = row;
                columns[k + i] = firstRow + i;
                rows[k + height + i] = free;
                columns[k + height + i] = firstRow + i;
            }
            sketch.Left.MultiplyAdd(1, [1], allEntries[(k + height)..]);
            rows[k + 2 * height] = row;
            columns[k + 2 * height] = free;
            allEntries[k + 2 * height] = -1;
            stages[row] = stages[free] = stages[firstRow];
            negative[free] = true;
            free += 2;
        }
        return new(padded.Length, structure.Panels, rows, columns, negative, stages) { Late = late };
    }

    /// <summary>Sets M D b and b'D b.</summary>
    private void FillTerm(int index, int worker)
    {
        var ((matrix, _, right), _, firstColumn, firstEntry) = terms[index];
        var products = allEntries.Span.Slice(firstEntry, matrix.Rows);
        products.Clear();
        double square = 0;
        for (int i = 0; i < right.Count; i++)
        {
            int j = right.Indices[i];
            double weighted = weights[firstColumn + j] * right.Values[i];
            square += weighted * right.Values[i];
            for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                products[matrix.Indices[k]] += matrix.Values[k] * weighted;
        }
        allDiagonal[size + 2 * index + 1] = square;
    }

    private sealed record Term(Sketch Sketch, int FirstRow, int FirstColumn, int FirstEntry);
}
