namespace Sccp.LinearAlgebra;

/// <summary>The memory of one factorisation: native blocks that are given up together, and a budget for all that it takes.</summary>
internal sealed unsafe class Arena(long limit, Recycler? recycler = null) : IDisposable
{
    /// <summary>An arena that has taken less than this is not worth a large block.</summary>
    private const int Small = 1 << 18;

    private readonly List<NativeBlock> blocks = [];
    private long usedOfLast;

    /// <summary>The bytes taken or charged so far.</summary>
    public long Bytes { get; private set; }

    /// <summary>Counts managed memory that is about to be taken.</summary>
    /// <exception cref="InsufficientMemoryException">The budget does not hold it.</exception>
    public void Charge(long bytes)
    {
        if (bytes > limit - Bytes)
        {
            throw new InsufficientMemoryException(
                $"The factorisation needs at least {(Bytes + bytes >> 20) + 1} MiB, but the limit is {limit >> 20} MiB.");
        }
        Bytes += bytes;
    }

    /// <summary>An uninitialised array.</summary>
    public NativeArray<T> Array<T>(long length) where T : unmanaged => length <= int.MaxValue
        ? new((T*)Take((length * sizeof(T) + sizeof(double) - 1) / sizeof(double)), (int)length)
        : throw new InsufficientMemoryException($"The factorisation needs an array of {length} entries, which is too long.");

    /// <summary>An array of indices that are all −1.</summary>
    public NativeArray<int> Absent(long length)
    {
        var indices = Array<int>(length);
        indices.Span.Fill(-1);
        return indices;
    }

    /// <summary>Uninitialised numbers, with a spare cache line either side so that a masked load may overhang.</summary>
    public double* Take(long count)
    {
        long bytes = (count * sizeof(double) + 3 * NativeBlock.CacheLine - 1) & -NativeBlock.CacheLine;
        Charge(bytes);
        if (blocks.Count == 0 || usedOfLast + bytes > blocks[^1].Bytes)
        {
            blocks.Add(recycler is null || Bytes < Small ? new(bytes) : recycler.Take(bytes, limit - Bytes + bytes));
            usedOfLast = 0;
        }
        usedOfLast += bytes;
        return (double*)(blocks[^1].Start + usedOfLast - bytes + NativeBlock.CacheLine);
    }

    /// <summary>One block of <paramref name="count"/> numbers for each worker.</summary>
    public double*[] TakeEach(int workers, long count)
    {
        var each = new double*[workers];
        for (int worker = 0; worker < workers; worker++)
            each[worker] = Take(count);
        return each;
    }

    public void Dispose()
    {
        foreach (var block in blocks)
        {
            if (recycler is not null && block.Bytes >= Small)
                recycler.Return(block);
            else
                block.Dispose();
        }
        blocks.Clear();
    }
}
