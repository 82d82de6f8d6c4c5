namespace Sccp.Modeling.Dates;

/// <summary>The clocks of one place. Instants and readings are ticks since the year 1: reading = instant + offset(instant).</summary>
/// <param name="zone">The name of the place's time zone, if it has one.</param>
/// <param name="offsetAt">How far the clocks are ahead of UTC at an instant. It changes at most once in two days.</param>
internal sealed class WallClock(string? zone, Func<long, long> offsetAt)
{
    /// <summary>No offset from UTC is as long as this.</summary>
    private const long Day = TimeSpan.TicksPerDay;

    /// <summary>A clock that never changes, and belongs to no place.</summary>
    public static WallClock Floating { get; } = new(null, _ => 0);

    public string? Zone => zone;

    public static WallClock Of(TimeZoneInfo zone) =>
        new(zone.Id, instant => zone.GetUtcOffset(new DateTime(instant, DateTimeKind.Utc)).Ticks);

    public long OffsetAt(long instant) => offsetAt(Math.Clamp(instant, 0, DateTime.MaxValue.Ticks));

    public long ReadingAt(long instant) => instant + OffsetAt(instant);

    /// <summary>When the clocks show a reading: twice if they go back over it, and never if they skip it.</summary>
    public Occurrences When(long reading)
    {
        long before = OffsetAt(reading - Day), after = OffsetAt(reading + Day);
        if (before == after)
            return new(1, reading - before, reading - before);
        bool early = OffsetAt(reading - before) == before, late = OffsetAt(reading - after) == after;
        if (early || late)
            return new(early && late ? 2 : 1, reading - (early ? before : after), reading - (late ? after : before));
        long change = NextChange(reading - after, reading - before);
        return new(0, change, change);
    }

    /// <summary>The first instant after <paramref name="from"/> with another offset, or else <paramref name="limit"/>.</summary>
    public long NextChange(long from, long limit)
    {
        long offset = OffsetAt(from), same = from, other = Math.Min(from + Day, limit);
        while (OffsetAt(other) == offset)
        {
            if (other == limit)
                return limit;
            same = other;
            other = Math.Min(other + Day, limit);
        }
        while (other - same > 1)
        {
            long middle = same + (other - same) / 2;
            if (OffsetAt(middle) == offset)
                same = middle;
            else
                other = middle;
        }
        return other;
    }
}

/// <summary>The instants at which clocks show one reading. For a reading that they skip, both are the instant of the change.</summary>
internal readonly record struct Occurrences(int Count, long First, long Last);
