using System.Globalization;
using Sccp.Modeling.Dates;

namespace Sccp;

/// <summary>
/// The dates of a plan: when t = 0 is, how long one unit of time lasts, and whose clocks tell the time. Time runs evenly through
/// clock changes, so a day on which the clocks go back lasts 25 hours. Nothing here depends on the machine's own zone.
/// </summary>
public sealed class PlanCalendar
{
    private const string Day = "yyyy-MM-dd", Minute = Day + " HH:mm", Second = Minute + ":ss", Millisecond = Second + ".fff";

    private static readonly (long Ticks, string Pattern)[] Precisions =
        [(TimeSpan.TicksPerMinute, Minute), (TimeSpan.TicksPerSecond, Second), (TimeSpan.TicksPerMillisecond, Millisecond)];

    /// <summary>A calendar with no time zone, whose clocks never change. Its dates have the offset zero.</summary>
    /// <param name="start">The date and time of t = 0.</param>
    public PlanCalendar(DateTime start)
        : this(start.Ticks, WallClock.Floating)
    {
    }

    /// <summary>A calendar on the clocks of a time zone.</summary>
    /// <param name="start">What those clocks read at t = 0, unless its kind is <see cref="DateTimeKind.Utc"/>.</param>
    /// <param name="zone">The time zone.</param>
    /// <exception cref="ArgumentException">The clocks skip that reading.</exception>
    public PlanCalendar(DateTime start, TimeZoneInfo zone)
        : this(0, WallClock.Of(zone ?? throw new ArgumentNullException(nameof(zone)))) => Origin = InstantOf(start, nameof(start));

    /// <summary>A calendar on the clocks of a time zone.</summary>
    /// <param name="start">The instant of t = 0.</param>
    /// <param name="zone">The time zone.</param>
    public PlanCalendar(DateTimeOffset start, TimeZoneInfo zone)
        : this(start.UtcTicks, WallClock.Of(zone ?? throw new ArgumentNullException(nameof(zone))))
    {
    }

    internal PlanCalendar(long origin, WallClock clock)
    {
        Origin = origin;
        Clock = clock;
    }

    /// <summary>The date and time of t = 0.</summary>
    public DateTimeOffset Start => DateAt(0);

    /// <summary>How long one unit of time lasts. The default is an hour.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The length is not positive.</exception>
    public TimeSpan Unit
    {
        get;
        init => field = value > TimeSpan.Zero ? value : throw new ArgumentOutOfRangeException(nameof(Unit), "A unit must be positive.");
    } = TimeSpan.FromHours(1);

    /// <summary>The name of the time zone, if there is one.</summary>
    public string? Zone => Clock.Zone;

    /// <summary>The instant of t = 0.</summary>
    internal long Origin { get; }

    internal WallClock Clock { get; }

    /// <summary>The date and time of a time, to the millisecond, on the local clock.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time lies outside the years 1 to 9999.</exception>
    public DateTimeOffset DateAt(double time) => DateOf(InstantAt(time, TimeSpan.TicksPerMillisecond));

    /// <summary>The time of an instant. Without a zone, the date is taken as it reads.</summary>
    public double TimeAt(DateTimeOffset date) => TimeOf(Clock == WallClock.Floating ? date.Ticks : date.UtcTicks);

    /// <summary>
    /// The time at which the local clock first shows a reading. A date whose kind is <see cref="DateTimeKind.Utc"/> is an instant.
    /// </summary>
    /// <exception cref="ArgumentException">The clocks skip that reading.</exception>
    public double TimeAt(DateTime date) => TimeOf(InstantOf(date, nameof(date)));

    /// <summary>A time for people to read, such as <c>2024-10-27 14:30</c>. In an hour that comes twice, its offset follows.</summary>
    public string Label(double time) => Labels([time])[0];

    /// <summary>
    /// Rising times for people to read: to the minute, or as finely as tells each from the next. In an hour that comes twice, the
    /// offset follows.
    /// </summary>
    public string[] Labels(IReadOnlyList<double> times)
    {
        ArgumentNullException.ThrowIfNull(times);
        bool Parts(long ticks) => ticks <= Unit.Ticks && Enumerable.Range(1, Math.Max(0, times.Count - 1))
            .All(i => times[i] == times[i - 1] || InstantAt(times[i], ticks) != InstantAt(times[i - 1], ticks));
        var (ticks, pattern) = Precisions.FirstOrDefault(precision => Parts(precision.Ticks), Precisions[^1]);
        return [.. times.Select(time => DateOf(InstantAt(time, ticks))).Select(date => Show(date, pattern, IsRepeated(date)))];
    }

    /// <summary>A time for programs to read, such as <c>2024-10-27 14:30:00+01:00</c>. It has no offset if the calendar has none.</summary>
    public string Stamp(double time) => Show(DateOf(InstantAt(time, TimeSpan.TicksPerSecond)), Second, Clock != WallClock.Floating);

    /// <summary>Steps in which each value holds from its date on. Those that end before t = 0 are left out.</summary>
    /// <param name="dates">Rising dates, of which the first is no later than the start.</param>
    /// <param name="values">A value for each date.</param>
    /// <exception cref="ArgumentException">The dates do not rise, begin after the start, or are not as many as the values.</exception>
    public Steps Dated(IEnumerable<DateTimeOffset> dates, IEnumerable<double> values)
    {
        double[] times = [.. dates.Select(TimeAt)], all = [.. values];
        if (times.Length != all.Length)
            throw new ArgumentException($"There are {times.Length} dates but {all.Length} values.", nameof(values));
        if (times.Zip(times.Skip(1)).Any(pair => pair.Second <= pair.First))
            throw new ArgumentException("The dates must rise.", nameof(dates));
        int first = Array.FindLastIndex(times, time => time <= 0);
        return first >= 0
            ? new([0, .. times[(first + 1)..]], all[first..])
            : throw new ArgumentException($"The first date must be no later than the start, {Label(0)}.", nameof(dates));
    }

    /// <summary>Steps that recur each day on the local clock, as tariffs and shifts do. The last holds into the next day.</summary>
    /// <param name="horizon">The time up to which they are needed.</param>
    /// <param name="steps">Rising times of day, and the value from each on.</param>
    /// <exception cref="ArgumentException">There are no steps, or their times do not rise.</exception>
    public Steps Daily(double horizon, params IEnumerable<(TimeOnly Time, double Value)> steps) =>
        Recurring(horizon, TimeSpan.TicksPerDay, [.. steps.Select(step => (step.Time.Ticks, step.Value))]);

    /// <summary>Steps that recur each week on the local clock. The last holds into the next week.</summary>
    /// <param name="horizon">The time up to which they are needed.</param>
    /// <param name="steps">Days and times of day, rising from Monday, and the value from each on.</param>
    /// <exception cref="ArgumentException">There are no steps, or their times do not rise.</exception>
    public Steps Weekly(double horizon, params IEnumerable<(DayOfWeek Day, TimeOnly Time, double Value)> steps) =>
        Recurring(horizon, 7 * TimeSpan.TicksPerDay, [.. steps.Select(step => (SinceMonday(step.Day) + step.Time.Ticks, step.Value))]);

    /// <inheritdoc/>
    public override string ToString() => $"t = 0 at {Label(0)}{(Zone is null ? "" : $" in {Zone}")}, in units of {Unit}";

    /// <summary>The ticks from the beginning of a week to that of a day. Readings count from a Monday, 1 January of the year 1.</summary>
    internal static long SinceMonday(DayOfWeek day) => ((int)day + 6) % 7 * TimeSpan.TicksPerDay;

    /// <summary>Whether a time has a date, with a day to spare for any offset.</summary>
    internal bool Covers(double time) =>
        Origin + time * Unit.Ticks is var instant && instant > TimeSpan.TicksPerDay && instant < DateTime.MaxValue.Date.Ticks;

    internal double TimeOf(long instant) => (double)(instant - Origin) / Unit.Ticks;

    /// <summary>The instant of a time, rounded to a multiple of some ticks.</summary>
    internal long InstantAt(double time, long precision = TimeSpan.TicksPerMillisecond) => Covers(time)
        ? (Origin + (long)Math.Round(time * Unit.Ticks) + precision / 2) / precision * precision
        : throw new ArgumentOutOfRangeException(nameof(time), time, "The time lies outside the years 1 to 9999.");

    private static string Show(DateTimeOffset date, string pattern, bool withOffset) =>
        date.ToString(withOffset ? pattern + "zzz" : pattern, CultureInfo.InvariantCulture);

    private bool IsRepeated(DateTimeOffset date) => Clock.When(date.Ticks).Count > 1;

    private DateTimeOffset DateOf(long instant)
    {
        // Offsets had seconds before standard time, which a DateTimeOffset cannot hold.
        long offset = Clock.OffsetAt(instant) / TimeSpan.TicksPerMinute * TimeSpan.TicksPerMinute;
        return new(instant + offset, new TimeSpan(offset));
    }

    private long InstantOf(DateTime date, string parameter) =>
        date.Kind == DateTimeKind.Utc ? date.Ticks
        : Clock.When(date.Ticks) is { Count: > 0, First: var instant } ? instant
        : throw new ArgumentException($"The clocks of {Zone} skip {date.ToString(Minute, CultureInfo.InvariantCulture)}.", parameter);

    private Steps Recurring(double horizon, long period, (long Phase, double Value)[] steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(horizon);
        if (steps.Length == 0 || steps.Zip(steps.Skip(1)).Any(pair => pair.Second.Phase <= pair.First.Phase))
            throw new ArgumentException("There must be at least one step, and their times must rise.", nameof(steps));
        var pattern = new Recurrence(0, period, [.. steps.Select(step => step.Phase)]);
        (long Instant, int Step)[] all = [.. pattern.Between(Origin, Math.Max(InstantAt(horizon), Origin + 1), Clock)];
        return new(all.Select(begun => TimeOf(begun.Instant)), all.Select(begun => steps[begun.Step].Value));
    }
}
