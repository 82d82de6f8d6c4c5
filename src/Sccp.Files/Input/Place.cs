namespace Sccp.Files.Input;

/// <summary>A file, or one sheet of a workbook, that values come from.</summary>
internal sealed record Source(string Path, bool IsTable = false, string? Sheet = null)
{
    public Place Whole => new(this, 0, 0);
}

/// <summary>A line and a column of text, or a row and a column of a table. Both count from 1, and 0 means all.</summary>
internal readonly record struct Place(Source Source, int Line, int Column)
{
    public static Place Of(string path) => new Source(path).Whole;

    public override string ToString() => (Source, Line, Column) switch
    {
        ({ Sheet: { } sheet }, 0, _) => $"{Source.Path}, sheet '{sheet}'",
        ({ Sheet: { } sheet }, _, 0) => $"{Source.Path}, sheet '{sheet}', row {Line}",
        ({ Sheet: { } sheet }, _, _) => $"{Source.Path}, sheet '{sheet}', cell {Letters(Column)}{Line}",
        (_, 0, _) => Source.Path,
        (_, _, 0) => $"{Source.Path}:{Line}",
        ({ IsTable: true }, _, _) => $"{Source.Path}:{Line}, cell {Letters(Column)}{Line}",
        _ => $"{Source.Path}:{Line}:{Column}",
    };

    private static string Letters(int column) => column == 0 ? "" : Letters((column - 1) / 26) + (char)('A' + (column - 1) % 26);
}
