namespace Sccp.Conic.Narrow;

/// <summary>
/// Where a program's numbers go. Its stages are cut into runs of equal length, one for each lane of each strip, and a step is one
/// stage of each of a strip's runs. Empty stages in front make up the count. Columns that are always fixed are left out.
/// </summary>
internal sealed class StripLayout
{
    private readonly int padding;

    public StripLayout(NarrowProgram program, int threads)
    {
        Program = program;
        Scaling = new(program);
        Strips = Math.Clamp(program.Stages / NarrowSettings.FewestStagesPerThread, 1, threads);
        int runs = Strips * Lanes.Count;
        Steps = (program.Stages + runs - 1) / runs;
        padding = runs * Steps - program.Stages;

        List<int> boxed = [], open = [];
        for (int j = 0; j < program.Columns.Count; j++)
            Classify(j, boxed, open);
        Columns = [.. boxed, .. open];
        BoxedColumns = boxed.Count;
        Pattern = new(program, Array.ConvertAll(Columns, j => program.Columns[j]));
    }

    public NarrowProgram Program { get; }

    public NarrowScaling Scaling { get; }

    public StageElimination Pattern { get; }

    public int Strips { get; }

    public int Steps { get; }

    /// <summary>The program's column for each of a strip's. Those with an upper bound come first.</summary>
    public int[] Columns { get; }

    public int BoxedColumns { get; }

    /// <summary>
    /// The stage in a strip's first lane, which is negative if it is empty. Each further lane is <see cref="Steps"/> later.
    /// </summary>
    public int FirstStage(int strip, int step) => strip * Lanes.Count * Steps + step - padding;

    private void Classify(int j, List<int> boxed, List<int> open)
    {
        var (_, lower, upper) = Program.Columns[j];
        bool isOpen = false;
        for (int stage = 0; stage < (lower.IsConstant && upper.IsConstant ? 1 : Program.Stages); stage++)
        {
            isOpen |= double.IsPositiveInfinity(upper[stage]);
            if (lower[stage] < upper[stage] && double.IsFinite(upper[stage]))
            {
                boxed.Add(j);
                return;
            }
        }
        if (isOpen)
            open.Add(j);
    }
}
