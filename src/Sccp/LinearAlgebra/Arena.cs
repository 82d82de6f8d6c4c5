using System.Runtime.InteropServices;

namespace Sccp.LinearAlgebra;

/// <summary>The memory of one factorisation: aligned native blocks that are freed together, and a budget for all it takes.</summary>
internal sealed unsafe class Arena(long limit) : IDisposable
{
    private const uint CacheLine = 64, HugePage = 1 << 21;
    private const int UseHugePages = 14;

    /// <summary>Linux's madvise, or null. A factor is used only a few times, so faulting it in by small pages would cost as much as computing it.</summary>
    private static readonly delegate* unmanaged<void*, nuint, int, int> Advise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<void*, nuint, int, int>)address : null;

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
        bool huge = bytes >= HugePage && Advise is not null;
        byte* block = (byte*)NativeMemory.AlignedAlloc((nuint)bytes, huge ? HugePage : CacheLine);
        if (huge)
            Advise(block, (nuint)bytes, UseHugePages);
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
