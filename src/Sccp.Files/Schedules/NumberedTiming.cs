using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Output;

namespace Sccp.Files.Schedules;

/// <summary>The times of a schedule that counts them from the start of the plan, or spaces its rows by a step.</summary>
/// <param name="schedule">The schedule.</param>
/// <param name="dates">The problem's dates, which may stand among the numbers.</param>
/// <param name="horizon">The time after which the rows of a table are not judged.</param>
/// <param name="values">Receives the mistakes.</param>
internal sealed class NumberedTiming(WrittenSchedule schedule, ProblemDates dates, double horizon, ValueReader values)
{
    /// <summary>A spreadsheet counts days from 1900, so these numbers are the years 1982 to 2064 that have lost their format.</summary>
    private const double FirstSerialDay = 30_000, LastSerialDay = 60_000;

    private readonly WrittenTimes written = schedule.Times;

    public Timing? Read()
    {
        int errors = values.Findings.ErrorCount;
        Timing timing = schedule.Form.Step is { } step ? Stepped(step) : Listed();
        if (timing.Count == 0 && values.Findings.ErrorCount == errors)
            values.Findings.Error(schedule.Place, $"{schedule.Title} has no row with a number for {schedule.Name}. Check 'column'.");
        return values.Findings.ErrorCount == errors ? timing : null;
    }

    private Timing Stepped(Dates.Duration step)
    {
        // Rows of units stand above the numbers. Further down, a row with no number is a missing value.
        int first = 0, count = written.Count;
        while (first < count && schedule.IsRemark(first) && !schedule.CellsAt!(first).All(Tables.Blanks.IsMissing))
            first++;
        var timing = new Timing();
        for (int row = first; row < count; row++)
            timing.Add(step.Denominator == 1 && !double.IsInteger(step.Numerator) ? NumberText.Tidy(step.Times(row - first)) : step.Times(row - first), row);
        if (step.Times(count - first + (schedule.Form.IsLinear ? -1 : 0)) is var end && end < horizon * (1 - 1e-4) && schedule.Form.Repeat is null)
            WarnOfEnd(end);
        return timing;
    }

    private Timing Listed()
    {
        var timing = new Timing();
        bool isNewestFirst = schedule.IsTable && Plain(written.Count - 1) == 0 && Plain(0) > 0 && Plain(written.Count - 2) > 0
            && (written.Count == 2 || Plain(0) > Plain(1));
        for (int i = 0; i < written.Count; i++)
        {
            int row = isNewestFirst ? written.Count - 1 - i : i;
            if (!IsPassedOver(row, timing) && dates.Time(written.CellAt(row), "each time") is { } time)
                Add(timing, time, row, isFirst: timing.Count == 0 && (i == 0 || schedule.IsTable));
        }
        if (timing.Count == 0 || schedule.Form.Repeat is not null && schedule.Form.StampsEnd != true)
            return timing;

        double last = timing.Times[^1], longest = timing.Times.Zip(timing.Times.Skip(1), (time, next) => next - time).DefaultIfEmpty().Max();
        if (schedule.Form.StampsEnd == true)
        {
            timing = new([0, .. timing.Times[..^1]], timing.Rows);
            longest = 0;
        }
        bool isShort = last + 2 * longest < horizon && (timing.Count > 1 || schedule.Form.StampsEnd == true);
        if (schedule.IsTable && isShort && schedule.Form.Repeat is null)
            WarnOfEnd(last);
        return timing;
    }

    private double? Plain(int row) => row >= 0 && written.CellAt(row) is var cell && TypedNumber.Parse(cell.Text) is var number
        ? (cell as Scalar)?.Value ?? number.WithPoint ?? number.WithComma
        : null;

    /// <summary>Whether a row of a table is a note, or lies past the horizon.</summary>
    private bool IsPassedOver(int row, Timing timing)
    {
        if (!schedule.IsTable)
            return false;
        if (Plain(row) is { } time)
            return timing.Count > 0 && timing.Times[^1] >= horizon && time >= horizon;
        if (schedule.IsRemark(row))
            return true;
        double next = timing.Times is [.., var first, var second, var third] && third - second == second - first ? 2 * third - second : 0;
        return timing.Count > 0 && Math.Max(timing.Times[^1], next) >= horizon;
    }

    private void Add(Timing timing, double time, int row, bool isFirst)
    {
        Node cell = written.CellAt(row);
        if (isFirst && schedule.Form.StampsEnd == true && time <= 0)
        {
            values.Mismatch(cell, "the end of the first period", "above 0", "Remove it, or leave 'stamps' out.");
        }
        else if (isFirst && time != 0 && schedule.Form is { StampsEnd: not true, Repeat: null } && !(time < 0 && schedule.IsTable)
            && !(time < 0 && Dates.DateText.IsDate(cell.Text)))
        {
            string remedy = time is > FirstSerialDay and < LastSerialDay && schedule.IsTable
                ? "If these are a spreadsheet's dates, format their cells as dates and save it again."
                : "Add a value that holds from 0, or add 'stamps: end' if each time ends its period.";
            values.Mismatch(cell, "the first time of a schedule", "0", remedy);
        }
        else if (timing.Count > 0 && time <= timing.Times[^1])
        {
            string order = $"{Spelling.Show(time)} follows {Spelling.Show(timing.Times[^1])}";
            string remedy = time == timing.Times[^1] && written.TellApart?.Invoke(timing.Rows[^1], row) is { } filter
                ? $"If the table holds several series, choose one, as with 'where: {filter}'."
                : "Put them in order, each once.";
            values.Findings.Error(cell.Place, $"Times must rise, but {order}. {remedy}", cause: "order");
        }
        timing.Add(time, row);
    }

    private void WarnOfEnd(double end)
    {
        if (schedule.IsTable)
            ShortTable.Warn(schedule, $"t = {Spelling.Show(NumberText.Tidy(end))}", Spelling.Show(horizon), values.Findings);
    }
}
