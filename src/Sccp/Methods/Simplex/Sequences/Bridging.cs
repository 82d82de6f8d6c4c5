using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>
/// Finds the bases that belong between two others after a crossing. The rates program gives the basis for the time at which the late
/// variable has left and the early one has not. If that is not adjacent to both, the rest come from a smaller problem of the same kind.
/// </summary>
internal sealed class Bridging
{
    /// <summary>Each subproblem is smaller than the last, so a nest of chains this deep is one that rounding keeps from ending.</summary>
    private const int MostDepth = 128;

    private readonly BaseSequence sequence;
    private readonly Crossing crossing;
    private readonly Basis? before, after;

    private Bridging(BaseSequence sequence, Crossing crossing)
    {
        this.sequence = sequence;
        this.crossing = crossing;
        before = crossing.Start > 0 ? sequence.Bases[crossing.Start - 1] : null;
        after = crossing.End < sequence.Count ? sequence.Bases[crossing.End] : null;
    }

    /// <summary>The place in the chain of the basis that the search starts from: the one before, if there is one.</summary>
    private int Position => sequence.PositionOf(before is null ? crossing.End : crossing.Start - 1);

    /// <summary>Null if there is a setback.</summary>
    public static Passage? Find(BaseSequence sequence, BoundaryLine boundary, Crossing crossing)
    {
        var bridging = new Bridging(sequence, crossing);
        return crossing is { Early: Crossing.None, Late: Crossing.None } ? bridging.Join() : bridging.Span(boundary);
    }

    private Passage? Join()
    {
        if (before is null || after is null)
            return new([], []);
        (int entering, int leaving) = before.StepTo(after)!.Value;
        return Checked(new([], [sequence.Chain.Exchange(entering, leaving, Position)]));
    }

    private Passage? Span(BoundaryLine boundary)
    {
        if (crossing.Early == crossing.Late || sequence.Chain.Depth > MostDepth)
            return Fail();
        bool[] held = Held(boundary);
        var simplex = new RatesSimplex(before ?? after!, sequence.Chain, Position, held);
        bool solved = before is null
            ? simplex.Switch(crossing.Early) && simplex.MakeFeasible(Side.Dual)
            : simplex.Switch(crossing.Late) && simplex.MakeFeasible(Side.Primal);
        if (!solved)
            return null;

        Basis middle = simplex.Basis;
        if (before?.IsSameAs(middle) == true || after?.IsSameAs(middle) == true)
            return Fail();
        if ((before is not null && middle.StepTo(before) is null) || (after is not null && middle.StepTo(after) is null))
            return Subproblem(simplex, held);

        List<Pivot> pivots = [];
        if (before is not null)
            pivots.Add(simplex.Chain.Pivots is [Pivot only] ? only : PivotTo(simplex, before).Reversed);
        if (after is not null)
            pivots.Add(PivotTo(simplex, after));
        return Checked(new([middle], [.. pivots]));
    }

    private static Pivot PivotTo(RatesSimplex simplex, Basis neighbour)
    {
        (int entering, int leaving) = simplex.Basis.StepTo(neighbour)!.Value;
        return simplex.Chain.Exchange(entering, leaving, simplex.Chain.Pivots.Count);
    }

    /// <summary>The variables whose levels are positive between the two zeros.</summary>
    [MethodImpl(Hot.Loop)]
    private bool[] Held(BoundaryLine boundary)
    {
        bool[] held = [.. sequence.Chain.Program.Unsigned];
        for (int v = 0; v < sequence.States; v++)
            held[v] |= before is null ? boundary.IsPositive(v) : before.IsBasic[v];
        for (int v = sequence.States; v < held.Length; v++)
            held[v] |= after is null ? boundary.IsPositive(v) : !after.IsBasic[v];
        if (crossing.Early != Crossing.None)
            held[crossing.Early] = crossing.Early < sequence.States;
        if (crossing.Late != Crossing.None)
            held[crossing.Late] = crossing.Late >= sequence.States;
        return held;
    }

    /// <summary>
    /// Magnifies the crossing to a horizon of 1, in which only levels that are zero there play a part. The line starts where the middle
    /// basis is optimal alone, and leads toward the boundary levels at which the outer bases meet. So it comes at the crossing from
    /// beyond, and once the outer bases have appeared, the bases between them are the ones sought.
    /// </summary>
    private Passage? Subproblem(RatesSimplex simplex, bool[] held)
    {
        double[] target = new double[held.Length], growth = new double[held.Length];
        for (int v = 0; v < held.Length; v++)
            target[v] = held[v] ? double.PositiveInfinity : 0;
        double share = before is null || after is null ? 1 : 0.5;
        List<int> rising = [];
        foreach (int v in (ReadOnlySpan<int>)[crossing.Early, crossing.Late])
        {
            if (v == Crossing.None)
                continue;
            target[v] = share * Math.Abs((v < sequence.States ? before : after)?[v] ?? 0);
            growth[v] = target[v] - (held[v] ? 2 * Math.Abs(simplex.Basis[v]) : 0);
            if (!held[v])
                rising.Add(v);
        }

        var inner = new Homotopy(simplex.Basis, new(simplex.Chain, simplex.Chain.Pivots.Count), new(target, growth, 1, 0));
        if (!rising.TrueForAll(inner.Open) || !inner.Reach(before, after))
            return null;
        Basis[] between = inner.Sequence.Bases[(before is null ? 0 : 1)..^(after is null ? 0 : 1)].ToArray();
        return new(between, Array.ConvertAll(inner.Sequence.Breakpoints.ToArray(), breakpoint => breakpoint.Pivot));
    }

    private Passage? Checked(Passage passage) => Array.TrueForAll(passage.Pivots, pivot => pivot.IsSound) ? passage : Fail();

    private Passage? Fail()
    {
        sequence.Chain.Effort.Fail(Setback.Rounding);
        return null;
    }
}
