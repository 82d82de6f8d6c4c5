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
        bool isScreen = !Console.IsOutputRedirected, isWatched = !Console.IsErrorRedirected;
        bool isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        bool knowsEscapes = !isDumb && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);
        var terminal = new Terminal(
            new StreamWriter(Console.OpenStandardOutput(), EncodingOf(isScreen)),
            new MessageWriter(Console.OpenStandardError(), EncodingOf(isWatched)))
        {
            IsLive = isWatched && !isDumb,
            HasColor = isScreen && knowsEscapes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
        return (isScreen || isWatched) && Console.WindowWidth is > 0 and var width
            ? terminal with { Width = width, Height = Console.WindowHeight }
            : terminal;
    }

    /// <summary>Writes a paragraph of the result, broken at spaces to fit, and returns its number of lines.</summary>
    public int Say(string text)
    {
        List<string> lines = Cells.Wrap(Cells.Printable(text), Width);
        lines.ForEach(Out.WriteLine);
        return lines.Count;
    }

    /// <summary>Writes a paragraph whose first word, the verdict, stands out.</summary>
    public int Say(Tone tone, string verdict, string text)
    {
        List<string> lines = Cells.Wrap(Cells.Printable($"{verdict} {text}"), Width);
        Out.WriteLine(Paint(tone, verdict) + string.Join(Out.NewLine, lines)[verdict.Length..]);
        return lines.Count;
    }

    /// <summary>Writes a message that is no part of the result.</summary>
    public void Tell(string message) => Error.WriteLine(Cells.Printable(message));

    public void Warn(ImmutableArray<Diagnostic> warnings)
    {
        foreach (Diagnostic warning in warnings)
            Tell(warning.ToString());
    }

    public string Paint(Tone tone, string text) => HasColor ? $"\e[1;{(int)tone}m{text}\e[0m" : text;

    // Windows consoles have a code page of their own. Pipes and files get UTF-8 everywhere.
    private static Encoding EncodingOf(bool isConsole) =>
        isConsole && OperatingSystem.IsWindows() ? Console.OutputEncoding : new UTF8Encoding();
}

/// <summary>How a word stands out. The values are the terminal's codes for the colours.</summary>
internal enum Tone
{
    Bad = 31,
    Good = 32,
    Mixed = 33,
    Heading = 39,
}
