namespace Sccp.Conic.Narrow;

/// <summary>Moves an optimum over its face to where a second cost is least. Only the stages with ties are solved again.</summary>
internal static class TieBreak
{
    /// <summary>The optimum of least second cost, given for each column, or null if there are no ties or it is not found.</summary>
    public static NarrowSolution? Apply(NarrowProgram program, NarrowSolution solution, PerStage[] costs, SolveContext context)
    {
        // The stage after a tie keeps its values, but its rows must still hold.
        int[] kept = [.. Enumerable.Range(0, program.Stages).Where(k => solution.Tied[k] || (k > 0 && solution.Tied[k - 1]))];
        if (kept.Length == 0)
            return null;

        // The unknowns are the changes, so the choices and the other stages drop out.
        var face = new NarrowProgram(kept.Length) { StartsAtZero = true };
        program.Rows.ForEach(_ => face.AddRow(0));
        foreach (var (j, column) in program.Columns.Index())
            face.Columns.Add(Changes(column, solution.Values[j], costs[j], kept, solution.Tied));
        if (NarrowSolver.Values(face, context) is not { } least)
            return null;

        double[][] values = Array.ConvertAll(solution.Values, double[] (column) => [.. column]);
        for (int j = 0; j < values.Length; j++)
        {
            var (_, lower, upper) = program.Columns[j];
            for (int k = 0; k < kept.Length; k++)
            {
                ref double value = ref values[j][kept[k]];
                double change = least[j][k], low = lower[kept[k]], high = upper[kept[k]];
                value = change == low - value ? low : change == high - value ? high : value + change;
            }
        }
        return solution with { Values = values };
    }

    private static NarrowColumn Changes(NarrowColumn column, double[] values, PerStage cost, int[] kept, bool[] isTied)
    {
        double[] falls = new double[kept.Length], rises = new double[kept.Length];
        foreach (var (k, stage) in kept.Index())
        {
            double fall = column.Lower[stage] - values[stage], rise = column.Upper[stage] - values[stage];
            if (isTied[stage] && fall < 0 && rise > 0)
            {
                falls[k] = fall;
                rises[k] = rise;
            }
        }

        var changes = new NarrowColumn(cost.At(kept), falls, rises);
        foreach (NarrowEntry entry in column.Entries)
            changes.Entries.Add(entry with { Coefficient = entry.Coefficient.At(kept) });
        return changes;
    }
}
