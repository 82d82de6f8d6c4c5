using System.Numerics;
using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Conic.Narrow;

/// <summary>
/// The factors LDL' of the normal equations on the runs of one strip, a stage at a time. After the last stage, the own places of
/// <see cref="Front"/> and <see cref="Side"/> belong to the seam of the following run.
/// </summary>
internal sealed unsafe class StripFactor(StageElimination pattern, int steps, Arena arena)
{
    private readonly Lanes* factors = arena.Lanes(steps * pattern.FactorLength);
    private readonly Lanes* reduced = arena.Lanes(steps * pattern.Rows);

    /// <summary>The entries that are being assembled and eliminated, by slot.</summary>
    public Lanes* Front { get; } = arena.Lanes(pattern.FrontLength);

    /// <summary>By place, the right side on the way forward and the solution on the way back.</summary>
    public Lanes* Side { get; } = arena.Lanes(pattern.Places);

    /// <summary>Eliminates a stage that has been assembled into the front, with a shift on each pivot.</summary>
    [MethodImpl(Hot.Loop)]
    public void Eliminate(int step, double shift)
    {
        Lanes* front = Front, factor = factors + step * pattern.FactorLength;
        foreach (Pivot pivot in PivotsOf(step))
        {
            Lanes* inverse = factor++;
            *inverse = front[pivot.Diagonal].Inverse(new Vector<double>(shift));
            front[pivot.Diagonal] = default;
            int[] slots = pivot.Slots, updates = pivot.Updates;
            for (int a = 0, update = 0; a < slots.Length; a++)
            {
                Lanes multiplier = front[slots[a]] * *inverse;
                *factor++ = multiplier;
                for (int b = 0; b <= a; b++)
                    front[updates[update++]] -= multiplier * front[slots[b]];
            }
            foreach (int slot in slots)
                front[slot] = default;
        }
        if (step == 0)
            Move(pattern.SetAside);
        Move(pattern.Carries);
    }

    /// <summary>Solves with L and D for a stage whose right side is complete.</summary>
    [MethodImpl(Hot.Loop)]
    public void Forward(int step)
    {
        int rows = pattern.Rows;
        Lanes* side = Side, factor = factors + step * pattern.FactorLength;
        foreach (Pivot pivot in PivotsOf(step))
        {
            Lanes value = side[pivot.Row];
            reduced[step * rows + pivot.Row] = value * *factor++;
            foreach (int place in pivot.Neighbours)
                side[place] -= value * *factor++;
            side[pivot.Row] = default;
        }
        foreach (int row in pattern.Linked)
        {
            if (step == 0)
                side[pattern.Seam(row)] = side[row];
            side[row] = side[rows + row];
            side[rows + row] = default;
        }
    }

    /// <summary>Solves with L' for the stage before the one last solved. The own and next places then hold both solutions.</summary>
    [MethodImpl(Hot.Loop)]
    public void Backward(int step)
    {
        int rows = pattern.Rows;
        Lanes* side = Side, factor = factors + step * pattern.FactorLength;
        foreach (int row in pattern.Linked)
        {
            side[rows + row] = side[row];
            if (step == 0)
                side[row] = side[pattern.Seam(row)];
        }
        ReadOnlySpan<Pivot> pivots = PivotsOf(step);
        for (int k = pivots.Length - 1; k >= 0; k--)
        {
            Pivot pivot = pivots[k];
            Lanes value = reduced[step * rows + pivot.Row];
            Lanes* multiplier = factor + pivot.Offset + 1;
            foreach (int place in pivot.Neighbours)
                value -= side[place] * *multiplier++;
            side[pivot.Row] = value;
        }
    }

    [MethodImpl(Hot.Inline)]
    private ReadOnlySpan<Pivot> PivotsOf(int step) => new(pattern.Pivots, 0, step == 0 ? pattern.LocalRows : pattern.Rows);

    [MethodImpl(Hot.Inline)]
    private void Move((int From, int To)[] moves)
    {
        foreach (var (from, to) in moves)
        {
            Front[to] = Front[from];
            Front[from] = default;
        }
    }
}
