using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// The product of a list of panels, or of its transpose, with a vector. Their sparse parts are cut into chunks. Where neighbouring
/// chunks write to the same rows, the even ones run together, and then the odd ones.
/// </summary>
internal sealed unsafe class PanelProduct
{
    /// <summary>The entries that are worth handing to a thread, and what it costs, in entries, to begin a panel.</summary>
    private const int ChunkCost = 1 << 13, PanelCost = 32;

    private readonly Piece[] pieces;
    private readonly List<Interval> chunks = [];
    private readonly BlockProducts blocks;
    private readonly WorkerPool pool;
    private readonly Action<int, int> addChunk;
    private readonly int inputLength, outputLength, passes;
    private readonly bool threaded;

    private double factor;
    private double* input, output;
    private int pass;

    public PanelProduct(Panel[] panels, bool transpose, WorkerPool pool)
    {
        this.pool = pool;
        addChunk = AddChunk;
        pieces = new Piece[panels.Length];
        List<BlockPlace> places = [];
        for (int i = 0; i < panels.Length; i++)
        {
            var (matrix, row, column) = panels[i];
            var product = transpose ? MatrixPlan.Of(matrix).TransposedProduct : MatrixPlan.Of(matrix).Product;
            var piece = pieces[i] = transpose ? new(product, row, column) : new(product, column, row);
            inputLength = Math.Max(inputLength, piece.Input + product.Columns);
            outputLength = Math.Max(outputLength, piece.Output + product.Rows);
            if (product.Block is { } block)
                places.Add(new(block, piece.Input + block.FirstColumn, piece.Output + block.FirstRow));
        }
        blocks = new(places, pool);
        CutChunks();
        passes = AreApart(1) ? 1 : 2;
        threaded = passes == 1 || AreApart(2);
    }

    public void Add(double factor, ReadOnlySpan<double> x, Span<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(x.Length, inputLength);
        ArgumentOutOfRangeException.ThrowIfLessThan(y.Length, outputLength);
        fixed (double* from = x, to = y)
        {
            this.factor = factor;
            input = from;
            output = to;
            for (pass = 0; pass < passes; pass++)
                pool.For((chunks.Count + passes - 1 - pass) / passes, addChunk, threaded);
            blocks.Add(factor, from, to);
        }
    }

    private void CutChunks()
    {
        for (int first = 0, end = 0; first < pieces.Length; first = end)
        {
            for (long cost = 0; end < pieces.Length && (cost < ChunkCost || end - first < 2); end++)
                cost += PanelCost + pieces[end].Product.SparseCount;
            chunks.Add(new(first, end));
        }
    }

    /// <summary>Whether chunks that are a multiple of a distance apart write to different rows.</summary>
    private bool AreApart(int distance)
    {
        int[] reached = new int[distance];
        for (int c = 0; c < chunks.Count; c++)
        {
            int before = reached[c % distance];
            foreach (var (product, _, output) in pieces.AsSpan(chunks[c].Start, chunks[c].Length))
            {
                if (output < before)
                    return false;
                reached[c % distance] = Math.Max(reached[c % distance], output + product.Rows);
            }
        }
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private void AddChunk(int index, int worker)
    {
        var chunk = chunks[passes * index + pass];
        foreach (ref readonly var piece in pieces.AsSpan(chunk.Start, chunk.Length))
            piece.Product.AddSparse(factor, input + piece.Input, output + piece.Output);
    }

    private readonly record struct Piece(MatrixProduct Product, int Input, int Output);
}
