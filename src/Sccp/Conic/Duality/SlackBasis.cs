namespace Sccp.Conic.Duality;

/// <summary>A cone at its place in a program.</summary>
internal readonly record struct PlacedCone(Cone Cone, ColumnBlock Block, int Offset)
{
    public int FirstColumn => Block.FirstColumn + Offset;

    /// <summary>The rows of one of its columns, counted from the block's first.</summary>
    public ReadOnlySpan<int> RowsOf(int column) => Block.Pattern.Matrix.RowsOf(Offset + column);

    public ReadOnlySpan<double> ValuesOf(int column) => Block.Pattern.Matrix.ValuesOf(Offset + column);
}

/// <summary>
/// The cones of a program that are slacks: each of their columns begins with a 1 in a row of its own. They make a triangular matrix
/// B, so the equations give them from the other variables.
/// </summary>
internal sealed class SlackBasis
{
    private SlackBasis(ConicProgram program)
    {
        bool[] taken = new bool[program.Rows];

        // Slacks come last, and so win.
        foreach (PlacedCone cone in Cones(program).Reverse())
        {
            int row = cone.Cone.Kind == ConeKind.Free ? -1 : FirstPivot(cone);
            if (row >= 0 && !taken.AsSpan(row, cone.Cone.Size).Contains(true))
            {
                taken.AsSpan(row, cone.Cone.Size).Fill(true);
                Slacks.Add((cone, row));
            }
            else
            {
                Others.Add(cone);
            }
        }
        Slacks.Sort((a, b) => a.Row.CompareTo(b.Row));
        Others.Reverse();
    }

    /// <summary>The slacks, in the order of their rows, which follow each other from the given one.</summary>
    public List<(PlacedCone Cone, int Row)> Slacks { get; } = [];

    public List<PlacedCone> Others { get; } = [];

    /// <summary>
    /// The basis of a program that is mostly matrix inequalities in fewer variables than they have entries, or else null. The normal
    /// equations of such a program have a row for each entry, and those of its dual one for each variable.
    /// </summary>
    public static SlackBasis? IfCheaper(ConicProgram program)
    {
        long entries = 0;
        foreach (ColumnBlock block in program.Blocks)
        {
            if (!block.Pattern.IsSymmetric)
                return null;
            entries += block.Pattern.SemidefiniteColumns;
        }
        if (entries == 0 || 2 * entries < program.Rows)
            return null;
        var basis = new SlackBasis(program);
        int inequalities = basis.Slacks.Sum(slack => slack.Cone.Cone.Kind == ConeKind.Semidefinite ? slack.Cone.Cone.Size : 0);
        return basis.Others.Sum(other => other.Cone.Size) < inequalities && basis.IsCheaper(program.RowStages) ? basis : null;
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

    /// <summary>
    /// Compares the two as if both were dense. In the dual a stage joins all the variables that reach it, and a slack that carries on
    /// to the next stage takes them along.
    /// </summary>
    private bool IsCheaper(int[] stages)
    {
        double[] rows = new double[stages[^1] + 1], variables = new double[rows.Length];
        bool[] carries = new bool[rows.Length];
        foreach (int stage in stages)
            rows[stage]++;
        foreach (PlacedCone other in Others)
            variables[stages[Math.Min(other.Block.FirstRow, stages.Length - 1)]] += other.Cone.Size;
        foreach ((PlacedCone slack, int row) in Slacks)
            carries[stages[row]] |= slack.RowsOf(0).Length > 1;
        double saving = 0, joined = 0;
        for (int stage = 0; stage < rows.Length; stage++)
        {
            joined = variables[stage] + (stage > 0 && carries[stage - 1] ? joined : 0);
            saving += Math.Pow(rows[stage], 3) - joined * joined * (rows[stage] + joined / 3);
        }
        return saving > 0;
    }
}
