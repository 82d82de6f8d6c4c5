using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>A table from a CSV file or a sheet: its header, found below any title, and the rows of data under that.</summary>
internal sealed class Table
{
    private readonly Grid grid;
    private readonly Findings findings;
    private readonly DecimalMarks marks;

    private Table(Grid grid, int header, TableFile file, Func<string, bool> holdsNumbers, Findings findings)
    {
        this.grid = grid;
        this.findings = findings;
        Header = grid.Rows[header];
        Rows = grid.Rows[(header + 1)..];
        Grid.CheckSize(grid.Source.Whole, (long)Header.Width * Rows.Count);
        Rows.RemoveAll(row => Header.Width > 1 && row.Width == 1 && row.Peek(0).StartsWith('#'));
        int[] numeric = [.. Named.Where(column => holdsNumbers(Header.TextAt(column)))];
        marks = new(file.DecimalMark, grid.Separator, Rows, numeric, findings);
        if (grid.Rows.Take(header).FirstOrDefault(row => row.Cells.Any(IsNumber)) is { } above)
            findings.Warn(At(above), $"This row stands above the header on line {Header.Line}, so it is taken as a title and ignored.");
        if (Rows.FindAll(row => row.Peek(0).StartsWith('#')) is [var marked, ..] all && all.Count < Rows.Count)
            findings.Warn(At(marked), "This row starts with #, but has several cells and is read as data. To leave it out, remove it.");
        new Totals(Rows, numeric, [.. Named.Except(numeric)], marks).Remove((row, message) => findings.Warn(At(row), message));
        CheckWidths();
        CheckShifts();
    }

    public GridRow Header { get; }

    public List<GridRow> Rows { get; }

    /// <summary>The columns that have a heading.</summary>
    public IEnumerable<int> Named => Header.Filled;

    /// <summary>Reads a table whose header is the first row with the best score.</summary>
    /// <param name="file">The file.</param>
    /// <param name="headerScore">How much a row looks like the header; 0 if not at all.</param>
    /// <param name="holdsNumbers">Whether the column under a heading holds numbers, and so shows the decimal mark.</param>
    /// <param name="expected">What the header should name, for the message if there is none.</param>
    /// <param name="findings">Receives the mistakes.</param>
    public static Table Read(
        TableFile file, Func<GridRow, int> headerScore, Func<string, bool> holdsNumbers, string expected, Findings findings)
    {
        Grid grid = file.ReadGrid(headerScore, findings);
        if (grid.Rows.Count == 0)
            throw new InputException(grid.Source.Whole, $"The table is empty. It needs a header that names {expected}.");
        int[] scores = [.. grid.Rows.Take(Grid.TitleRows).Select(headerScore)];
        return scores.Max() is > 0 and var best
            ? new(grid, Array.IndexOf(scores, best), file, holdsNumbers, findings)
            : throw new InputException(new(grid.Source, grid.Rows[0].Line, 0), $"No header is found. It should name {expected}.");
    }

    public static bool IsNumber(Node? cell) => cell is Scalar scalar && TypedNumber.Parse(scalar.Text) != default;

    public Place At(GridRow row, int column = -1) => new(grid.Source, row.Line, column + 1);

    /// <summary>A cell of a column of numbers, with its value settled if it could be read in two ways.</summary>
    public Node? NumberAt(GridRow row, int column)
    {
        Node? cell = row[column];
        if (cell is not Scalar { Value: null } typed)
            return cell;
        if (!Blanks.IsDash(typed.Text))
            return marks.Settle(typed);
        findings.Warn(typed.Place, "A dash is read as 0. For the column's default, leave the cell empty.", cause: "dash", listed: 1);
        return new Scalar(typed.Place, typed.Text, value: 0);
    }

    private string Quoting => $"Quote cells with a '{grid.Separator}'.";

    private void CheckWidths()
    {
        int width = Named.Max() + 1;
        var unnamed = new HashSet<int>();
        foreach (GridRow row in Rows)
        {
            for (int column = 0; column < row.Width; column++)
            {
                if (Header.Has(column) || row[column] is not { } cell)
                    continue;
                // A comma within a number or a name moves every later cell one column on.
                if (column >= width && grid.Separator is not null && (row.Width > Header.Width || IsNumber(cell)))
                    findings.Error(cell.Place, $"{cell.Description} lies past the last heading. {Quoting}", cause: "past the last heading");
                else if (unnamed.Add(column))
                    findings.Warn(cell.Place, "This column has no heading, so it is ignored.");
            }
        }

        if (grid.Separator is null || Rows.Find(row => row.Width < width) is not { } first)
            return;
        string cause = $"This row has {Spelling.Count(first.Width, "cell")}, but the header has {width}";
        if (grid.EndsMidLine && ReferenceEquals(first, Rows[^1]))
            findings.Error(At(first), $"{cause}, and the file ends within it. It looks cut off: export it again, or complete the row.");
        else
            findings.Warn(At(first), $"{cause}. The last cells of short rows are taken as empty.");
    }

    /// <summary>A comma within a number pushes an empty last cell past the header, where it looks like a trailing separator.</summary>
    private void CheckShifts()
    {
        bool IsLong(GridRow row) => row.Width > Header.Width;
        if (grid.Separator != ',' || Rows.TrueForAll(IsLong))
            return;
        foreach (GridRow row in Rows.Where(row => IsLong(row) && !row.Has(row.Width - 1)))
        {
            if (row.Cells.Zip(row.Cells.Skip(1)).Any(pair => IsDigits(pair.First) && IsDigits(pair.Second)))
                findings.Warn(At(row), "This row has more cells than the header. If a number in it holds a comma, put that in quotes.");
        }

        static bool IsDigits(Node? cell) => cell is Scalar { Text: var text } && text.TrimStart('-').All(char.IsAsciiDigit);
    }
}
