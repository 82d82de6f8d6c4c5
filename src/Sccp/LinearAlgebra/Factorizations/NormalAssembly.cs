using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// Turns weights into the values of a <see cref="SymmetricMatrix"/>. The sparse part of each panel gives edges, whose values are
/// themselves a product of panels with the weights. The dense block of a panel gives a clique, which is computed on demand.
/// </summary>
internal sealed unsafe class NormalAssembly
{
    /// <summary>A pivot under this share of its unknown's diagonal is nothing but rounding error.</summary>
    private const double RelativeFloor = 1e-14, AbsoluteFloor = 1e-200;

    /// <summary>Some microseconds of work, against one of handing it to a thread.</summary>
    private const int UnknownsPerShare = 1 << 13;

    private readonly PanelMatrix squares, products, blockSquares;
    private readonly List<(DenseBlock Block, int FirstWeight)> blocks = [];
    private readonly List<int> diagonalEntries = [];
    private readonly bool[] negative;
    private readonly int firstEntry, weightCount, shares;
    private readonly WorkerPool pool;
    private readonly Action<int, int> startShare, finishShare;

    private LongVector weights, diagonal, entries;
    private double relativeShift;

    public NormalAssembly(NormalStructure structure, Machine machine)
    {
        Panel[] panels = structure.Panels;
        Arena arena = machine.Arena;
        pool = machine.Pool;
        shares = 1 + structure.Size / UnknownsPerShare;
        startShare = StartShare;
        finishShare = FinishShare;
        Panel[] squarePanels = new Panel[panels.Length], productPanels = new Panel[panels.Length];
        List<Panel> blockPanels = [];
        List<int[]> cliques = [];
        HashSet<MatrixPlan> charged = [];
        long edgeCount = 0;
        for (int i = 0; i < panels.Length; i++)
        {
            var plan = MatrixPlan.Of(panels[i].Matrix);
            if (charged.Add(plan))
                arena.Charge(GramTerms.CountTerms(plan.Rest) * GramTerms.BytesPerTerm);
            squarePanels[i] = panels[i] with { Matrix = plan.Gram.Squares };
            productPanels[i] = panels[i] with { Matrix = plan.Gram.Products, FirstRow = (int)edgeCount };
            edgeCount += plan.Gram.Rows.Length;
            weightCount = Math.Max(weightCount, panels[i].FirstColumn + panels[i].Matrix.Columns);
            if (plan.Block is not { } block)
                continue;
            blockPanels.Add(panels[i] with { Matrix = block.Squares });
            blocks.Add((block, panels[i].FirstColumn + block.FirstColumn));
            cliques.Add(Indices.Sequence(block.Rows, panels[i].FirstRow + block.FirstRow));
        }

        firstEntry = (int)edgeCount;
        negative = structure.Negative;
        edgeCount += structure.EntryRows.Length;
        Matrix = new(structure.Late[..structure.Size], edgeCount, [.. cliques], arena);
        ListEdges(structure);
        squares = new(structure.Size, weightCount, squarePanels, machine.Pool);
        products = new(firstEntry, weightCount, productPanels, machine.Pool);
        blockSquares = new(structure.Size, weightCount, [.. blockPanels], machine.Pool);
    }

    public SymmetricMatrix Matrix { get; }

    /// <summary>Sets all values of the matrix but its cliques'.</summary>
    public void Assemble(LongVector weights, LongVector diagonal, LongVector entries, double relativeShift)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(weights.Length, weightCount);
        this.weights = weights;
        this.diagonal = diagonal;
        this.entries = entries;
        this.relativeShift = relativeShift;
        pool.For(shares, startShare);
        products.MultiplyAdd(1, weights, Matrix.EdgeValues);
        squares.MultiplyAdd(1, weights, Matrix.Diagonal);
        blockSquares.MultiplyAdd(1, weights, Matrix.Floors);
        foreach (int k in diagonalEntries)
            Matrix.Diagonal[Matrix.Rows[k]] += Matrix.EdgeValues[k];
        pool.For(shares, finishShare);
    }

    public DenseBlock BlockOf(int clique) => blocks[clique].Block;

    /// <summary>The latest weights of the columns of a clique's block.</summary>
    public ReadOnlySpan<double> WeightsOf(int clique) => weights.Span.Slice(blocks[clique].FirstWeight, blocks[clique].Block.Columns);

    /// <summary>The floating-point operations of <see cref="AddClique"/>.</summary>
    public double CliqueWork(int clique) => blocks[clique].Block is var block ? (double)block.Rows * block.Rows * block.Columns : 0;

    /// <summary>Adds a clique, under the latest weights, to the top of a lower triangle.</summary>
    public void AddClique(int clique, Tiles target, BlockedAlgebra algebra)
    {
        var (block, firstWeight) = blocks[clique];
        fixed (double* all = weights.Span)
            algebra.AddGram(block.Entries, block.Rows, block.Columns, all + firstWeight, target);
    }

    private Range Share(int share, long length) => Indices.Share(share, shares, length);

    /// <summary>Sets the values that are given, and clears those that are sums.</summary>
    private void StartShare(int share, int worker)
    {
        Range unknowns = Share(share, Matrix.Size), extras = Share(share, Matrix.Rows.Length - firstEntry);
        Matrix.EdgeValues.Span[Share(share, firstEntry)].Clear();
        entries.Span[extras].CopyTo(Matrix.EdgeValues.Span[firstEntry..][extras]);
        diagonal.Span[unknowns].CopyTo(Matrix.Diagonal.Span[unknowns]);
        Matrix.Floors.Span[unknowns].Clear();
    }

    /// <summary>Shifts the diagonal and sets the floors, which until now hold the cliques' part of it.</summary>
    [MethodImpl(Hot.Loop)]
    private void FinishShare(int share, int worker)
    {
        Span<double> own = Matrix.Diagonal, floors = Matrix.Floors;
        Range unknowns = Share(share, Matrix.Size);
        for (int i = unknowns.Start.Value; i < unknowns.End.Value; i++)
        {
            double whole = own[i] + floors[i], floor = RelativeFloor * Math.Abs(whole) + AbsoluteFloor;
            own[i] += relativeShift * whole;
            floors[i] = negative[i] ? -floor : floor;
        }
    }

    private void ListEdges(NormalStructure structure)
    {
        Span<int> rows = Matrix.Rows, columns = Matrix.Columns;
        int count = 0;
        foreach (var (matrix, firstRow, _) in structure.Panels)
        {
            var gram = MatrixPlan.Of(matrix).Gram;
            Indices.Shift(gram.Rows, firstRow, rows[count..]);
            Indices.Shift(gram.Columns, firstRow, columns[count..]);
            count += gram.Rows.Length;
        }
        structure.EntryRows.CopyTo(rows[count..]);
        structure.EntryColumns.CopyTo(columns[count..]);
        for (; count < rows.Length; count++)
        {
            if (rows[count] == columns[count])
                diagonalEntries.Add(count);
        }
    }
}
