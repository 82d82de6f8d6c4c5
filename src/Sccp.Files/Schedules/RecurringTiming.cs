using Sccp.Files.Dates;
using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Output;
using Sccp.Modeling.Dates;

namespace Sccp.Files.Schedules;

/// <summary>Repeats a schedule over the horizon: numbers in even time, and clock times and dates on the local clock.</summary>
internal sealed class RecurringTiming(WrittenSchedule schedule, Duration repeat, double horizon, Findings findings)
{
    private const long Day = TimeSpan.TicksPerDay, Week = 7 * Day;

    /// <summary>Repeats times that count from the start of each period.</summary>
    public Timing? Repeat(Timing once)
    {
        // A last row at the end of the period only closes it.
        double period = repeat.Length;
        int count = once.Times[^1] == period && once.Times[0] == 0 && IsAlike(once.Rows[0], once.Rows[^1]) ? once.Count - 1 : once.Count;
        if (Enumerable.Range(0, count).FirstOrDefault(i => once.Times[i] < 0 || once.Times[i] >= period, -1) is >= 0 and var outside)
            return Refuse(once.Rows[outside]);
        CheckSize(count);

        var timing = new Timing();
        for (long turn = -1; timing.Count == 0 || timing.Times[^1] <= horizon; turn++)
        {
            for (int i = 0; i < count; i++)
                timing.Add(repeat.Times(turn, once.Times[i]), once.Rows[i]);
        }
        return timing;
    }

    /// <summary>Repeats stamps on the clock that they are read on.</summary>
    public Timing? Repeat(StampColumn stamps, Chronology rows, WallClock clock, PlanCalendar calendar)
    {
        long period = (long)Math.Round(Math.Min(repeat.Length * calendar.Unit.Ticks, DateTime.MaxValue.Ticks));
        if (stamps.Shape == StampShape.Weekly ? period != Week : period < TimeSpan.TicksPerMillisecond)
        {
            findings.Error(schedule.Map["repeat"]!.Place, "These times cannot recur so. Write 'repeat: day' or 'repeat: week'.");
            return null;
        }
        bool goesRound = stamps.Shape == StampShape.Weekly || (stamps.Shape == StampShape.Daily && period == Day);
        if ((goesRound ? Round(stamps, period) : InOrder(rows, clock, period)) is not var (origin, steps))
            return null;
        CheckSize(steps.Length);

        // Lines need a node on each side of the horizon.
        long margin = schedule.Form.IsLinear ? period : 0;
        var timing = new Timing();
        var pattern = new Recurrence(origin, period, Array.ConvertAll(steps, step => step.Phase));
        foreach (var (instant, step) in pattern.Between(calendar.Origin - margin, calendar.InstantAt(horizon) + margin + 1, clock))
        {
            if (timing.Count == 0 || timing.Rows[^1] != steps[step].Row || steps.Length == 1)
                timing.Add(calendar.TimeOf(instant), steps[step].Row);
        }
        return timing;
    }

    /// <summary>Times of the day or the week, which may be listed from any of them.</summary>
    private (long Origin, (long Phase, int Row)[] Steps)? Round(StampColumn stamps, long period)
    {
        List<Misfit> misfits = [];
        SortedList<long, int> steps = [];
        foreach (var (row, reading) in stamps.Readings.Index())
        {
            if (reading is null && !schedule.IsRemark(row))
                misfits.Add(new(MisfitKind.Unreadable, row, Array.FindIndex(stamps.Readings, other => other is not null), 0, 0));
            else if (reading?.Ticks % period is { } phase && !steps.TryAdd(phase, row) && !IsAlike(steps[phase], row))
                misfits.Add(new(MisfitKind.Repeated, row, steps[phase], 0, 0));
        }
        if (misfits.Count > 0)
        {
            DatedTiming.Report(schedule, [.. misfits], lacksZone: false, findings);
            return null;
        }
        int shift = schedule.Form.StampsEnd == true && !stamps.GivesLengths ? 1 : 0;
        return (0, [.. steps.Keys.Select((phase, i) => (phase, steps.Values[(i + shift) % steps.Count]))]);
    }

    /// <summary>One period of dates, or of times of day from the first midnight on.</summary>
    private (long Origin, (long Phase, int Row)[] Steps)? InOrder(Chronology rows, WallClock clock, long period)
    {
        Misfit[] misfits = [.. rows.Misfits.Where(misfit => misfit.Kind != MisfitKind.Unreadable || !schedule.IsRemark(misfit.Row))];
        if (misfits.Length > 0)
        {
            DatedTiming.Report(schedule, misfits, lacksZone: clock.Zone is null, findings);
            return null;
        }
        long origin = clock.ReadingAt(rows.Bounds[0]);
        (long Phase, int Row)[] steps =
            [.. rows.Rows.Select((row, i) => (Phase: clock.ReadingAt(rows.Bounds[i]) - origin, row)).DistinctBy(step => step.Phase)];
        if (steps[^1].Phase < period)
            return (origin, steps);
        Refuse(Array.Find(steps, step => step.Phase >= period).Row);
        return null;
    }

    private bool IsAlike(int row, int other) => Spell(schedule.ValueAt(row)) == Spell(schedule.ValueAt(other));

    private static string Spell(Node value) =>
        value is Sequence list ? string.Join(' ', list.Items.Select(Spell)) : value.Text;

    private Timing? Refuse(int row)
    {
        string period = Spelling.Show(NumberText.Tidy(repeat.Length));
        findings.Error(
            schedule.Times.CellAt(row).Place,
            $"This lies outside the period of {period} that the schedule has. Keep the rows of one period, or lengthen 'repeat'.");
        return null;
    }

    private void CheckSize(int steps) => ScheduleReader.CheckSize(schedule.Place, (long)Math.Min(horizon / repeat.Length * steps, 1e18));
}
