using System.Collections.Immutable;
using System.Text;
using Sccp.Files;

namespace Sccp.Cli.Screen;

/// <summary>Where a command speaks: results go to <see cref="Out"/>, and progress and messages to <see cref="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    private const int PageWidth = 120, PageHeight = 50;

    /// <summary>Whether someone watches standard error, so that a line of it can be redrawn.</summary>
    public bool IsLive { get; init; }

    /// <summary>Whether standard output takes colours.</summary>
    public bool HasColor { get; init; }

    /// <summary>The columns that a line may take.</summary>
    public int Width { get; init; } = PageWidth;

    /// <summary>The lines that a result should fit in.</summary>
    public int Height { get; init; } = PageHeight;

    /// <summary>The streams of this process. Output is buffered until the caller flushes it.</summary>
    public static Terminal OfProcess()
    {
        // Windows consoles have a code page of their own. Pipes and files get UTF-8 everywhere.
        bool isScreen = !Console.IsOutputRedirected, isWatched = !Console.IsErrorRedirected;
        TextWriter Open(Stream stream, bool isConsole, bool flush) =>
            new StreamWriter(stream, isConsole && OperatingSystem.IsWindows() ? Console.OutputEncoding : new UTF8Encoding()) { AutoFlush = flush };

        bool isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        bool knowsEscapes = !isDumb && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);
        var terminal = new Terminal(Open(Console.OpenStandardOutput(), isScreen, flush: false), Open(Console.OpenStandardError(), isWatched, flush: true))
        {
            IsLive = isWatched && !isDumb,
            HasColor = isScreen && knowsEscapes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
        return (isScreen || isWatched) && Console.WindowWidth is > 0 and var width
            ? terminal with { Width = width, Height = Console.WindowHeight }
            : terminal;
    }

    /// <summary>Writes a paragraph of the result, broken at spaces to fit.</summary>
    public void Say(string text)
    {
        foreach (string line in Cells.Wrap(Cells.Printable(text), Width))
            Out.WriteLine(line);
    }

    /// <summary>Writes a paragraph whose first word, the verdict, stands out.</summary>
    public void Say(Tone tone, string verdict, string text)
    {
        string all = string.Join(Out.NewLine, Cells.Wrap(Cells.Printable($"{verdict} {text}"), Width));
        Out.WriteLine(Paint(tone, verdict) + all[verdict.Length..]);
    }

    /// <summary>Writes a message that is no part of the result.</summary>
    public void Tell(string message) => Error.WriteLine(Cells.Printable(message));

    public void Warn(ImmutableArray<Diagnostic> warnings)
    {
        foreach (Diagnostic warning in warnings)
            Tell(warning.ToString());
    }

    public string Paint(Tone tone, string text) => HasColor ? $"\e[1;{(int)tone}m{text}\e[0m" : text;
}

/// <summary>How a word stands out. The values are the terminal's codes for the colours.</summary>
internal enum Tone
{
    Bad = 31,
    Good = 32,
    Mixed = 33,
    Heading = 39,
}
