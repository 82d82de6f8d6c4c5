namespace Sccp.Conic.Narrow;

/// <summary>Guesses the size of each variable. The iterations are short until every variable has come near its own.</summary>
internal static class NarrowStart
{
    /// <summary>
    /// The most at which each of a layout's columns starts, given the largest entry of b in each row. A column that enters the next
    /// stage is a level, which gathers over many stages: it may take up its whole range, or a lump such as its first level.
    /// </summary>
    public static double[] Limits(StripLayout layout, double[] largestRightSides) => Array.ConvertAll(layout.Columns, j =>
    {
        NarrowColumn column = layout.Program.Columns[j];
        double unit = layout.Scaling.Columns[j], range = column.Upper.Typical() / unit, most = NarrowSettings.StartingValue;
        foreach (var (row, coefficient, inNextStage) in column.Entries)
        {
            if (inNextStage && coefficient.Typical() is > 0 and var size)
            {
                double lump = largestRightSides[row] * layout.Scaling.Rows[row] / (size * unit);
                most = Math.Max(most, Math.Max(lump, range <= NarrowSettings.WidestRange ? range : 0));
            }
        }
        return most;
    });

    /// <summary>The rows that limit each of their variables: those of one stage alone, with no choice and no negative entry.</summary>
    public static int[] Capacities(NarrowProgram program)
    {
        bool[] isCapacity = new bool[program.Rows.Count];
        Array.Fill(isCapacity, true);
        foreach (NarrowColumn column in program.Columns)
            column.Entries.ForEach(entry => isCapacity[entry.Row] &= !entry.InNextStage && !entry.Coefficient.IsEverNegative);
        foreach (NarrowColumn choice in program.Choices)
            choice.Entries.ForEach(entry => isCapacity[entry.Row] = false);
        return [.. Enumerable.Range(0, isCapacity.Length).Where(row => isCapacity[row])];
    }
}
