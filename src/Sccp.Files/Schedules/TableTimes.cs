using Sccp.Files.Dates;
using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Tables;

namespace Sccp.Files.Schedules;

/// <summary>Reads the times of a table from one column or several. If none of them can be read, that is one mistake.</summary>
internal sealed class TableTimes(ScheduleTable table, List<GridRow> rows, int[] columns, Findings findings)
{
    private const string Remedy = "Give the column of times as 'time_column', or give 'step' if the rows are evenly spaced.";

    /// <param name="form">How the schedule is meant.</param>
    /// <param name="startDay">The midnight before the plan's start, if that is given.</param>
    public WrittenTimes? Read(ScheduleForm form, long? startDay)
    {
        if (columns.Length == 0)
        {
            findings.Error(table.Place, $"The table has no column 'time', and none of dates such as {DateText.Example}. {Remedy}");
            return null;
        }

        Content content = TimeColumns.Of(rows, columns[0]);
        if (columns is [var column] && content == Content.Numbers)
        {
            if (Serials(column) is { } serials)
                return new(rows.Count, CellAt, serials) { TellApart = TellApart };
            if (Headings.Bare(table.Heading(column)) == "time")
                Headings.CheckUnit(table.Heading(column), "time", table.HeadingAt(column), findings);
            return new(rows.Count, row => table.NumberAt(rows[row], column))
            {
                TellApart = TellApart,
                PlainAt = row => table.PlainAt(rows[row], column),
            };
        }

        var joined = new JoinedStamps(table, rows);
        Stamp?[]? stamps = columns.Length > 1
            ? joined.Read(columns)
            : StampColumn.Parse(rows.Count, row => rows[row].TextAt(columns[0]), content);
        if ((form.Order ?? DateOrders.Tell((stamps ?? []).OfType<Stamp>(), startDay)) is not { } order)
            return RefuseOrder(CellAt(Array.FindIndex(stamps!, stamp => stamp?.IsAmbiguous == true)), findings);
        bool isUtc = form.Zone is null && Array.Exists(columns, one => Headings.SpeaksOfUtc(table.Heading(one)));
        var read = new StampColumn(stamps ?? [], order, isUtc, joined.IsNumbered);
        return IsMostlyRead(read, form.Order is not null && stamps?.Any(stamp => stamp?.MaySwap == true) == true)
            ? new(rows.Count, CellAt, read) { TellApart = TellApart }
            : null;
    }

    public static WrittenTimes? RefuseOrder(Node cell, Findings findings)
    {
        string cause = $"{cell.Description} may have its day or its month first, and no other date tells which.";
        findings.Error(cell.Place, $"{cause} Add 'date_order: day' or 'date_order: month' to the schedule.");
        return null;
    }

    /// <summary>The dates of a column whose numbers are a spreadsheet's count of days.</summary>
    private StampColumn? Serials(int column)
    {
        double? Count(GridRow row) => TypedNumber.Parse(row.TextAt(column)) is var typed ? typed.WithPoint ?? typed.WithComma : null;
        if (!SerialDays.Holds(rows.Select(Count).FirstOrDefault(count => count is not null)) || rows.Exists(row => Count(row) == 0))
            return null;
        findings.Warn(table.HeadingAt(column), "These times are read as a spreadsheet's dates, which count days from 1900.");
        return new([.. rows.Select(row => SerialDays.Parse(Count(row)))], DateOrder.Day);
    }

    private bool IsMostlyRead(StampColumn read, bool hasOrder)
    {
        int[] unread = [.. Enumerable.Range(0, rows.Count).Where(row => read.Readings.ElementAtOrDefault(row) is null)];
        int[] wrong = Array.FindAll(unread, row => Array.Exists(columns, rows[row].Has) && rows[row].Cells.Any(Table.IsNumber));
        if (unread.Length < rows.Count && 2 * wrong.Length <= rows.Count)
            return true;
        Node example = CellAt(wrong.Length > 0 ? wrong[0] : unread[0]);
        string names = string.Join(" and ", columns.Select(table.NameOf));
        string remedy = hasOrder ? "Check 'date_order'." : $"A time is a number, or a date such as {DateText.Example}. {Remedy}";
        findings.Error(example.Place, $"The times in the column {names} cannot be read: the first is {example.Description}. {remedy}");
        return false;
    }

    private Scalar CellAt(int row) => new(table.At(rows[row], columns[0]), string.Join(' ', columns.Select(rows[row].TextAt)).Trim());

    /// <summary>A column of labels in which two rows differ. It has few values, each of them for many rows.</summary>
    private string? TellApart(int kept, int other)
    {
        bool IsLabel(int column) => rows[kept].Has(column) && table.Heading(column) != ""
            && rows[kept].TextAt(column) != rows[other].TextAt(column) && TimeColumns.Of(rows, column) is Content.Other or Content.Numbers
            && rows.CountBy(row => row.TextAt(column)).Where(label => label.Key != "").All(label => label.Value > 1);
        int[] labels = [.. Enumerable.Range(0, table.Width).Where(IsLabel).OrderBy(column => Table.IsNumber(rows[kept][column]))];
        return labels is [var best, ..] ? $"{{{table.Heading(best)}: {rows[kept].TextAt(best)}}}" : null;
    }
}
