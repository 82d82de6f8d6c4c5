using static Sccp.LinearAlgebra.DenseKernels;

namespace Sccp.LinearAlgebra;

/// <summary>
/// Whole dense operations, cut into passes that fit the caches. Given a pool, it shares the bands of a large pass among the
/// threads; the cuts, and so the results, are the same without one. It does one operation at a time.
/// </summary>
internal sealed unsafe class BlockedAlgebra
{
    private readonly DenseKernels kernels;
    private readonly WorkerPool? pool;
    private readonly Action<int, int> eliminate, propagate, addGram;

    private Front front;
    private Interval columns, bands;
    private Tiles gramSource, gramTarget;
    private double* gramWeights;

    public BlockedAlgebra(DenseKernels kernels, WorkerPool? pool = null)
    {
        this.kernels = kernels;
        this.pool = pool;
        eliminate = (share, _) => kernels.Eliminate(front, columns, Share(share));
        propagate = (share, _) => kernels.Propagate(front, columns, Share(share));
        addGram = (share, _) => kernels.AddGram(gramSource, columns.End, gramWeights, gramTarget, Share(share));
    }

    private int ShareBands => pool is { Threads: > 1 } && bands.Length < 4 * PassBands * pool.Threads ? PassBands / 2 : PassBands;

    /// <summary>One for each worker, to use on its own thread.</summary>
    public static BlockedAlgebra[] ForEach(int workers, DenseKernels kernels)
    {
        var each = new BlockedAlgebra[workers];
        for (int worker = 0; worker < workers; worker++)
            each[worker] = new(kernels);
        return each;
    }

    /// <summary>Eliminates the pivots of a front, and returns the number of unknowns dropped.</summary>
    public int Factor(in Front target, CancellationToken token = default)
    {
        front = target;
        int dropped = 0;
        for (int first = 0; first < front.PivotBands; first += PassTiles)
        {
            token.ThrowIfCancellationRequested();
            columns = new(first, Math.Min(first + PassTiles, front.PivotBands));
            int head = front.Bands - first <= PassBands ? front.Bands : columns.End;
            dropped += kernels.Eliminate(front, columns, new(first, head));
            Run(eliminate, head, front.Bands);
            Run(propagate, columns.End, front.Bands);
        }
        return dropped;
    }

    /// <summary>Adds a diag(weights) a' to a lower triangle.</summary>
    public void AddGram(Tiles a, int rows, int depth, double* weights, Tiles target)
    {
        gramSource = a;
        gramTarget = target;
        columns = new(0, depth);
        gramWeights = weights;
        Run(addGram, 0, Tiles.Count(rows));
    }

    /// <summary>Shares are counted from the last band, because the lowest rows of a triangle are the longest.</summary>
    private Interval Share(int index) => new(Math.Max(bands.End - (index + 1) * ShareBands, bands.Start), bands.End - index * ShareBands);

    private void Run(Action<int, int> pass, int firstBand, int endBand)
    {
        bands = new(firstBand, endBand);
        int shares = (bands.Length + ShareBands - 1) / ShareBands;
        if (pool is not null)
        {
            pool.InOrder(shares, pass);
            return;
        }
        for (int share = 0; share < shares; share++)
            pass(share, 0);
    }
}
