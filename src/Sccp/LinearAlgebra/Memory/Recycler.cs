namespace Sccp.LinearAlgebra;

/// <summary>
/// Passes memory from one factorisation to the next, on one thread. A solve makes many, each a little larger than the last and used only
/// a few times, and fresh pages are dear. So blocks are reserved with room to grow, and the largest is kept until it proves too small.
/// </summary>
internal sealed class Recycler : IDisposable
{
    /// <summary>Pages that are never touched cost nothing, so a block has room for several finer meshes.</summary>
    private const long SmallestBlock = 64 << 20, Headroom = 8;

    private NativeBlock? spare;
    private bool disposed;

    /// <summary>A block of at least the bytes <paramref name="needed"/>, with its headroom kept within <paramref name="most"/>.</summary>
    public NativeBlock Take(long needed, long most)
    {
        var block = spare;
        spare = null;
        if (block?.Bytes >= needed)
            return block;
        block?.Dispose();
        try
        {
            return new(Math.Max(needed, Math.Min(Math.Max(Headroom * needed, SmallestBlock), most)));
        }
        catch (OutOfMemoryException)
        {
            return new(needed);
        }
    }

    public void Return(NativeBlock block)
    {
        if (disposed || spare?.Bytes >= block.Bytes)
        {
            block.Dispose();
            return;
        }
        spare?.Dispose();
        spare = block;
    }

    public void Dispose()
    {
        spare?.Dispose();
        spare = null;
        disposed = true;
    }
}
