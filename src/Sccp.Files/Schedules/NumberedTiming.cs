using Sccp.Files.Dates;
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
    /// <summary>A step such as 0.08333 falls short of the horizon by about this share, which is not meant.</summary>
    private const double RoundedStep = 1e-4;

    private readonly WrittenTimes written = schedule.Times;

    public Timing? Read()
    {
        int errors = values.Findings.ErrorCount;
        Timing timing = schedule.Form.Step is { } step ? Stepped(step) : Listed();
        if (timing.Count == 0 && values.Findings.ErrorCount == errors)
            values.Findings.Error(schedule.Place, $"{schedule.Title} has no row with a number for {schedule.Name}. Check 'column'.");
        return values.Findings.ErrorCount == errors ? timing : null;
    }

    private Timing Stepped(Duration step)
    {
        var timing = new Timing(written.Count);
        for (int row = 0; row < written.Count; row++)
            timing.Add(step.Times(row), row);
        double end = step.Times(schedule.Form.IsLinear ? written.Count - 1 : written.Count);
        if (written.Count > 0 && end < horizon * (1 - RoundedStep))
            WarnOfEnd(end);
        return timing;
    }

    private Timing Listed()
    {
        var timing = new Timing(written.Count);
        bool isNewestFirst = schedule.IsTable && Plain(written.Count - 1) == 0 && Plain(written.Count - 2) > 0 && Plain(0) > Plain(1);
        bool isFirst = true;
        for (int i = 0; i < written.Count; i++)
        {
            int row = isNewestFirst ? written.Count - 1 - i : i;
            if (!isFirst && written.PlainAt(row) is { } plain && plain < horizon && ValueReader.Allows(plain, Allowed.Finite))
            {
                Add(timing, plain, row);
                continue;
            }
            if (IsPassedOver(row, timing))
                continue;
            if (dates.Time(written.CellAt(row), "each time") is { } time)
            {
                if (isFirst)
                    CheckFirst(time, written.CellAt(row));
                Add(timing, time, row);
            }
            isFirst = false;
        }
        if (timing.Count == 0)
            return timing;

        double last = timing.Times[^1];
        if (schedule.Form.StampsEnd == true)
        {
            WarnOfEnd(last);
            return new([0, .. timing.Times[..^1]], timing.Rows);
        }

        // The last value is meant to hold on, though hardly for much longer than any before it.
        if (timing.Count > 1 && last + 2 * LongestStep(timing.Times) < horizon)
            WarnOfEnd(last);
        return timing;
    }

    private static double LongestStep(List<double> times)
    {
        double longest = 0;
        for (int i = 1; i < times.Count; i++)
            longest = double.MaxNative(longest, times[i] - times[i - 1]);
        return longest;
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

    private void CheckFirst(double time, Node cell)
    {
        const string Remedy = "Add a value that holds from 0, or add 'stamps: end' if each time ends its period.";
        bool mayBeEarly = schedule.IsTable || (time < 0 && DateText.IsDate(cell.Text));
        if (schedule.Form.StampsEnd == true && time <= 0)
            values.Mismatch(cell, "the end of the first period", "above 0", "Remove it, or leave 'stamps' out.");
        else if (schedule.Form is { StampsEnd: not true, Repeat: null } && (time > 0 || (time < 0 && !mayBeEarly)))
            values.Mismatch(cell, "the first time of a schedule", "0", Remedy);
    }

    private void Add(Timing timing, double time, int row)
    {
        if (timing.Count > 0 && time <= timing.Times[^1])
        {
            string order = $"{Spelling.Show(time)} follows {Spelling.Show(timing.Times[^1])}";
            string remedy = time == timing.Times[^1] && written.TellApart?.Invoke(timing.Rows[^1], row) is { } filter
                ? $"If the table holds several series, choose one, as with 'where: {filter}'."
                : "Put them in order, each once.";
            values.Findings.Error(written.CellAt(row).Place, $"Times must rise, but {order}. {remedy}", cause: "order");
        }
        timing.Add(time, row);
    }

    private void WarnOfEnd(double end)
    {
        if (schedule is { IsTable: true, Form.Repeat: null } && end < horizon)
            ShortTable.Warn(schedule, $"t = {Spelling.Show(NumberText.Tidy(end))}", Spelling.Show(horizon), values.Findings);
    }
}
