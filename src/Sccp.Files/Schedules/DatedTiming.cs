using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Schedules;

/// <summary>Lays the rows of a dated schedule on the horizon, and says what is wrong with those that bear on it.</summary>
/// <param name="schedule">The schedule.</param>
/// <param name="rows">Its rows in the order of time.</param>
/// <param name="dates">The problem's dates.</param>
/// <param name="calendar">The calendar of the plan.</param>
/// <param name="horizon">The end of the plan.</param>
/// <param name="findings">Receives the mistakes.</param>
internal sealed class DatedTiming(
    WrittenSchedule schedule, Chronology rows, ProblemDates dates, PlanCalendar calendar, double horizon, Findings findings)
{
    private const long Hour = TimeSpan.TicksPerHour;

    /// <summary>A range may end just short of the next, as in 00:00 - 00:59.</summary>
    private const long RangeSlack = TimeSpan.TicksPerMinute;

    /// <summary>Clocks are changed before this hour of the day.</summary>
    public const int EndOfNight = 5;

    private readonly long start = calendar.Origin, end = calendar.InstantAt(horizon);
    private readonly Spacing spacing = rows.Spacing;
    private readonly bool lacksZone = schedule.Form.Zone is null && dates.Settings.Zone is null && !schedule.Times.Stamps!.HasOffsets;

    public Timing? Read()
    {
        if (!HasNoMisfit() || !CoversStart())
            return null;
        int errors = findings.ErrorCount;
        var timing = new Timing();
        for (int period = 0; period < rows.Rows.Count; period++)
        {
            long from = period == 0 ? Math.Min(rows.Bounds[0], start) : rows.Bounds[period];
            bool isZero = schedule.IsTable && Hole(period) is var (hole, holeEnd) && hole < end && holeEnd > start
                && IsZeroFilled(period, hole, holeEnd);
            if (!isZero)
                timing.Add(calendar.TimeOf(from), rows.Rows[period]);
            else
                AddWithZero(timing, period);
        }
        WarnIfShort();
        return findings.ErrorCount == errors ? timing : null;
    }

    /// <summary>Says what is wrong with the first of some misfits.</summary>
    public static void Report(WrittenSchedule schedule, Misfit[] misfits, bool lacksZone, Findings findings)
    {
        Misfit first = misfits.MinBy(misfit => (misfit.Kind, misfit.Row));
        Node cell = schedule.Times.CellAt(first.Row), neighbour = schedule.Times.CellAt(Math.Max(first.Neighbour, 0));
        string other = $"{neighbour.Description} on line {neighbour.Place.Line}";
        string message = first.Kind switch
        {
            MisfitKind.Unreadable when cell.Text.Length == 0 => "This row has a value and no time. Give it one, or remove it.",
            MisfitKind.Unreadable => $"{cell.Description} is not a time like the others, such as {other}. Correct it, or remove its row.",
            MisfitKind.OutOfOrder => $"{cell.Description} is out of order beside {other}. Correct it, or remove its row.",
            _ => $"{cell.Description} is the same time as on line {neighbour.Place.Line}. {RemedyForRepeat(schedule, first, lacksZone)}",
        };
        int more = misfits.Count(misfit => misfit.Kind == first.Kind) - 1;
        findings.Error(cell.Place, more == 0 ? message : $"{message} The same holds for {Spelling.Count(more, "more row")}.");
    }

    private static string RemedyForRepeat(WrittenSchedule schedule, Misfit misfit, bool lacksZone) =>
        schedule.Times.TellApart?.Invoke(misfit.Neighbour, misfit.Row) is { } filter
            ? $"If the table holds several series, choose one, as with 'where: {filter}'."
            : lacksZone ? "If the clocks go back here, give the problem a 'time_zone', such as Europe/Berlin. Otherwise keep one of them."
            : "Correct its time, or keep one of them.";

    private string Label(long instant) => calendar.Label(calendar.TimeOf(instant));

    private bool HasNoMisfit()
    {
        // If the table gives the start, a first row that cannot be read would move it.
        bool Matters(Misfit misfit) => !schedule.IsTable || (misfit.From < end && misfit.To > start)
            || (misfit.From == long.MinValue && dates.Settings.Start is null);
        Misfit[] misfits =
            [.. rows.Misfits.Where(misfit => Matters(misfit) && !(misfit.Kind == MisfitKind.Unreadable && schedule.IsRemark(misfit.Row)))];
        if (misfits.Length > 0)
            Report(schedule, misfits, lacksZone, findings);
        return misfits.Length == 0;
    }

    private bool CoversStart()
    {
        // Where stamps end periods of any length, the first period reaches back to the start.
        bool isOpen = rows.StampsEnd && !spacing.MayBeEven;
        bool endsEarly = rows.Bounds[^1] <= start && schedule.IsTable && (spacing.MayBeEven || rows.StampsEnd);
        if ((rows.Bounds[0] <= start || isOpen) && !endsEarly)
            return true;
        bool mayEnd = !endsEarly && schedule.Form.StampsEnd is null && rows.Bounds[0] - start == spacing.Usual(-1);
        string remedy = mayEnd ? "If each stamp ends its period, add 'stamps: end'. Otherwise start later."
            : schedule.IsTable ? "Give a 'start' that it covers."
            : "Add a value that holds from the start.";
        string span = $"runs from {Label(rows.Bounds[0])} to {Label(rows.Bounds[^1])}";
        findings.Error(schedule.Place, $"{schedule.Title} {span}, but the plan starts at {calendar.Label(0)}. {remedy}");
        return false;
    }

    /// <summary>The part of a period that its row does not speak for, if the table seems to lack rows there.</summary>
    private (long From, long To)? Hole(int period)
    {
        int gap = rows.StampsEnd ? period - 1 : period;
        if (gap < 0 || gap >= spacing.Count)
            return null;
        long usual = spacing.Usual(gap), own = rows.LengthOf(period);
        bool fallsShort = own > 0 && spacing[gap] > own + RangeSlack;
        bool isLong = spacing.MayBeEven && spacing.IsMultiple(gap);

        // A range may be longer than its neighbours, but one that grows by just an hour has met a clock change.
        if (!fallsShort && !(isLong && (own == 0 || (spacing[gap] - usual == Hour && usual <= Hour))))
            return null;
        long length = fallsShort ? own : usual, from = rows.Bounds[period], to = rows.Bounds[period + 1];
        return rows.StampsEnd ? (from, to - length) : (from + length, to);
    }

    /// <summary>Judges a hole within the horizon, and tells whether zero is to stand in it.</summary>
    private bool IsZeroFilled(int period, long from, long to)
    {
        if (schedule.Form.Missing != MissingValues.Refuse)
            return schedule.Form.Missing == MissingValues.Zero;

        var clock = schedule.Form.Zone ?? calendar.Clock;
        Place place = schedule.Times.CellAt(rows.Rows[rows.StampsEnd ? period : period + 1]).Place;
        string cause = $"No row covers {Label(from)} to {Label(to)}, just before this one.";
        long step = rows.Bounds[period + 1] - rows.Bounds[period] - (to - from);
        bool isAtNight = calendar.DateAt(calendar.TimeOf(from)).Hour < EndOfNight;
        if (to - from == clock.OffsetAt(from - Hour - 1) - clock.OffsetAt(to + Hour))
            findings.Warn(place, $"The clocks go back, but the table has that hour only once. A value is held until {Label(to)}.");
        else if (lacksZone && to - from == Hour && step <= Hour && (spacing.IsEven || isAtNight))
            Refuse("If the clocks go forward here, give the problem a 'time_zone', such as Europe/Berlin. Otherwise add the row, or");
        else if (rows.LengthOf(period) > 0 || (spacing.IsEven && step <= Hour))
            Refuse("Add the rows, or");
        else if (spacing.IsEven || step <= Hour)
            findings.Warn(place, $"{cause} A value is held there. If that is meant, add 'missing: hold'.", cause: "hole");
        return false;

        void Refuse(string remedy) => findings.Error(place, $"{cause} {remedy} add 'missing: hold' or 'missing: zero'.", "hole", listed: 1);
    }

    private void AddWithZero(Timing timing, int period)
    {
        var (from, to) = Hole(period)!.Value;
        timing.Add(calendar.TimeOf(rows.Bounds[period]), rows.StampsEnd ? Timing.NoRow : rows.Rows[period]);
        timing.Add(calendar.TimeOf(rows.StampsEnd ? to : from), rows.StampsEnd ? rows.Rows[period] : Timing.NoRow);
    }

    private void WarnIfShort()
    {
        // The last of some changes is meant to hold, and for all that the table shows, longer than the others. Months are not all alike.
        bool hasEnd = spacing.MayBeEven || rows.StampsEnd || rows.LengthOf(rows.Rows.Count - 1) > 0;
        long last = rows.Bounds[^2], slack = hasEnd ? (rows.Bounds[^1] - last) / 8 : 2 * spacing.Longest;
        if (schedule.IsTable && slack > 0 && (hasEnd ? rows.Bounds[^1] : last) + slack < end)
            ShortTable.Warn(schedule, Label(hasEnd ? rows.Bounds[^1] : last), Label(end), findings);
    }
}

/// <summary>The warning for a table that stops well before the horizon.</summary>
internal static class ShortTable
{
    public static void Warn(WrittenSchedule schedule, string ends, string horizon, Findings findings) => findings.Warn(
        schedule.Times.Whole,
        $"The table ends at {ends}, and the horizon at {horizon}, so its last value is held. "
        + "Add rows, shorten 'horizon', or give 'repeat'.");
}
