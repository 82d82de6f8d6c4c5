using Sccp.Cli.Screen;

namespace Sccp.Cli.Sweeps;

/// <summary>Counts the finished scenarios on the status line.</summary>
internal sealed class SweepStatus : ISweepProgress, IDisposable
{
    private readonly StatusLine? line;
    private readonly int all;
    private int done;
    private string pace = "";

    /// <param name="terminal">Where to show it, or null to be quiet.</param>
    /// <param name="done">The scenarios that are finished already.</param>
    /// <param name="all">The scenarios in all.</param>
    public SweepStatus(Terminal? terminal, int done, int all)
    {
        this.done = done;
        this.all = all;
        line = terminal is null ? null : new(terminal, Text);
    }

    private string Text => $"{done} of {Figures.Count(all, "scenario")} done{pace}";

    public void FinishedOne()
    {
        done++;
        line?.Show(Text);
    }

    public void SlowedTo(int atOnce)
    {
        pace = $", {atOnce} at a time for want of memory";
        line?.Show(Text);
    }

    public void Dispose() => line?.Dispose();
}
