using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>A dense block, with the first entry of x that it reads and the first of y that it adds to.</summary>
internal readonly record struct BlockPlace(DenseBlock Block, int Input, int Output);

/// <summary>
/// The products of dense blocks with a vector. Up to eight places of one block make a batch, which is one product of matrices.
/// </summary>
internal sealed unsafe class BlockProducts
{
    /// <summary>Fewer batches than this are cut by rows, so that threads can share them evenly.</summary>
    private const int FewestTasks = 16;

    /// <summary>The entries of a block that are worth a task.</summary>
    private const int TaskEntries = 1 << 14;

    private readonly List<(List<BlockPlace> Batch, Interval Bands)> tasks = [];
    private readonly WorkerPool pool;
    private readonly Action<int, int> addTask;
    private readonly double[][] scratch;
    private readonly bool threaded;

    private double factor;
    private double* x, y;

    public BlockProducts(List<BlockPlace> places, WorkerPool pool)
    {
        this.pool = pool;
        addTask = AddTask;
        scratch = new double[pool.Threads][];
        List<List<BlockPlace>> batches = [];
        var open = new Dictionary<DenseBlock, List<BlockPlace>>();
        long entries = 0;
        int scratchLength = 0, reached = 0;
        bool apart = true;
        foreach (var place in places)
        {
            var block = place.Block;
            if (!open.TryGetValue(block, out var batch) || batch.Count == Side)
            {
                batches.Add(batch = open[block] = []);
                entries += (long)block.Rows * block.Columns;
            }
            batch.Add(place);
            apart = apart && place.Output >= reached;
            reached = place.Output + block.Rows;
            scratchLength = Math.Max(scratchLength, (Pad(block.Rows) + block.Columns + 1) * Side);
        }
        threaded = apart && entries >= TaskEntries;
        foreach (var batch in batches)
        {
            var block = batch[0].Block;
            int bands = Count(block.Rows), parts = batches.Count < FewestTasks && block.Rows * block.Columns >= 2 * TaskEntries ? 2 : 1;
            for (int part = 0; part < parts; part++)
                tasks.Add((batch, new(bands * part / parts, bands * (part + 1) / parts)));
        }
        for (int worker = 0; worker < scratch.Length; worker++)
            scratch[worker] = new double[scratchLength];
    }

    /// <summary>y += factor B x at each place.</summary>
    public void Add(double factor, double* x, double* y)
    {
        this.factor = factor;
        this.x = x;
        this.y = y;
        pool.For(tasks.Count, addTask, threaded);
    }

    [MethodImpl(Hot.Loop)]
    private void AddTask(int task, int worker)
    {
        var (batch, bands) = tasks[task];
        var block = batch[0].Block;
        nint columns = block.Columns, end = Math.Min(bands.End * Side, block.Rows);
        fixed (double* work = scratch[worker])
        {
            double* inputs = Align(work), outputs = inputs + columns * Side;
            for (int lane = 0; lane < batch.Count; lane++)
            {
                double* from = x + batch[lane].Input;
                for (nint j = 0; j < columns; j++)
                    inputs[j * Side + lane] = from[j];
            }
            new Span<double>(outputs + bands.Start * Area, bands.Length * Area).Clear();
            DenseKernels.Widest.MultiplyEight(block.Entries, bands, block.Columns, inputs, outputs);
            for (int lane = 0; lane < batch.Count; lane++)
            {
                double* to = y + batch[lane].Output, from = outputs + lane * Side;
                double scale = factor;
                for (nint i = bands.Start * Side; i < end; i++)
                    to[i] += scale * from[(i >> 3) * Area + (i & (Side - 1))];
            }
        }
    }
}
