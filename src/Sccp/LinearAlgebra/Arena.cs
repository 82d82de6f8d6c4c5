using System.Runtime.InteropServices;

namespace Sccp.LinearAlgebra;

/// <summary>The memory of one factorisation: aligned native blocks that are freed together, and a budget for all it takes.</summary>
internal sealed unsafe class Arena(long limit) : IDisposable
{
    private const int CacheLine = 64;

    private readonly List<nint> blocks = [];
    private long nativeBytes;

    ~Arena() => Free();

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

    /// <summary>A managed array of zeros, counted against the budget.</summary>
    public T[] Array<T>(long length) where T : unmanaged
    {
        Charge(length * sizeof(T));
        return length <= System.Array.MaxLength
            ? new T[length]
            : throw new InsufficientMemoryException($"The factorisation needs an array of {length} entries, which is too long.");
    }

    /// <summary>Uninitialised numbers, with a spare cache line either side so that a masked load may overhang.</summary>
    public double* Take(long count)
    {
        long bytes = count * sizeof(double) + 2 * CacheLine;
        Charge(bytes);
        byte* block = (byte*)NativeMemory.AlignedAlloc((nuint)bytes, CacheLine);
        blocks.Add((nint)block);
        GC.AddMemoryPressure(bytes);
        nativeBytes += bytes;
        return (double*)(block + CacheLine);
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
        Free();
        GC.SuppressFinalize(this);
    }

    private void Free()
    {
        foreach (nint block in blocks)
            NativeMemory.AlignedFree((void*)block);
        blocks.Clear();
        if (nativeBytes > 0)
            GC.RemoveMemoryPressure(nativeBytes);
        nativeBytes = 0;
    }
}
