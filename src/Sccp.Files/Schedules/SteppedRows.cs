using Sccp.Files.Dates;
using Sccp.Files.Input;
using Sccp.Files.Tables;

namespace Sccp.Files.Schedules;

/// <summary>The rows of a table that has no times. Each counts as a step, so one too many or too few would move all later values.</summary>
internal static class SteppedRows
{
    /// <param name="table">The table.</param>
    /// <param name="rows">Its rows below the header.</param>
    /// <param name="start">The start that the first row stands for, if the problem gives one.</param>
    /// <param name="findings">Receives the warnings.</param>
    public static List<GridRow> Of(ScheduleTable table, List<GridRow> rows, Reading? start, Findings findings)
    {
        // Rows of units stand above the numbers. Further down, a row with no number is a missing value.
        static bool HoldsUnits(GridRow row) => row.Filled.Select(row.TextAt).ToArray() is var texts && !texts.All(Blanks.IsMissing)
            && texts.All(text => TypedNumber.Parse(text) == default && StampParser.Parse(text) is null && !Blanks.IsNone(text));
        List<GridRow> steps = [.. rows.SkipWhile(HoldsUnits)];
        if (steps.Count == 0)
            return steps;

        GridRow[] afterEmptyLines = table.Width > 1 ? [] : [.. steps.Skip(1).Where((row, i) => row.Line > steps[i].Line + 1)];
        if (afterEmptyLines is [var after, ..] && afterEmptyLines.Length < steps.Count - 1)
            findings.Warn(table.At(after), "The line before this holds no value. It is passed over, and does not count as a step.");
        if (start is { } given && IsOtherDay(table, steps[0], new(given.Midnight)))
        {
            const string Remedy = "To go by the table's own dates, give 'time_column' in place of 'step'.";
            findings.Warn(table.At(steps[0]), $"Under 'step' this row holds from the start, though it is of another day. {Remedy}");
        }
        return steps;
    }

    private static bool IsOtherDay(ScheduleTable table, GridRow row, DateTime start)
    {
        double? Number(int column) => TypedNumber.Parse(row.TextAt(column)).WithPoint;
        if (table.Matches("month") is [var month] && table.Matches("day") is [var day])
            return Number(month) != start.Month || Number(day) != start.Day;
        return row.Filled.Select(row.TextAt).FirstOrDefault(DateText.IsDate) is { } date && StampParser.Parse(date) is { } stamp
            && stamp.Midnight(DateOrder.Day) != start.Ticks && stamp.Midnight(DateOrder.Month) != start.Ticks;
    }
}
