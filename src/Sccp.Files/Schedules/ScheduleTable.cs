using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Tables;

namespace Sccp.Files.Schedules;

/// <summary>
/// A table whose columns are schedules. It is often someone else's export, so nothing is judged but the cells that are used.
/// </summary>
internal sealed class ScheduleTable
{
    private const int MostSummaries = 8;

    private readonly Grid grid;
    private readonly GridRow? header;
    private readonly DecimalMarks marks;
    private readonly Findings findings;

    /// <summary>The number of columns up to the last heading.</summary>
    private readonly int headed;

    private ScheduleTable(Grid grid, int headerIndex, TableFile file, Findings findings)
    {
        this.grid = grid;
        this.findings = findings;
        header = headerIndex < 0 ? null : grid.Rows[headerIndex];
        headed = header?.Filled.Last() + 1 ?? int.MaxValue;
        Rows = grid.Rows[(headerIndex + 1)..];
        Rows.RemoveAll(row => row.Width == 1 && row.Peek(0).StartsWith('#'));

        // Where many rows begin with "Total", that is the name of a series.
        List<GridRow> summaries = Rows.FindAll(row => Totals.IsSummary(row.Peek(0)));
        if (summaries.Count <= MostSummaries && summaries.Count < Rows.Count)
            Rows.RemoveAll(summaries.Contains);
        Width = header?.Width ?? Rows.Take(Grid.TitleRows).Select(row => row.Width).DefaultIfEmpty().Max();
        marks = new(file.DecimalMark, grid.Separator, Rows, [.. Enumerable.Range(0, Width)], findings);
    }

    public List<GridRow> Rows { get; }

    public int Width { get; }

    /// <summary>The header, or else the whole table.</summary>
    public Place Place => header is null ? grid.Source.Whole : At(header);

    /// <summary>The headings that there are.</summary>
    public string[] Names => header is null ? [] : [.. header.Filled.Select(header.TextAt)];

    /// <summary>Reads a table whose header should have some headings.</summary>
    public static ScheduleTable Read(TableFile file, string[] names, Findings findings)
    {
        Grid grid = file.ReadGrid(row => Header.Score(row, names), findings);
        if (grid.Rows.Count == 0)
            throw new InputException(grid.Source.Whole, "The table is empty. It needs a column of times and one of values.");
        var table = new ScheduleTable(grid, Header.Find(grid.Rows, names), file, findings);
        return table.Rows.Count > 0
            ? table
            : throw new InputException(table.Place, "The table has no rows. A schedule needs at least one, for time 0.");
    }

    public Place At(GridRow row, int column = -1) => new(grid.Source, row.Line, column + 1);

    public Place HeadingAt(int column) => header is null ? Place : At(header, column);

    public string Heading(int column) => header?.TextAt(column) ?? "";

    /// <summary>How a problem file would name a column.</summary>
    public string NameOf(int column) => Heading(column) is { Length: > 0 } heading ? Spelling.Quote(heading) : $"{column + 1}";

    /// <summary>The columns whose headings fit a name best.</summary>
    public int[] Matches(string name)
    {
        HeadingFit[] fits = [.. Enumerable.Range(0, Width).Select(column => Headings.Fit(Heading(column), name))];
        HeadingFit best = fits.Max();
        return best == HeadingFit.None ? [] : [.. Enumerable.Range(0, Width).Where(column => fits[column] == best)];
    }

    /// <summary>The column with a heading, or else at a position that is counted from 1; or -1, and then the mistake is recorded.</summary>
    public int Find(string name, Place place)
    {
        int[] matches = Matches(name);
        if (matches is [var only])
            return only;
        if (matches is [] && PlainNumber.TryParse(name, out double position) && double.IsInteger(position) && position >= 1
            && position <= Width)
            return (int)position - 1;

        string file = grid.Source.Path, quoted = Spelling.Quote(name);
        string choices = string.Join(", ", matches.Select(column => $"{NameOf(column)} at {column + 1}"));
        findings.Error(place, matches.Length > 0
            ? $"'{file}' has more than one column {quoted}: {choices}. Give the whole heading, or the position."
            : header is null ? $"'{file}' has no header, and so no column {quoted}. Give a position from 1 to {Width}."
            : $"'{file}' has no column {quoted}. {Spelling.Suggest(name, Names)}");
        return -1;
    }

    /// <summary>A cell of a column of numbers, with its value settled if it could be read in two ways.</summary>
    public Node NumberAt(GridRow row, int column) => row[column] switch
    {
        null => new Scalar(At(row, column), ""),
        Scalar { Value: null } typed => marks.Settle(typed),
        var other => other,
    };

    /// <summary>
    /// A cell's value if nothing about it or its row needs judging, or else null. That holds for nearly every cell of a long CSV file,
    /// which is then read without a node.
    /// </summary>
    public double? PlainAt(GridRow row, int column) =>
        grid.Separator is not null && row.Width == Width && Width <= headed ? marks.Plain(row.Peek(column)) : null;

    /// <summary>Records a mistake if a row's cells may have moved, or its last one may be cut short.</summary>
    public void CheckWidth(GridRow row)
    {
        if (grid.Separator is not { } separator)
            return;
        for (int column = headed; column < row.Width; column++)
        {
            // A comma within a number moves every later cell one column on.
            if (row[column] is { } cell && (row.Width > Width || Table.IsNumber(cell)))
            {
                string message = $"{cell.Description} lies past the last heading. Quote cells with a '{separator}'.";
                findings.Error(cell.Place, message, cause: "past the last heading");
                return;
            }
        }
        if (grid.EndsMidLine && Rows is [.., var before, var last] && row == last && row.Width < Math.Min(before.Width, headed))
            findings.Error(At(row), "The file ends within this row. It looks cut off: export it again, or complete the row.");
    }
}
