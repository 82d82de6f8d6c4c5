using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// The product of a list of panels, or of its transpose, with a vector. The panels are cut into chunks. Only neighbouring chunks
/// write to the same rows, so the even ones run together, and then the odd ones.
/// </summary>
internal sealed unsafe class PanelProduct
{
    private const int ChunkCost = 1 << 15, PanelCost = 32;

    private readonly Piece[] pieces;
    private readonly List<Chunk> chunks = [];
    private readonly WorkerPool pool;
    private readonly Action<int, int> addChunk;
    private readonly double[][] scratch;
    private readonly int inputLength, outputLength;
    private readonly bool threaded;

    private double factor;
    private double* input, output;
    private int parity;

    public PanelProduct(Panel[] panels, bool transpose, WorkerPool pool)
    {
        (this.pool, addChunk, pieces) = (pool, AddChunk, new Piece[panels.Length]);
        int scratchLength = 0;
        for (int i = 0; i < panels.Length; i++)
        {
            var (matrix, row, column) = panels[i];
            var product = transpose ? MatrixPlan.Of(matrix).TransposedProduct : MatrixPlan.Of(matrix).Product;
            var piece = pieces[i] = transpose ? new(product, row, column) : new(product, column, row);
            inputLength = Math.Max(inputLength, piece.Input + product.Columns);
            outputLength = Math.Max(outputLength, piece.Output + product.Rows);
            scratchLength = Math.Max(scratchLength, product.Block?.ScratchLength ?? 0);
        }
        CutChunks();
        threaded = chunks.Count >= 4 && OnlyNeighboursOverlap();
        scratch = new double[pool.Threads][];
        for (int worker = 0; worker < scratch.Length; worker++)
            scratch[worker] = new double[scratchLength];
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
            for (parity = 0; parity < 2; parity++)
                pool.For((chunks.Count + 1 - parity) / 2, addChunk, threaded);
        }
    }

    /// <summary>A chunk ends once it is worth a thread and its dense blocks fill their batches of eight.</summary>
    private void CutChunks()
    {
        for (int first = 0, end = 0; first < pieces.Length; first = end)
        {
            var batches = new List<Batch>();
            long cost = 0;
            for (; end < pieces.Length && (cost < ChunkCost || end - first < 2 || HasRoom(batches, end - first)); end++)
            {
                var (product, input, output) = pieces[end];
                cost += PanelCost + product.SparseCount;
                if (product.Block is not { } block)
                    continue;
                cost += (long)block.Rows * block.Columns / Tiles.Side;
                var batch = batches.FindLast(open => open.Block == block && open.Places.Count < Tiles.Side);
                if (batch is null)
                    batches.Add(batch = new(block, []));
                batch.Places.Add((input, output));
            }
            chunks.Add(new(new(first, end), [.. batches]));
        }

        static bool HasRoom(List<Batch> batches, int length) => batches is [{ Places.Count: < Tiles.Side }, ..] && length < 8 * Tiles.Side;
    }

    private bool OnlyNeighboursOverlap()
    {
        int[] reached = [0, 0];
        for (int c = 0; c < chunks.Count; c++)
        {
            int before = reached[c % 2];
            foreach (var (product, _, output) in pieces.AsSpan(chunks[c].Pieces.Start, chunks[c].Pieces.Length))
            {
                if (output < before)
                    return false;
                reached[c % 2] = Math.Max(reached[c % 2], output + product.Rows);
            }
        }
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private void AddChunk(int index, int worker)
    {
        var chunk = chunks[2 * index + parity];
        fixed (double* work = scratch[worker])
        {
            foreach (ref readonly var piece in pieces.AsSpan(chunk.Pieces.Start, chunk.Pieces.Length))
                piece.Product.AddSparse(factor, input + piece.Input, output + piece.Output);
            foreach (var (block, places) in chunk.Batches)
                block.MultiplyAdd(factor, input, output, places, work);
        }
    }

    private readonly record struct Piece(MatrixProduct Product, int Input, int Output);

    private sealed record Chunk(Interval Pieces, Batch[] Batches);

    /// <summary>Up to eight places of one dense block, which are multiplied as one product of matrices.</summary>
    private sealed record Batch(DenseBlock Block, List<(int Input, int Output)> Places);
}
