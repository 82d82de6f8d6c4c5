namespace Sccp.Cli.Screen;

/// <summary>Shows how far work has come: one line that is redrawn on a terminal, and plain lines in a pipe.</summary>
internal sealed class StatusLine : IDisposable
{
    private static readonly TimeSpan Redraw = TimeSpan.FromSeconds(0.1), BetweenLines = TimeSpan.FromSeconds(1);

    private readonly Terminal terminal;
    private readonly TimeProvider clock;
    private readonly long started;
    private readonly Lock gate = new();
    private readonly ITimer? ticker;
    private TimeSpan? lastLine;
    private string status;
    private int drawn;
    private bool isShown = true, isOver;

    /// <summary>On a terminal the first status appears only if the work takes long enough to be seen.</summary>
    public StatusLine(Terminal terminal, string status, TimeProvider? clock = null)
    {
        this.terminal = terminal;
        this.status = status;
        this.clock = clock ?? TimeProvider.System;
        started = this.clock.GetTimestamp();
        ticker = terminal.IsLive ? this.clock.CreateTimer(_ => Draw(), null, 3 * Redraw, Redraw) : null;
    }

    public void Show(string text)
    {
        lock (gate)
        {
            status = text;
            isShown = false;
            if (!terminal.IsLive && !(Elapsed - lastLine < BetweenLines))
                WriteLine();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            ticker?.Dispose();
            isOver = true;
            if (drawn > 0)
                terminal.Error.Write($"\r{new string(' ', drawn)}\r");
            else if (!terminal.IsLive && !isShown)
                WriteLine();
        }
    }

    private TimeSpan Elapsed => clock.GetElapsedTime(started);

    private string Line => $"{Figures.Seconds(Elapsed),8}  {status}";

    private void WriteLine()
    {
        terminal.Tell(Line);
        lastLine = Elapsed;
        isShown = true;
    }

    private void Draw()
    {
        lock (gate)
        {
            if (isOver)
                return;
            // A line that wrapped could not be redrawn. Ctrl-C echoes two characters, which must be wiped too.
            string line = Cells.Shorten(Cells.Printable(Line), terminal.Width - 3);
            terminal.Error.Write($"\r{line}{new string(' ', Math.Max(0, drawn - Cells.Width(line)))}");
            drawn = Math.Min(terminal.Width - 1, Math.Max(drawn, Cells.Width(line) + 2));
        }
    }
}
