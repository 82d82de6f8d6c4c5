using Sccp.LinearAlgebra;

namespace Sccp.Conic.Duality;

/// <summary>
/// The cones of a program that are slacks: each of their columns begins with a 1 in a row of its own. They make a triangular matrix
/// B, so the equations give them from the other variables.
/// </summary>
internal sealed class SlackBasis
{
    private readonly int[] stages;
    private readonly List<PlacedCone> others = [];

    private SlackBasis(ConicProgram program)
    {
        stages = program.RowStages;
        SlackOf = Indices.Filled(program.Rows, -1);

        // Slacks come last, and so win.
        foreach (PlacedCone cone in Cones(program).Reverse())
        {
            int row = cone.Cone.Kind == ConeKind.Free ? -1 : FirstPivot(cone);
            if (row >= 0 && !SlackOf.AsSpan(row, cone.Cone.Size).ContainsAnyExcept(-1))
            {
                Indices.Sequence(cone.Cone.Size, cone.FirstColumn).CopyTo(SlackOf, row);
                Slacks.Add((cone, row));
            }
            else
            {
                others.Add(cone);
            }
        }
        Slacks.Sort((a, b) => a.Row.CompareTo(b.Row));
        others.Reverse();
    }

    /// <summary>The slacks, in the order of their rows, which follow each other from the given one.</summary>
    public List<(PlacedCone Cone, int Row)> Slacks { get; } = [];

    /// <summary>For each row, the column of its slack, or −1.</summary>
    public int[] SlackOf { get; }

    /// <summary>B less its diagonal: how the slacks carry on to the next stage.</summary>
    public SparseMatrix Below => field ??= BuildBelow();

    /// <summary>
    /// The basis of a program that is mostly matrix inequalities in fewer variables than they have entries, or else null. The normal
    /// equations of such a program have a row for each entry, and those of its dual one for each variable.
    /// </summary>
    public static SlackBasis? IfCheaper(ConicProgram program)
    {
        long entries = program.Blocks.Sum(block => (long)block.Pattern.SemidefiniteColumns);
        if (entries == 0 || 2 * entries < program.Rows || !program.IsSymmetric || program.Curvature.Length > 0)
            return null;
        var basis = new SlackBasis(program);
        int inequalities = basis.Slacks.Sum(slack => slack.Cone.Cone.Kind == ConeKind.Semidefinite ? slack.Cone.Cone.Size : 0);
        return basis.others.Sum(other => other.Cone.Size) < inequalities && basis.IsCheaper() ? basis : null;
    }

    /// <summary>The columns that are no slacks, in order.</summary>
    public Variable[] Variables()
    {
        Variable[] all = [.. others.SelectMany(cone => Enumerable.Range(0, cone.Cone.Size).Select(j => new Variable(cone, j)))];
        var latest = new Dictionary<(SparseMatrix, int), int>();
        for (int k = 0; k < all.Length; k++)
        {
            var same = (all[k].Cone.Block.Pattern.Matrix, all[k].Cone.Offset + all[k].Offset);
            bool continues = latest.TryGetValue(same, out int earlier);
            if (continues)
                (all[earlier], all[k]) = (all[earlier] with { Later = k }, all[k] with { Earlier = earlier });
            if (continues || AddsToStock(all[k]))
                latest[same] = k;
        }
        return all;
    }

    /// <summary>Replaces a vector that is zero outside some rows by B⁻¹ times it. Returns the end of the rows that it then spans.</summary>
    public int Solve(double[] vector, Interval rows)
    {
        SparseMatrix below = Below;
        int end = rows.End;
        for (int i = rows.Start; i < end; i++)
        {
            for (int k = below.Starts[i]; k < below.Starts[i + 1] && vector[i] != 0; k++)
            {
                vector[below.Indices[k]] -= below.Values[k] * vector[i];
                end = Math.Max(end, below.Indices[k] + 1);
            }
        }
        return end;
    }

    /// <summary>Linear cones are split into single columns, since some may be slacks and others not.</summary>
    private static IEnumerable<PlacedCone> Cones(ConicProgram program)
    {
        foreach (ColumnBlock block in program.Blocks)
        {
            int offset = 0;
            foreach (Cone cone in block.Pattern.Cones)
            {
                Cone part = cone.Kind == ConeKind.Nonnegative ? Cone.Nonnegative(1) : cone;
                for (int end = offset + cone.Size; offset < end; offset += part.Size)
                    yield return new(part, block, offset);
            }
        }
    }

    /// <summary>The first row of a cone whose columns begin with an identity matrix, or −1.</summary>
    private static int FirstPivot(PlacedCone cone)
    {
        int first = cone.RowsOf(0) is [int row, ..] ? row : -1;
        for (int j = 0; j < cone.Cone.Size; j++)
        {
            if (cone.ValuesOf(j) is not [1, ..] || cone.RowsOf(j)[0] != first + j)
                return -1;
        }
        return cone.Block.FirstRow + first;
    }

    /// <summary>Whether a column lies within one stage, and touches a slack that carries on.</summary>
    private bool AddsToStock(Variable variable)
    {
        ReadOnlySpan<int> rows = variable.Cone.RowsOf(variable.Offset);
        int first = variable.Cone.Block.FirstRow;
        bool carried = false;
        foreach (int row in rows)
            carried |= !Below.RowsOf(first + row).IsEmpty;
        return carried && stages[first + rows[0]] == stages[first + rows[^1]];
    }

    private SparseMatrix BuildBelow()
    {
        List<MatrixEntry> entries = [];
        foreach ((PlacedCone slack, int row) in Slacks)
        {
            for (int j = 0; j < slack.Cone.Size; j++)
            {
                for (int k = 1; k < slack.RowsOf(j).Length; k++)
                    entries.Add(new(slack.Block.FirstRow + slack.RowsOf(j)[k], row + j, slack.ValuesOf(j)[k]));
            }
        }
        return SparseMatrix.FromEntries(stages.Length, stages.Length, entries);
    }

    /// <summary>Compares the two as if each stage of both were dense.</summary>
    private bool IsCheaper()
    {
        double[] rows = new double[stages[^1] + 1], variables = new double[rows.Length];
        foreach (int stage in stages)
            rows[stage]++;
        foreach (PlacedCone other in others)
            variables[stages[Math.Min(other.Block.FirstRow, stages.Length - 1)]] += other.Cone.Size;
        return rows.Zip(variables, (r, v) => r * r * r - v * v * (r + v / 3)).Sum() > 0;
    }
}
