using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Output;
using Sccp.Files.Tables;

namespace Sccp.Files.Schedules;

/// <summary>Chooses the rows of a schedule that bear on the horizon, and deals with those that have no value.</summary>
internal sealed class UsedRows(WrittenSchedule schedule, ProblemDates dates, double horizon, Findings findings)
{
    private readonly MissingValues missing = schedule.Form.Missing;

    /// <summary>The value of a row, with zeros for what is missing if the schedule asks for that.</summary>
    public static Node Value(WrittenSchedule schedule, int row)
    {
        if (row == Timing.NoRow)
            return new Number(schedule.Place, 0);
        Node value = schedule.ValueAt(row);
        return schedule.Form.Missing == MissingValues.Zero ? OrZero(value) : value;

        static Node OrZero(Node cell) => cell is Sequence list ? new Sequence(list.Place, Array.ConvertAll(list.Items, OrZero))
            : Blanks.IsMissing(cell) ? new Number(cell.Place, 0)
            : cell;
    }

    /// <summary>From the row that holds at 0 to the last within the horizon, or for lines the first that reaches it.</summary>
    public Timing? Of(Timing all)
    {
        int first = Math.Max(all.Times.FindLastIndex(time => time <= 0), 0), last = all.Times.FindLastIndex(time => time <= horizon);
        last = Math.Max(first, last);
        bool IsHeldOver(int i) => missing == MissingValues.Hold && Lacking(all.Rows[i]) >= 0;
        while (first > 0 && IsHeldOver(first))
            first--;
        while (schedule.Form.IsLinear && last + 1 < all.Count && (all.Times[last] < horizon || IsHeldOver(last)))
            last++;

        // A step at the horizon itself is a final condition if it has a value, and otherwise lies outside.
        if (!schedule.Form.IsLinear && last > first && all.Times[last] == horizon && IsNoValue(all.Rows[last]))
            last--;

        int errors = findings.ErrorCount;
        var used = new Timing(capacity: last + 1 - first);
        for (int i = first; i <= last; i++)
        {
            if (missing == MissingValues.Zero || Lacking(all.Rows[i]) < 0)
                used.Add(all.Times[i], all.Rows[i]);
            else if (missing == MissingValues.Refuse || i == first)
                Refuse(all.Rows[i], Math.Max(all.Times[i], 0));
        }
        return findings.ErrorCount == errors ? used : null;
    }

    /// <summary>Which of a row's cells is the first with no value, or -1.</summary>
    private int Lacking(int row) => row == Timing.NoRow || schedule.PlainAt(row) is not null
        ? -1
        : schedule.CellsAt?.Invoke(row).ToList().FindIndex(Blanks.IsMissing) ?? -1;

    private bool IsNoValue(int row) => Lacking(row) >= 0
        || (row != Timing.NoRow && schedule.IsRemark(row) && !schedule.CellsAt!(row).All(cell => Blanks.IsNone(cell!.Text)));

    private void Refuse(int row, double time)
    {
        Node value = schedule.ValueAt(row), cell = value is Sequence list ? list.Items[Lacking(row)] : value;
        PlanCalendar? calendar = schedule.Times.Stamps is null ? null : dates.Calendar;
        string when = calendar?.Label(time) ?? $"t = {Spelling.Show(NumberText.Tidy(time))}";

        // Clocks go forward in the small hours, and some exports leave that hour empty.
        bool maySkip = calendar is { Zone: null } && calendar.DateAt(time).Hour < DatedTiming.EndOfNight && cell.Text.Length == 0;
        string remedy = missing == MissingValues.Hold ? "No earlier value can be held. Fill it in, or start later."
            : (maySkip ? "If the clocks skip this hour, give the problem a 'time_zone', such as Europe/Berlin. Otherwise fill" : "Fill")
            + " it in, plan for another span, or add 'missing: hold' or 'missing: zero' to the schedule.";
        findings.Error(cell.Place, $"The value for {when} is missing: it is {cell.Description}. {remedy}", cause: "missing", listed: 1);
    }
}
