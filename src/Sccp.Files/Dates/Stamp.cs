namespace Sccp.Files.Dates;

/// <summary>Which comes first in a date such as 01/02/2024.</summary>
internal enum DateOrder
{
    Day,
    Month,
}

/// <summary>A date, a time of day or both, as they are written. Times and offsets are in ticks.</summary>
internal record struct Stamp
{
    /// <summary>Stands in for a year that is not given. It is a leap year.</summary>
    public const int NoYear = 4;

    // A margin keeps every offset and period within the dates that .NET has.
    private const int FirstYear = 1000, LastYear = 9000;

    public int Year { get; set; }

    public int Month { get; set; }

    public int Day { get; set; }

    /// <summary>Whether the spelling leaves open which of the day and the month is first. They are then held day first.</summary>
    public bool MaySwap { get; set; }

    /// <summary>Whether points part the date, which only those who put the day first write.</summary>
    public bool IsDotted { get; set; }

    public DayOfWeek? Weekday { get; set; }

    /// <summary>The time since midnight, up to 24:00.</summary>
    public long? Time { get; set; }

    /// <summary>The offset from UTC, where it is written as a number or as UTC.</summary>
    public long? Offset { get; set; }

    /// <summary>The offset of an abbreviation such as CET, which people also write in summer.</summary>
    public long? NamedOffset { get; set; }

    /// <summary>For a range within a day, how much later its end reads; else 0.</summary>
    public long Length { get; set; }

    /// <summary>The order that a range shows by ending on the next day.</summary>
    public DateOrder? RangeOrder { get; set; }

    public readonly bool HasDate => Year > 0;

    public readonly bool HasYear => Year > NoYear;

    /// <summary>Whether the two orders give two different dates.</summary>
    public readonly bool IsAmbiguous => Midnight(DateOrder.Day) is { } one && Midnight(DateOrder.Month) is { } other && one != other;

    /// <summary>The one order that fits, if the other does not.</summary>
    public readonly DateOrder? OnlyOrder => RangeOrder ?? (Midnight(DateOrder.Day), Midnight(DateOrder.Month)) switch
    {
        (not null, null) => DateOrder.Day,
        (null, not null) => DateOrder.Month,
        _ => null,
    };

    public static Stamp Of(DateTime utc) =>
        new() { Year = utc.Year, Month = utc.Month, Day = utc.Day, Time = utc.TimeOfDay.Ticks, Offset = 0 };

    /// <summary>The reading at which the day begins, or null if there is no such day.</summary>
    public readonly long? Midnight(DateOrder order)
    {
        bool swaps = MaySwap && order == DateOrder.Month;
        int month = swaps ? Day : Month, day = swaps ? Month : Day;
        bool exists = Year is NoYear or (>= FirstYear and <= LastYear) && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(Year, month);
        return exists ? new DateTime(Year, month, day).Ticks : null;
    }
}
