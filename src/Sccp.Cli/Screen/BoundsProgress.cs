namespace Sccp.Cli.Screen;

/// <summary>Shows both bounds as they close.</summary>
internal sealed class BoundsProgress(Terminal terminal) : IProgress<SolveProgress>, IDisposable
{
    private readonly StatusLine line = new(terminal, "looking for a first plan");

    public void Report(SolveProgress value) => line.Show(
        $"lower {Figures.Of(value.LowerBound, 8),-12} upper {Figures.Of(value.UpperBound, 8),-12} "
        + $"gap {Figures.Gap(value.Gap),-7} {Figures.Count(value.Intervals, "interval")}");

    public void Dispose() => line.Dispose();
}
