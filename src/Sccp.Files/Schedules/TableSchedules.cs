using Sccp.Files.Dates;
using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Parts;
using Sccp.Files.Tables;

namespace Sccp.Files.Schedules;

/// <summary>Takes schedules from the columns of tables, reading each table and its times once however many schedules it holds.</summary>
internal sealed class TableSchedules(DateSettings settings, ValueReader values, LinkedFiles files)
{
    private readonly Dictionary<TableFile, List<ScheduleTable?>> tables = [];
    private readonly Dictionary<(ScheduleTable Table, string Filter), List<GridRow>?> chosenRows = [];
    private readonly Dictionary<(List<GridRow> Rows, string Columns, DateOrder? Order, bool HasZone), WrittenTimes?> times = [];

    public static string[] Keys => [.. LinkedFiles.TableKeys, "column", "columns", "time_column", "where", "missing", .. ScheduleForm.Keys];

    public WrittenSchedule? Open(Mapping map, string name)
    {
        int errors = values.Findings.ErrorCount;
        Fields fields = values.Map(map, $"the schedule of {name}", Keys)!;
        var form = ScheduleForm.Read(fields, settings, values);
        bool several = fields["columns"] is not null;
        if (several)
            fields.Forbid("column", "does not go with 'columns'. Keep one of them.");
        Node[]? headings = several ? values.List(fields["columns"], "'columns'") : fields.Required("column") is { } one ? [one] : null;
        Node[] timeHeadings = fields["time_column"] switch { null => [], Sequence list => list.Items, var single => [single] };
        string?[] names = [.. timeHeadings.Concat(headings ?? []).Select(heading => values.Text(heading, "a column"))];
        Mapping? filter = values.AnyMap(fields["where"], "'where'")?.Map;
        if (files.Table(fields) is not { } file || Load(file, [.. names.OfType<string>()]) is not { } table)
            return null;
        if (headings is null || values.Findings.ErrorCount > errors || RowsOf(table, filter) is not { } rows)
            return null;

        int[] Find(Node[] nodes) => Array.ConvertAll(nodes, heading => table.Find(heading.Text.Trim(), heading.Place));
        int[] columns = Find(headings), timeColumns = Find(timeHeadings);
        if (columns.Contains(-1) || timeColumns.Contains(-1))
            return null;
        rows = form.Step is null ? rows : SteppedRows.Of(table, rows, form.Repeat is null ? settings.Start : null, values.Findings);
        WrittenTimes? written = form.Step is null
            ? TimesOf(table, rows, timeColumns, columns, form)
            : new(rows.Count, row => new Scalar(table.At(rows[row]), ""));
        if (written is null)
            return null;
        CheckUnits(table, columns.Zip(headings), fields);

        return new(name, map, form, written, ValueAt)
        {
            CellsAt = row => columns.Select(column => rows[row][column]),
            PlainAt = row => several ? null : table.PlainAt(rows[row], columns[0]),
        };

        Node ValueAt(int row)
        {
            table.CheckWidth(rows[row]);
            return several
                ? new Sequence(map.Place, [.. columns.Select(column => table.NumberAt(rows[row], column))])
                : table.NumberAt(rows[row], columns[0]);
        }
    }

    /// <summary>A table is read again only if it lacks a heading, which may then be in another row or on another sheet.</summary>
    private ScheduleTable? Load(TableFile file, string[] names)
    {
        // A number may be a position, and so tells nothing of where the header is.
        names = Array.FindAll(names, name => !PlainNumber.TryParse(name, out _));
        TableFile key = file with { NamedAt = default };
        List<ScheduleTable?> known = tables.TryGetValue(key, out var found) ? found : tables[key] = [];
        if (known.FindIndex(table => table is null || Array.TrueForAll(names, name => table.Matches(name).Length > 0)) is >= 0 and var at)
            return known[at];
        known.Add(values.Findings.Attempt(() => ScheduleTable.Read(file, names, values.Findings)));
        return known[^1];
    }

    private List<GridRow>? RowsOf(ScheduleTable table, Mapping? filter)
    {
        if (filter is null)
            return table.Rows;
        var key = (table, string.Join('\n', filter.Members.Select(test => $"{test.Key}\n{test.Value.Text}")));
        return chosenRows.TryGetValue(key, out List<GridRow>? rows) ? rows : chosenRows[key] = Choose(table, filter);
    }

    private List<GridRow>? Choose(ScheduleTable table, Mapping filter)
    {
        List<GridRow> rows = table.Rows;
        foreach (Member test in filter.Members)
        {
            int column = table.Find(test.Key, test.Place);
            if (column < 0 || values.Text(test.Value, "each value in 'where'") is not { } wanted)
                return null;
            List<GridRow> kept = rows.FindAll(row => row.Peek(column).Equals(wanted, StringComparison.OrdinalIgnoreCase));
            if (kept.Count == 0)
            {
                string[] all = [.. rows.Where(row => row.Has(column)).Select(row => row.TextAt(column)).Distinct()];
                string cause = $"No row has {Spelling.Quote(wanted)} in the column {table.NameOf(column)}.";
                values.Findings.Error(test.Value.Place, $"{cause} {Spelling.Suggest(wanted, all)}");
                return null;
            }
            rows = kept;
        }
        return rows;
    }

    private WrittenTimes? TimesOf(ScheduleTable table, List<GridRow> rows, int[] given, int[] taken, ScheduleForm form)
    {
        int[] columns = given switch
        {
            [] => TimeColumns.Choose(table, rows, taken),
            [var one] => TimeColumns.Complete(table, rows, one, taken),
            _ => given,
        };
        var key = (rows, string.Join(' ', columns), form.Order, form.Zone is not null);
        if (!times.TryGetValue(key, out WrittenTimes? written))
            times[key] = written = new TableTimes(table, rows, columns, values.Findings).Read(form, settings.Start?.Midnight);
        if (written?.Stamps is { GivesLengths: false } && form.StampsEnd is null && Headings.SpeaksOfEnd(table.Heading(columns[^1])))
        {
            string cause = $"{table.NameOf(columns[^1])} is read as the start of each period.";
            values.Findings.Warn(table.HeadingAt(columns[^1]), $"{cause} If it is the end, add 'stamps: end'; if not, 'stamps: start'.");
        }
        return written;
    }

    /// <summary>Whoever leaves out a heading's unit may not have seen that it is a scale.</summary>
    private void CheckUnits(ScheduleTable table, IEnumerable<(int Column, Node Name)> columns, Fields fields)
    {
        foreach (var (column, name) in columns.Where(_ => fields["scale"] is null))
        {
            string message = $"{table.NameOf(column)} names a scale, which is not applied. Give it as 'scale'.";
            if (Headings.NamesScale(table.Heading(column)) && !Headings.NamesScale(name.Text))
                values.Findings.Warn(table.HeadingAt(column), message);
        }
    }
}
