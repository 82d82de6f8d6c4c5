using Sccp.Modeling.Dates;

namespace Sccp.Files.Dates;

/// <summary>What the clocks read at a stamp, once its day is settled. All are in ticks.</summary>
/// <param name="Midnight">The reading at which the day begins.</param>
/// <param name="Time">The time since then.</param>
/// <param name="Offset">The offset from UTC, if it is known.</param>
/// <param name="NamedOffset">The offset of an abbreviation, such as CET.</param>
/// <param name="Length">How long its period is, if the stamp says so; else 0.</param>
internal readonly record struct Reading(long Midnight, long Time, long? Offset = null, long? NamedOffset = null, long Length = 0)
{
    /// <summary>Where a day's periods are numbered, how long they last together. It shows whether they count a clock change.</summary>
    public long NumberedDay { get; init; }

    public long Ticks => Midnight + Time;

    public static Reading? Of(Stamp stamp, DateOrder order) =>
        (stamp.HasDate ? stamp.Midnight(order) : stamp.Weekday is { } day ? PlanCalendar.SinceMonday(day) : 0) is { } midnight
            ? new(midnight, stamp.Time ?? 0, stamp.Offset, stamp.NamedOffset, stamp.Length)
            : null;

    /// <summary>The instants that this may mean on a clock.</summary>
    public Occurrences On(WallClock clock)
    {
        if (Offset is { } offset)
            return Once(Ticks - offset);
        if (NumberedDay is > 0 and not TimeSpan.TicksPerDay)
        {
            long begins = clock.When(Midnight).First;
            if (clock.When(Midnight + TimeSpan.TicksPerDay).First - begins == NumberedDay)
                return Once(begins + Time);
        }

        Occurrences local = clock.When(Ticks);
        if (NamedOffset is not { } named || clock == WallClock.Floating)
            return local;

        // An abbreviation tells the two passes of an hour apart, or names another zone. An hour's difference is only loose talk.
        long meant = Ticks - named;
        return meant == local.First || meant == local.Last || Math.Abs(meant - local.First) > TimeSpan.TicksPerHour ? Once(meant) : local;
    }

    private static Occurrences Once(long instant) => new(1, instant, instant);
}
