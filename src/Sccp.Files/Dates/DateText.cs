using Sccp.Files.Input;
using Sccp.Modeling.Dates;

namespace Sccp.Files.Dates;

/// <summary>One date that stands by itself, such as a start, with what is wrong with it in words.</summary>
internal static class DateText
{
    public const string Example = "2024-03-31 14:30";

    /// <summary>Whether a text has the shape of a date with its year.</summary>
    public static bool IsDate(string text) => !PlainNumber.TryParse(text.Trim(), out _) && StampParser.Parse(text) is { HasYear: true };

    /// <summary>What the clocks read at a date, or null and the reason.</summary>
    public static Reading? Read(string text, DateOrder? order, out string fault)
    {
        string quoted = Spelling.Quote(text);
        if ((StampParser.Parse(text) ?? Epoch.Parse(text)) is not { HasYear: true } stamp)
        {
            fault = $"{quoted} is not a date. Write it like {Example}.";
            return null;
        }
        if ((order ?? DateOrders.Tell([stamp])) is not { } settled)
        {
            fault = $"{quoted} may have its day or its month first. Write the year first, as in {Example}.";
            return null;
        }
        fault = $"{quoted} is no day of the calendar. Correct it.";
        return Reading.Of(stamp, settled);
    }

    /// <summary>The instant of a reading, or null and the reason. In an hour that comes twice, it is the first.</summary>
    public static long? Instant(Reading reading, WallClock clock, string text, out string fault)
    {
        fault = $"The clocks of {clock.Zone ?? "the tables"} skip {Spelling.Quote(text)}. Give a time that they show.";
        if (clock == WallClock.Floating)
            return reading.Ticks;
        return reading.On(clock) is { Count: > 0, First: var instant } ? instant : null;
    }

    /// <summary>The time of a date on a calendar, or null and the reason.</summary>
    public static double? Time(string text, PlanCalendar calendar, DateOrder? order, out string fault) =>
        Read(text, order, out fault) is { } reading && Instant(reading, calendar.Clock, text, out fault) is { } instant
            ? calendar.TimeOf(instant)
            : null;
}
