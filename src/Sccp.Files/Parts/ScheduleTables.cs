using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Tables;

namespace Sccp.Files.Parts;

/// <summary>Takes schedules from the columns of tables, reading each table once however many schedules it holds.</summary>
internal sealed class ScheduleTables(ValueReader values, LinkedFiles files)
{
    private readonly Dictionary<(TableFile File, string TimeColumn), Loaded?> loaded = [];

    public static string[] Keys => [.. LinkedFiles.TableKeys, "column", "columns", "time_column", "scale"];

    public WrittenSteps? Read(Mapping map, string name)
    {
        Fields fields = values.Map(map, $"the schedule of {name}", Keys)!;
        bool several = fields["columns"] is not null;
        if (several)
            fields.Forbid("column", "does not go with 'columns'. Keep one of them.");
        Node[]? headings = several ? values.List(fields["columns"], "'columns'") : fields.Required("column") is { } one ? [one] : null;
        double scale = fields.Number("scale") ?? 1;
        if (files.Table(fields) is not { } file || Load(file, fields.Text("time_column") ?? "time") is not { } source || headings is null)
            return null;

        int[] columns = Array.ConvertAll(headings, heading => Find(source, values.Text(heading, "a column"), heading.Place));
        if (columns.Contains(-1))
            return null;
        Table table = source.Table;
        Node Cell(GridRow row, int column) => table.NumberAt(row, column) ?? new Scalar(table.At(row, column), "");
        Node Value(GridRow row) =>
            several ? new Sequence(map.Place, [.. columns.Select(column => Cell(row, column))]) : Cell(row, columns[0]);
        return new([.. table.Rows.Select(row => Cell(row, source.TimeColumn))], [.. table.Rows.Select(Value)], scale);
    }

    private Loaded? Load(TableFile file, string timeColumn)
    {
        var key = (file with { NamedAt = default }, timeColumn);
        if (!loaded.TryGetValue(key, out Loaded? source))
            loaded[key] = source = values.Findings.Attempt(() => Open(file, timeColumn));
        return source;
    }

    private Loaded? Open(TableFile file, string timeColumn)
    {
        string time = Spelling.Fold(timeColumn);
        bool IsTime(Node? cell) => cell is Scalar heading && (Spelling.Fold(heading.Text) == time || Headings.Bare(heading.Text) == time);
        int Score(GridRow row) => row.Cells.Any(IsTime) ? row.Cells.Count(cell => cell is not null) : 0;
        string expected = $"the column {Spelling.Quote(timeColumn)}. If the times are under another heading, give that as 'time_column'";
        var table = Table.Read(file, Score, _ => true, expected, values.Findings);
        if (table.Rows.Count == 0)
            throw new InputException(table.At(table.Header), "The table has no rows. A schedule needs at least one, for time 0.");
        var source = new Loaded(table, table.Named.ToLookup(column => Spelling.Fold(table.Header.TextAt(column))), -1);
        if (!source.ByHeading.Contains(time))
        {
            int withUnit = table.Named.First(column => IsTime(table.Header[column]));
            Headings.CheckUnit(table.Header.TextAt(withUnit), timeColumn, table.At(table.Header, withUnit), values.Findings);
            return source with { TimeColumn = withUnit };
        }
        return Find(source, timeColumn, file.NamedAt) is >= 0 and var found ? source with { TimeColumn = found } : null;
    }

    /// <summary>The column with just this heading, or else the one whose heading differs only in case and spacing; or -1.</summary>
    private int Find(Loaded source, string? heading, Place place)
    {
        if (heading is null)
            return -1;
        GridRow header = source.Table.Header;
        int[] alike = [.. source.ByHeading[Spelling.Fold(heading)]];
        int[] exact = Array.FindAll(alike, column => header.TextAt(column) == heading);
        if ((exact.Length > 0 ? exact : alike) is [var only])
            return only;
        string file = source.Table.At(header).Source.Path, quoted = Spelling.Quote(heading);
        values.Findings.Error(place, alike.Length > 0
            ? $"'{file}' has more than one column {quoted}. Give them different headings."
            : $"'{file}' has no column {quoted}. {Spelling.Suggest(heading, [.. source.Table.Named.Select(header.TextAt)])}");
        return -1;
    }

    private sealed record Loaded(Table Table, ILookup<string, int> ByHeading, int TimeColumn);
}
