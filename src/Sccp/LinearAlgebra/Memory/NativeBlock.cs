using System.Runtime.InteropServices;

namespace Sccp.LinearAlgebra;

/// <summary>Uninitialised native memory that starts on a cache line. Pages that are never touched cost nothing.</summary>
internal sealed unsafe class NativeBlock : IDisposable
{
    public const int CacheLine = 64;

    private const int HugePage = 1 << 21, UseHugePages = 14;

    /// <summary>Linux's madvise, or null. To fault a factor in by small pages would cost as much as to compute it.</summary>
    private static readonly delegate* unmanaged<void*, nuint, int, int> Advise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<void*, nuint, int, int>)address : null;

    public NativeBlock(long bytes)
    {
        bool huge = bytes >= HugePage && Advise is not null;
        Start = (byte*)NativeMemory.AlignedAlloc((nuint)bytes, (nuint)(huge ? HugePage : CacheLine));
        Bytes = bytes;
        if (huge)
            Advise(Start, (nuint)bytes, UseHugePages);
    }

    ~NativeBlock() => NativeMemory.AlignedFree(Start);

    public byte* Start { get; private set; }

    public long Bytes { get; }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
        GC.SuppressFinalize(this);
    }
}
