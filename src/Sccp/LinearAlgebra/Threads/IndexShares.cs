namespace Sccp.LinearAlgebra;

/// <summary>
/// The indices of a loop, dealt out in runs. A worker takes from the start of its own run, and then from the ends of the others.
/// </summary>
internal sealed class IndexShares(int workers)
{
    /// <summary>Runs lie two cache lines apart, so that taking from one does not disturb the others.</summary>
    private const int Stride = 16;

    // A run's end is in the upper half and its next index in the lower, so that one atomic step claims an index.
    private readonly long[] runs = new long[(workers + 1) * Stride];
    private int shares = 1;

    public bool Any
    {
        get
        {
            for (int share = 0; share < workers; share++)
            {
                if (!IsEmpty(Volatile.Read(ref Run(share))))
                    return true;
            }
            return false;
        }
    }

    /// <summary>Deals the indices below a count into some runs. Workers beyond the runs share them, from the start.</summary>
    public void Deal(int count, int runCount)
    {
        shares = runCount;
        for (int share = runCount - 1; share >= 0; share--)
            Interlocked.Exchange(ref Run(share), ((long)count * (share + 1) / runCount << 32) + (long)count * share / runCount);
    }

    /// <summary>The next index for a worker, or −1 if none is left.</summary>
    public int Claim(int worker)
    {
        for (int count = shares, turn = 0; turn < count; turn++)
        {
            ref long run = ref Run((worker + turn) % count);
            for (long seen; !IsEmpty(seen = Volatile.Read(ref run));)
            {
                if (Interlocked.CompareExchange(ref run, turn == 0 ? seen + 1 : seen - (1L << 32), seen) == seen)
                    return turn == 0 ? (int)seen : (int)(seen >> 32) - 1;
            }
        }
        return -1;
    }

    private static bool IsEmpty(long run) => (int)run >= run >> 32;

    private ref long Run(int share) => ref runs[(share + 1) * Stride];
}
