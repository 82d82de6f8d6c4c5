using Sccp.Files.Input;

namespace Sccp.Files;

/// <summary>A mistake in a file, or a warning about how the file was read.</summary>
public sealed record Diagnostic
{
    internal Diagnostic(bool isError, Place place, string message)
    {
        IsError = isError;
        File = place.Source.Path;
        Line = place.Line;
        Location = Printable(place.ToString());
        Message = Printable(message);
    }

    /// <summary>Whether this is a mistake, not a warning.</summary>
    public bool IsError { get; }

    /// <summary>The path of the file.</summary>
    public string File { get; }

    /// <summary>The line, or the row of a sheet, counted from 1. It is 0 where the whole file is meant.</summary>
    public int Line { get; }

    /// <summary>The file with its line or cell, such as <c>plan.yaml:12:7</c> or <c>plant.xlsx, sheet 'Buffers', cell C5</c>.</summary>
    public string Location { get; }

    /// <summary>The cause and the remedy.</summary>
    public string Message { get; private init; }

    /// <summary>The location, the severity and the message on one line.</summary>
    public override string ToString() => $"{Location}: {(IsError ? "error" : "warning")}: {Message}";

    internal Diagnostic Followed(string sentence) => this with { Message = $"{Message} {sentence}" };

    // Messages quote the file, and its control characters must not reach a terminal.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '\uFFFD' : c));
}
