using System.Text;

namespace Sccp.Cli.Screen;

/// <summary>A column of a table, with the heading of the group that it belongs to.</summary>
internal sealed record Column(string Heading, string[] Rows, bool IsText = false, string Group = "")
{
    private const int WidestName = 30;

    public string Heading { get; } = Cells.Shorten(Cells.Printable(Heading), WidestName);

    public string[] Rows { get; } = Array.ConvertAll(Rows, Cells.Printable);

    public int Width => Math.Max(Cells.Width(Heading), Rows.Select(Cells.Width).DefaultIfEmpty().Max());

    public static Column OfNames(string heading, IEnumerable<string> names) =>
        new(heading, [.. names.Select(name => Cells.Shorten(name, WidestName))], IsText: true);
}

/// <summary>Columns side by side: numbers to the right, text to the left, and a bar between groups.</summary>
internal sealed class TextTable
{
    private const string Indent = "  ", Gap = "  ", Bar = " | ";

    private readonly Column[] columns;
    private readonly int[] widths;

    public TextTable(params Column[] columns)
    {
        this.columns = columns;
        widths = Array.ConvertAll(columns, column => column.Width);
        for (int first = 0, next; first < columns.Length; first = next)
        {
            next = EndOfGroup(first);
            widths[first] += Math.Max(0, columns[first].Group.Length - Span(first, next));
        }
    }

    public int Width => Indent.Length + Span(0, columns.Length);

    public void Write(Terminal terminal)
    {
        if (Array.Exists(columns, column => column.Group != ""))
            terminal.Out.WriteLine(GroupLine());
        if (Array.Exists(columns, column => column.Heading != ""))
            terminal.Out.WriteLine(terminal.Paint(Tone.Heading, Line(column => column.Heading)));
        for (int row = 0; row < columns[0].Rows.Length; row++)
            terminal.Out.WriteLine(Line(column => column.Rows[row]));
    }

    private string Line(Func<Column, string> cell)
    {
        var line = new StringBuilder(Indent);
        for (int i = 0; i < columns.Length; i++)
        {
            string text = cell(columns[i]), padding = new(' ', widths[i] - Cells.Width(text));
            line.Append(Before(i)).Append(columns[i].IsText ? text + padding : padding + text);
        }
        return line.ToString().TrimEnd();
    }

    private string GroupLine()
    {
        var line = new StringBuilder(Indent);
        for (int first = 0; first < columns.Length; first = EndOfGroup(first))
            line.Append(Before(first)).Append(columns[first].Group.PadRight(Span(first, EndOfGroup(first))));
        return line.ToString().TrimEnd();
    }

    private string Before(int i) => i == 0 ? "" : columns[i].Group == columns[i - 1].Group ? Gap : Bar;

    private int EndOfGroup(int first) =>
        Array.FindIndex(columns, first, column => column.Group != columns[first].Group) is >= 0 and var next ? next : columns.Length;

    private int Span(int first, int next) => Enumerable.Range(first, next - first).Sum(i => widths[i] + (i > first ? Before(i).Length : 0));
}
