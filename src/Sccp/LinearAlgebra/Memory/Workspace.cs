namespace Sccp.LinearAlgebra;

/// <summary>
/// The working vectors of one program. They are cut from blocks that pass on to the next program, since to touch a fresh page
/// costs as much as hundreds of operations on it.
/// </summary>
/// <param name="pool">The threads.</param>
/// <param name="spare">The blocks that no workspace holds.</param>
internal sealed class Workspace(WorkerPool pool, List<double[]> spare) : IDisposable
{
    /// <summary>Short vectors cost little to make afresh, and very long ones would tie up too large a block.</summary>
    private const int ShortestLent = 256, VectorsPerBlock = 16, LongestShared = 1 << 23;

    private readonly List<(double[] Block, int Used)> held = [];

    public WorkerPool Pool => pool;

    public LongVectors Vectors { get; } = new(pool);

    /// <summary>A vector of zeros, which is the caller's until the workspace is disposed.</summary>
    public LongVector Take(int length)
    {
        if (length is < ShortestLent or > LongestShared)
            return new double[length];
        int k = 0;
        while (k < held.Count && held[k].Used + length > held[k].Block.Length)
            k++;
        if (k == held.Count)
            held.Add(Open(length));
        (double[] block, int start) = held[k];
        held[k] = (block, start + Tiles.Pad(length));
        var vector = new LongVector(block, start, length);
        Vectors.Assign(0, null, vector);
        return vector;
    }

    public void Dispose()
    {
        spare.InsertRange(0, held.ConvertAll(entry => entry.Block));
        held.Clear();
    }

    /// <summary>A block that holds a vector, and the place of its first whole cache line.</summary>
    private unsafe (double[] Block, int Used) Open(int length)
    {
        // Programs grow, so a block that is too small now will not be wanted later.
        spare.RemoveAll(block => block.Length < length + Tiles.Side);
        double[] block = spare is [var first, ..]
            ? first
            : GC.AllocateUninitializedArray<double>(Math.Min(VectorsPerBlock * length, 2 * LongestShared), pinned: true);
        spare.Remove(block);
        fixed (double* data = block)
            return (block, (int)(Tiles.Align(data) - data));
    }
}
