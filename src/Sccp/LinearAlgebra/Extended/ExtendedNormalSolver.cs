using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// Forms, factors and solves the normal equations of a <see cref="NormalStructure"/> in <see cref="DoubleDouble"/> arithmetic, so that
/// weights which differ by 1e25 still all count. It is a plain LDL', a column at a time on one thread, and each operation costs tens
/// of times what it does in the dense kernels.
/// </summary>
internal sealed class ExtendedNormalSolver
{
    /// <summary>
    /// A pivot under this share of its diagonal is rounding error, or comes from a row that depends on others but for it.
    /// </summary>
    private const double ProductFloor = 1e-27;

    /// <summary>The same for the extra entries, which were computed in double precision.</summary>
    private const double EntryFloor = 1e-14;

    /// <summary>A multiplier, its row, its column, and its place in the list of its row.</summary>
    private const int BytesPerEntry = 2 * sizeof(double) + 3 * sizeof(int);

    private readonly NormalStructure structure;

    // Unknowns are numbered in the order of elimination throughout.
    private readonly int[] positions, order;
    private readonly SparseMatrix panels;
    private readonly Lists entriesByColumn;

    // The strict lower triangle of L: the rows in each column, the places in each row, and the column of each place.
    private readonly Lists columns, rows;
    private readonly int[] columnOf;
    private readonly DoubleDouble[] multipliers, pivots, inversePivots, work;

    /// <summary>Orders the unknowns and finds the pattern of the factor.</summary>
    /// <exception cref="InsufficientMemoryException">The factor would take more memory than is allowed.</exception>
    public ExtendedNormalSolver(NormalStructure structure, long memoryLimit, CancellationToken token)
    {
        this.structure = structure;
        FrontTree tree = Analyse(structure, token);
        positions = tree.Positions;
        order = Indices.Invert(positions);
        panels = Join(structure, positions);
        int[] entryColumns = new int[structure.EntryRows.Length];
        for (int k = 0; k < entryColumns.Length; k++)
            entryColumns[k] = Math.Min(positions[structure.EntryRows[k]], positions[structure.EntryColumns[k]]);
        entriesByColumn = Lists.Group(entryColumns, structure.Size);

        columns = PatternOf(tree, memoryLimit);
        rows = Lists.Group(columns.Items, structure.Size);
        columnOf = new int[columns.Items.Length];
        for (int j = 0; j < structure.Size; j++)
            columnOf.AsSpan(columns.Starts[j], columns[j].Length).Fill(j);
        multipliers = new DoubleDouble[columnOf.Length];
        pivots = new DoubleDouble[structure.Size];
        inversePivots = new DoubleDouble[structure.Size];
        work = new DoubleDouble[structure.Size];
    }

    /// <summary>
    /// Assembles and factors as <see cref="INormalSolver.Factor"/> does, and returns the number of unknowns dropped. Only the extra
    /// entries' part of the diagonal is shifted, as the rest has no rounding to speak of.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public int Factor(LongVector weights, LongVector diagonal, LongVector entries, double relativeShift, CancellationToken token)
    {
        int dropped = 0;
        Array.Clear(work);
        for (int j = 0; j < order.Length; j++)
        {
            token.ThrowIfCancellationRequested();
            AddProducts(j, weights);
            double fromProducts = work[j].High;
            double fromEntries = AddEntries(j, entries);
            work[j] += diagonal[order[j]] + relativeShift * fromEntries;
            SubtractEarlierColumns(j);

            double floor = ProductFloor * fromProducts + EntryFloor * Math.Abs(fromEntries);
            bool isSound = structure.Negative[order[j]] ? work[j].High < -floor : work[j].High > floor;
            dropped += isSound ? 0 : 1;
            TakeColumn(j, isSound);
        }
        return dropped;
    }

    /// <summary>Replaces the first entries of a right-hand side, whose others are zero, by those of the solution.</summary>
    [MethodImpl(Hot.Loop)]
    public void Solve(Span<DoubleDouble> rhs)
    {
        int[] starts = columns.Starts, rowAt = columns.Items;
        for (int j = 0; j < order.Length; j++)
            work[j] = order[j] < rhs.Length ? rhs[order[j]] : 0;
        for (int j = 0; j < order.Length; j++)
        {
            DoubleDouble known = work[j];
            for (int k = starts[j]; k < starts[j + 1]; k++)
                work[rowAt[k]] -= multipliers[k] * known;
        }
        for (int j = order.Length - 1; j >= 0; j--)
        {
            DoubleDouble sum = work[j] * inversePivots[j];
            for (int k = starts[j + 1] - 1; k >= starts[j]; k--)
                sum -= multipliers[k] * work[rowAt[k]];
            work[j] = sum;
        }
        for (int i = 0; i < rhs.Length; i++)
            rhs[i] = work[positions[i]];
    }

    /// <summary>The fronts of the greedy ordering, with no zeros added. Each column of a panel is a clique.</summary>
    private static FrontTree Analyse(NormalStructure structure, CancellationToken token)
    {
        List<int[]> cliques = [];
        foreach ((SparseMatrix matrix, int firstRow, _) in structure.Panels)
        {
            for (int j = 0; j < matrix.Columns; j++)
            {
                if (matrix.RowsOf(j).Length < 2)
                    continue;
                cliques.Add(new int[matrix.RowsOf(j).Length]);
                Indices.Shift(matrix.RowsOf(j), firstRow, cliques[^1]);
            }
        }
        var graph = new Graph(structure.Size, structure.EntryRows, structure.EntryColumns, [.. cliques]);
        return FrontTree.Build(graph, MinimumFill.Order(graph, structure.Late, graph.Size, token), token)
            .Amalgamate(structure.Late, (pivots, boundary) => pivots * (pivots / 2 + boundary));
    }

    /// <summary>All the panels as one matrix, with its rows in the order of elimination.</summary>
    private static SparseMatrix Join(NormalStructure structure, int[] positions) => SparseMatrix.FromEntries(
        structure.Size,
        structure.Panels.Select(panel => panel.FirstColumn + panel.Matrix.Columns).DefaultIfEmpty().Max(),
        structure.Panels.SelectMany(panel => panel.Matrix.Entries
            .Select(entry => new MatrixEntry(positions[panel.FirstRow + entry.Row], panel.FirstColumn + entry.Column, entry.Value))));

    /// <summary>A pivot's column holds the later pivots of its front, and then the front's boundary.</summary>
    private static Lists PatternOf(FrontTree tree, long memoryLimit)
    {
        List<int> starts = [0], items = [];
        for (int front = 0; front < tree.Count; front++)
        {
            int[] members = Indices.Gather(tree.Positions, [.. tree.Pivots[front], .. tree.Boundaries[front]]);
            for (int k = 1; k <= tree.Pivots[front].Length; k++)
            {
                items.AddRange(members.AsSpan(k));
                starts.Add(items.Count);
                if ((long)BytesPerEntry * items.Count > memoryLimit)
                    throw new InsufficientMemoryException("The factor in extended precision does not fit.");
            }
        }
        return new([.. starts], [.. items]);
    }

    /// <summary>Adds the lower part of a column of M diag(weights) M' to the work vector.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddProducts(int j, ReadOnlySpan<double> weights)
    {
        SparseMatrix byRows = panels.Transpose();
        for (int e = byRows.Starts[j]; e < byRows.Starts[j + 1]; e++)
        {
            int column = byRows.Indices[e];
            var weighted = DoubleDouble.Product(weights[column], byRows.Values[e]);
            for (int k = panels.Starts[column + 1] - 1; k >= panels.Starts[column] && panels.Indices[k] >= j; k--)
                work[panels.Indices[k]] += weighted * panels.Values[k];
        }
    }

    /// <summary>Adds the extra entries of a column to the work vector, and returns their part of the diagonal.</summary>
    private double AddEntries(int j, ReadOnlySpan<double> entries)
    {
        double onDiagonal = 0;
        foreach (int k in entriesByColumn[j])
        {
            int row = Math.Max(positions[structure.EntryRows[k]], positions[structure.EntryColumns[k]]);
            work[row] += entries[k];
            onDiagonal += row == j ? entries[k] : 0;
        }
        return onDiagonal;
    }

    [MethodImpl(Hot.Loop)]
    private void SubtractEarlierColumns(int j)
    {
        int[] rowAt = columns.Items;
        foreach (int place in rows[j])
        {
            int earlier = columnOf[place];
            DoubleDouble factor = multipliers[place] * pivots[earlier];
            for (int k = place, end = columns.Starts[earlier + 1]; k < end; k++)
                work[rowAt[k]] -= multipliers[k] * factor;
        }
    }

    /// <summary>Moves a column from the work vector into the factor. An unknown that is dropped gets a column of zeros.</summary>
    private void TakeColumn(int j, bool isSound)
    {
        pivots[j] = isSound ? work[j] : 0;
        inversePivots[j] = isSound ? work[j].Reciprocal() : 0;
        work[j] = 0;
        for (int k = columns.Starts[j]; k < columns.Starts[j + 1]; k++)
        {
            multipliers[k] = work[columns.Items[k]] * inversePivots[j];
            work[columns.Items[k]] = 0;
        }
    }
}
