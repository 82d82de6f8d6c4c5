using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Modeling.Dates;

namespace Sccp.Files.Schedules;

/// <summary>Finds when each row of a schedule takes hold, however its times are written.</summary>
/// <param name="dates">The problem's dates.</param>
/// <param name="horizon">The end of the plan, or null if that is wrong. Nothing is then judged that depends on it.</param>
/// <param name="values">Receives the mistakes.</param>
internal sealed class ScheduleTimes(ProblemDates dates, double? horizon, ValueReader values)
{
    /// <summary>Gives times with no date a year. It is a leap year, unless the table has no 29 February.</summary>
    private const int AnyLeapYear = 2000;

    public Timing? Of(WrittenSchedule schedule)
    {
        if (schedule.Times.Stamps is { } stamps)
            return horizon is { } end ? Stamped(schedule, stamps, end) : null;
        if (schedule.Form.Repeat is not { } repeat)
            return new NumberedTiming(schedule, dates, horizon ?? 0, values).Read();
        Timing? once = new NumberedTiming(schedule, dates, double.PositiveInfinity, values).Read();
        return once is not null && horizon is { } last ? new RecurringTiming(schedule, repeat, last, values.Findings).Repeat(once) : null;
    }

    /// <summary>Without a start, t = 0 is midnight on a Monday; or the first row, if the table has days but no year.</summary>
    private PlanCalendar StandIn(WrittenSchedule schedule, StampColumn stamps)
    {
        bool hasLeapDay = stamps.Readings.Any(reading => reading is { } day && new DateTime(day.Midnight) is { Month: 2, Day: 29 });
        long origin = new DateTime(AnyLeapYear + (hasLeapDay ? 0 : 1), 1, 1).Ticks;
        if (stamps.Shape == StampShape.Yearless)
            origin = stamps.On(WallClock.Floating, schedule.Form.StampsEnd == true, origin).Bounds[0];
        return new(origin, WallClock.Floating) { Unit = new(dates.Settings.Unit) };
    }

    private Timing? Stamped(WrittenSchedule schedule, StampColumn stamps, double end)
    {
        if (!dates.IsSound)
            return null;
        PlanCalendar calendar = dates.Calendar ?? StandIn(schedule, stamps);
        if (!calendar.Covers(end))
            return Refuse(schedule, "The horizon lies past the year 9999. Check 'horizon' and 'time_unit'.");
        if (stamps.Shape == StampShape.Weekly && dates.Calendar is null)
            return Refuse(schedule, $"{schedule.Title} names days of the week, but the problem has no 'start'. Add one.");

        WallClock clock = dates.Calendar is null ? calendar.Clock : schedule.Form.Zone ?? calendar.Clock;
        long today = clock.ReadingAt(calendar.Origin) / TimeSpan.TicksPerDay * TimeSpan.TicksPerDay;
        Chronology rows = stamps.On(clock, schedule.Form.StampsEnd == true, today);
        if (rows.Rows.Count == 0)
            return Refuse(schedule, $"{schedule.Title} has no day of the year {calendar.Start.Year}.");
        if (schedule.Form.Repeat is { } repeat)
            return new RecurringTiming(schedule, repeat, end, values.Findings).Repeat(stamps, rows, clock, calendar);
        if (stamps.Shape == StampShape.Weekly)
            return Refuse(schedule, $"{schedule.Title} names days of the week. Add 'repeat: week' to it.");

        WarnOfBorrowedClock(schedule, stamps);
        if (stamps.Shape == StampShape.Daily && !schedule.IsTable && rows.Bounds[^2] + TimeSpan.TicksPerDay < calendar.InstantAt(end))
            values.Findings.Warn(schedule.Place, "These times of day hold on the first day alone. For every day, add 'repeat: day'.");
        return new DatedTiming(schedule, rows, dates, calendar, end, values.Findings).Read();
    }

    private void WarnOfBorrowedClock(WrittenSchedule schedule, StampColumn stamps)
    {
        if (dates.ClockGiver is not { IsTable: true } giver || !schedule.IsTable || schedule.Form.Zone is not null
            || giver.Times == schedule.Times || stamps.HasOffsets || stamps.OwnClock() is not null)
            return;
        string cause = $"These times have no offset, so they are read on the clock of {Spelling.Quote(giver.Map["file"]!.Text)}.";
        values.Findings.Warn(schedule.Times.Whole, $"{cause} Give the problem a 'time_zone' to say whose they are.");
    }

    private Timing? Refuse(WrittenSchedule schedule, string message)
    {
        values.Findings.Error(schedule.Place, message);
        return null;
    }
}
