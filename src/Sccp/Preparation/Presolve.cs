using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Preparation;

/// <summary>
/// Leaves out the linear rows and columns whose variable can be zero throughout: free rows, limits that mean none, columns fixed at
/// zero, empty lines that ask for nothing, and repeats. Other dependent rows are left to the factorisation, which drops their pivots.
/// </summary>
internal static class Presolve
{
    public static Basis Reduce(Side side)
    {
        var kept = new ColumnWriter(side.Size);
        var cones = new List<Cone>();
        var seen = new Dictionary<int, int>(side.Size);
        var kinds = new ConeKind[side.Size];
        int start = 0;
        foreach (Cone cone in side.Cones)
        {
            int before = kept.Columns;
            for (int line = start; line < start + cone.Size; line++)
            {
                kinds[line] = cone.Kind;
                if (!cone.IsLinear || !(IsIdle(side, line, cone.Kind) || IsRepeat(line)))
                    kept.Add(line, 1).EndColumn();
            }
            ConeLists.Append(cones, cone.IsLinear ? ConeLists.Linear(cone.Kind, kept.Columns - before) : cone);
            start += cone.Size;
        }
        return new(kept.ToMatrix(), [.. cones]);

        bool IsRepeat(int line)
        {
            int hash = Hash(side, line);
            return !seen.TryAdd(hash, line) && kinds[seen[hash]] == kinds[line] && AreProportional(side, seen[hash], line);
        }
    }

    private static bool IsIdle(Side side, int line, ConeKind kind)
    {
        if (kind == (side.IsRows ? ConeKind.Free : ConeKind.Zero) || Always(side.Data[0], line, double.IsPositiveInfinity))
            return true;
        if (Pivot(side, line) != 0)
            return false;
        Func<double, bool> harmless = kind != ConeKind.Nonnegative ? v => v == 0 : side.IsRows ? v => v >= 0 : v => v <= 0;
        return Array.TrueForAll(side.Data, schedule => Always(schedule, line, harmless));
    }

    private static bool Always(Schedule schedule, int line, Func<double, bool> holds)
    {
        int k = 0;
        while (k < schedule.Times.Length && holds(schedule.Values[k][line]))
            k++;
        return k == schedule.Times.Length;
    }

    /// <summary>The size of a line's first entry, or 0.</summary>
    private static double Pivot(Side side, int line)
    {
        foreach (SparseMatrix matrix in side.Matrices)
        {
            if (matrix.ValuesOf(line) is [var first, ..])
                return Math.Abs(first);
        }
        return 0;
    }

    /// <summary>A hash of a line's first few entries, divided by its pivot. It is the same on every run.</summary>
    private static int Hash(Side side, int line)
    {
        const int Entries = 8;
        double pivot = Pivot(side, line);
        int hash = 0;
        foreach (SparseMatrix matrix in side.Matrices)
        {
            Mix(matrix.RowsOf(line).Length);
            for (int k = 0; k < Math.Min(Entries, matrix.RowsOf(line).Length); k++)
                Mix(matrix.RowsOf(line)[k] ^ ((float)(matrix.ValuesOf(line)[k] / pivot)).GetHashCode());
        }
        foreach (Schedule schedule in side.Data)
            Mix(((float)(schedule.Values[0][line] / pivot)).GetHashCode());
        return hash;

        void Mix(int value) => hash = (int)uint.RotateLeft((uint)(hash ^ value) * 2654435761, 13);
    }

    /// <summary>Whether two lines, data and all, differ by a positive factor, up to rounding.</summary>
    private static bool AreProportional(Side side, int first, int second)
    {
        double ratio = Pivot(side, second) / Pivot(side, first);
        bool same = ratio > 0 && double.IsFinite(ratio);
        foreach (SparseMatrix matrix in side.Matrices)
        {
            same &= matrix.RowsOf(first).SequenceEqual(matrix.RowsOf(second));
            for (int k = 0; same && k < matrix.RowsOf(first).Length; k++)
                same = Agree(matrix.ValuesOf(first)[k], matrix.ValuesOf(second)[k]);
        }
        foreach (Schedule schedule in side.Data)
        {
            for (int k = 0; same && k < schedule.Times.Length; k++)
                same = Agree(schedule.Values[k][first], schedule.Values[k][second]);
        }
        return same;

        bool Agree(double a, double b) => ratio * a == b || Math.Abs(ratio * a / b - 1) <= 1e-15;
    }
}
