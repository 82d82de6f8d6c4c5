using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>
/// The intervals over which a level has built up, from <paramref name="Start"/> up to <paramref name="End"/>, since it was last zero or
/// at the boundary. A state's level builds up forward in time, and a control's backward.
/// </summary>
internal readonly record struct Excursion(int Variable, int Start, int End);

/// <summary>The pivot between two intervals. The level of the variable that leaves is zero there.</summary>
internal struct Breakpoint(Pivot pivot, int[] dips)
{
    public readonly Pivot Pivot => pivot;

    public int Entering { get; } = pivot.Entering;

    public int Leaving { get; } = pivot.Leaving;

    /// <summary>The variables whose levels have a local minimum here.</summary>
    public readonly int[] Dips => dips;

    /// <summary>That of the variable that leaves.</summary>
    public Excursion Excursion { get; set; }
}

/// <summary>Bases that take the place of others, and the pivots into, between and out of them.</summary>
internal readonly record struct Passage(Basis[] Bases, Pivot[] Pivots);

/// <summary>Adjacent bases, each for an interval of time. Breakpoint n lies between the intervals n and n + 1.</summary>
internal sealed class BaseSequence
{
    private readonly List<Basis> bases;
    private readonly List<Breakpoint> breakpoints = [];
    private readonly List<Excursion> minima = [];

    /// <summary>For each variable, where its level last left zero, while the excursions are traced.</summary>
    private readonly int[] origins;

    /// <summary>A sequence of the one basis that a chain ends at. The chain is kept running through all the sequence's bases.</summary>
    public BaseSequence(Basis basis, PivotChain chain)
    {
        bases = [basis];
        origins = new int[chain.Program.Count];
        Chain = chain;
        States = chain.Program.States;
        TraceExcursions();
    }

    public PivotChain Chain { get; }

    public int States { get; }

    public int Count => bases.Count;

    public ReadOnlySpan<Basis> Bases => CollectionsMarshal.AsSpan(bases);

    public ReadOnlySpan<Breakpoint> Breakpoints => CollectionsMarshal.AsSpan(breakpoints);

    /// <summary>The excursions that end in a local minimum of a level. No level can reach zero anywhere else.</summary>
    public ReadOnlySpan<Excursion> Minima => CollectionsMarshal.AsSpan(minima);

    /// <summary>The same for equal sequences of pivots, and all but surely different for others.</summary>
    public ulong Fingerprint { get; private set; }

    /// <summary>The number of the chain's pivots before an interval's basis.</summary>
    public int PositionOf(int interval) => Chain.Pivots.Count - breakpoints.Count + interval;

    /// <summary>The breakpoints within and beside a run of intervals.</summary>
    public (int First, int Count) BreakpointsAround(int start, int end)
    {
        int first = Math.Max(start - 1, 0);
        return (first, Math.Min(end, breakpoints.Count) - first);
    }

    /// <summary>Whether an excursion starts from the boundary level x(0) or q(T).</summary>
    [MethodImpl(Hot.Inline)]
    public bool StartsAtBoundary(Excursion excursion) => excursion.Variable < States ? excursion.Start == 0 : excursion.End == Count;

    /// <summary>Puts a passage in the place of the intervals from <paramref name="start"/> up to <paramref name="end"/>.</summary>
    public void Replace(int start, int end, Passage passage)
    {
        (int first, int count) = BreakpointsAround(start, end);
        int position = PositionOf(first);
        if (start > 0)
        {
            Chain.Pivots.RemoveRange(position, count);
            Chain.Pivots.InsertRange(position, passage.Pivots);
        }
        else
        {
            // The chain must still lead to the first basis, so it goes on to the one that stays, and from there back to the new ones.
            Pivot[] wayBack = Array.ConvertAll(passage.Pivots, pivot => pivot.Reversed);
            Array.Reverse(wayBack);
            Chain.Pivots.InsertRange(position + count, [.. wayBack, .. passage.Pivots]);
        }

        bases.RemoveRange(start, end - start);
        bases.InsertRange(start, passage.Bases);
        breakpoints.RemoveRange(first, count);
        for (int k = 0, n = first; k < passage.Pivots.Length; k++, n++)
        {
            Debug.Assert(bases[n].StepTo(bases[n + 1]) == (passage.Pivots[k].Entering, passage.Pivots[k].Leaving), "Bases are adjacent.");
            breakpoints.Insert(n, new(passage.Pivots[k], Dips(bases[n], bases[n + 1])));
        }
        TraceExcursions();
    }

    private int[] Dips(Basis before, Basis after)
    {
        int count = 0;
        foreach (int v in before.Falling(ofStates: true))
        {
            if (after.IsOpen(v) && after[v] >= 0)
                origins[count++] = v;
        }
        foreach (int v in after.Falling(ofStates: false))
        {
            if (before.IsOpen(v) && before[v] >= 0)
                origins[count++] = v;
        }
        return origins.AsSpan(0, count).ToArray();
    }

    [MethodImpl(Hot.Loop)]
    private void TraceExcursions()
    {
        const ulong OddMultiplier = 0x9E3779B97F4A7C15;
        Span<Breakpoint> all = CollectionsMarshal.AsSpan(breakpoints);
        origins.AsSpan(0, States).Clear();
        origins.AsSpan(States).Fill(Count);
        minima.Clear();
        ulong fingerprint = 0;
        for (int n = 0; n < all.Length; n++)
        {
            ref Breakpoint at = ref all[n];
            fingerprint = (ulong.RotateLeft(fingerprint, 23) + ((ulong)at.Entering << 32) + (ulong)at.Leaving) * OddMultiplier;
            if (at.Entering < States)
                origins[at.Entering] = n + 1;
            if (at.Leaving < States)
                at.Excursion = new(at.Leaving, origins[at.Leaving], n + 1);
            foreach (int v in at.Dips)
            {
                if (v < States)
                    minima.Add(new(v, origins[v], n + 1));
            }
        }
        for (int n = all.Length - 1; n >= 0; n--)
        {
            ref Breakpoint at = ref all[n];
            if (at.Entering >= States)
                origins[at.Entering] = n + 1;
            if (at.Leaving >= States)
                at.Excursion = new(at.Leaving, n + 1, origins[at.Leaving]);
            foreach (int v in at.Dips)
            {
                if (v >= States)
                    minima.Add(new(v, n + 1, origins[v]));
            }
        }
        foreach (int v in bases[^1].Falling(ofStates: true))
            minima.Add(new(v, origins[v], Count));
        foreach (int v in bases[0].Falling(ofStates: false))
            minima.Add(new(v, 0, origins[v]));
        Fingerprint = fingerprint;
    }
}
