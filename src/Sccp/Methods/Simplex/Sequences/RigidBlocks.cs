using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>
/// Parts a sequence into its longest <i>rigid blocks</i>: runs of r intervals that hold r − 1 whole excursions from zero. Those
/// equations fix the lengths up to one factor, so the intervals of a block vanish together. Counting finds them with no tolerance.
/// </summary>
internal sealed class RigidBlocks
{
    /// <summary>The starts of the excursions that end with the last interval.</summary>
    private readonly List<int> closingLast = [];

    /// <summary>For each other interval, the start of the control's excursion that ends with it, or −1.</summary>
    private int[] closing = [];

    private int[] starts = [], ends = [], unspent = [];

    /// <summary>The first interval of the block that holds an interval.</summary>
    public int StartOf(int interval) => starts[interval];

    /// <summary>The interval after its last.</summary>
    public int EndOf(int interval) => ends[interval];

    /// <summary>
    /// Each excursion, as it ends, spends the earliest unspent interval within it. The longest block that ends at an interval then
    /// reaches back to just after the second last that is unspent.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Find(BaseSequence sequence, BoundaryLine boundary)
    {
        int count = sequence.Count;
        ReadOnlySpan<Breakpoint> breakpoints = sequence.Breakpoints;
        Reserve(count);
        closing.AsSpan(0, count).Fill(-1);
        closingLast.Clear();
        int height = 0;
        for (int n = 0; n < breakpoints.Length; n++)
        {
            unspent[height++] = n;
            Excursion excursion = breakpoints[n].Excursion;
            if (!sequence.StartsAtBoundary(excursion) || !boundary.IsPositive(excursion.Variable))
            {
                if (excursion.End == n + 1)
                    height = Spend(excursion.Start, height);
                else if (excursion.End < count)
                    closing[excursion.End - 1] = excursion.Start;
                else
                    closingLast.Add(excursion.Start);
            }
            if (closing[n] >= 0)
                height = Spend(closing[n], height);
            starts[n] = StartOfBlock(height);
        }
        unspent[height++] = count - 1;
        foreach (int start in closingLast)
            height = Spend(start, height);
        starts[count - 1] = StartOfBlock(height);

        for (int end = count; end > 0; end = starts[end - 1])
        {
            for (int n = starts[end - 1]; n < end; n++)
            {
                starts[n] = starts[end - 1];
                ends[n] = end;
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private int StartOfBlock(int height) => height < 2 ? 0 : unspent[height - 2] + 1;

    [MethodImpl(Hot.Inline)]
    private int Spend(int start, int height)
    {
        int carried = unspent[height - 1];
        for (int k = height - 2; k >= 0 && unspent[k] >= start; k--)
            (unspent[k], carried) = (carried, unspent[k]);
        return Math.Max(height - 1, 1);
    }

    private void Reserve(int count)
    {
        if (starts.Length >= count)
            return;
        starts = new int[2 * count];
        ends = new int[2 * count];
        unspent = new int[2 * count];
        closing = new int[2 * count];
    }
}
