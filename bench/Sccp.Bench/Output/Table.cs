namespace Sccp.Bench.Output;

/// <summary>A Markdown table of a name and figures in each row, with notes under it.</summary>
internal sealed class Table(params string[] headings)
{
    private readonly List<string> rows = [], notes = [];

    public void Row(params IEnumerable<object> cells) => rows.Add(Line(cells));

    public void Note(string text) => notes.Add(text.ReplaceLineEndings(" "));

    public override string ToString()
    {
        string[] lines = [Line(headings), Line(headings.Select((_, column) => column == 0 ? "---" : "---:")), .. rows];
        return string.Join("\n\n", [string.Join('\n', lines), .. notes]);
    }

    private static string Line(IEnumerable<object> cells) =>
        $"| {string.Join(" | ", cells.Select(cell => $"{cell}".Replace("|", "\\|", StringComparison.Ordinal)))} |";
}
