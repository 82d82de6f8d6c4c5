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

    private readonly PanelMatrix squares, products, blockSquares;
    private readonly List<(DenseBlock Block, int FirstWeight)> blocks = [];
    private readonly List<int> diagonalEntries = [];
    private readonly bool[] negative;
    private readonly int firstEntry, weightCount;
    private double[] weights = [];

    public NormalAssembly(NormalStructure structure, Machine machine)
    {
        var (panels, arena) = (structure.Panels, machine.Arena);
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

        (firstEntry, negative) = ((int)edgeCount, structure.Negative);
        edgeCount += structure.EntryRows.Length;
        Matrix = new(structure.Late[..structure.Size], edgeCount, [.. cliques], arena);
        ListEdges(structure);
        squares = new(structure.Size, weightCount, squarePanels, machine.Pool);
        products = new(firstEntry, weightCount, productPanels, machine.Pool);
        blockSquares = new(structure.Size, weightCount, [.. blockPanels], machine.Pool);
    }

    public SymmetricMatrix Matrix { get; }

    /// <summary>Sets all values of the matrix but its cliques'.</summary>
    public void Assemble(double[] weights, double[] diagonal, double[] entries, double relativeShift)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(weights.Length, weightCount);
        this.weights = weights;
        Matrix.EdgeValues.Span[..firstEntry].Clear();
        products.MultiplyAdd(1, weights, Matrix.EdgeValues);
        entries.AsSpan(0, Matrix.Rows.Length - firstEntry).CopyTo(Matrix.EdgeValues.Span[firstEntry..]);

        diagonal.AsSpan(0, Matrix.Size).CopyTo(Matrix.Diagonal);
        squares.MultiplyAdd(1, weights, Matrix.Diagonal);
        foreach (int k in diagonalEntries)
            Matrix.Diagonal[Matrix.Rows[k]] += Matrix.EdgeValues[k];

        Matrix.Diagonal.Span.CopyTo(Matrix.Floors);
        blockSquares.MultiplyAdd(1, weights, Matrix.Floors);
        ShiftAndSetFloors(Matrix.Diagonal, Matrix.Floors, negative, relativeShift);
    }

    public DenseBlock BlockOf(int clique) => blocks[clique].Block;

    /// <summary>The latest weights of the columns of a clique's block.</summary>
    public ReadOnlySpan<double> WeightsOf(int clique) => weights.AsSpan(blocks[clique].FirstWeight, blocks[clique].Block.Columns);

    /// <summary>The floating-point operations of <see cref="AddClique"/>.</summary>
    public double CliqueWork(int clique) => blocks[clique].Block is var block ? (double)block.Rows * block.Rows * block.Columns : 0;

    /// <summary>Adds a clique, under the latest weights, to the top of a lower triangle.</summary>
    public void AddClique(int clique, Tiles target, BlockedAlgebra algebra)
    {
        var (block, firstWeight) = blocks[clique];
        fixed (double* all = weights)
            algebra.AddGram(block.Entries, block.Rows, block.Columns, all + firstWeight, target);
    }

    /// <summary>On entry <paramref name="floors"/> holds the whole diagonal, the cliques' part included.</summary>
    [MethodImpl(Hot.Loop)]
    private static void ShiftAndSetFloors(Span<double> diagonal, Span<double> floors, bool[] negative, double relativeShift)
    {
        for (int i = 0; i < floors.Length; i++)
        {
            diagonal[i] += relativeShift * floors[i];
            double floor = RelativeFloor * Math.Abs(floors[i]) + AbsoluteFloor;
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
