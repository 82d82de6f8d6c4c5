using Sccp.Files.Dates;
using Sccp.Files.Tables;

namespace Sccp.Files.Schedules;

/// <summary>Joins stamps that stand in several columns: a date and a time, a date and a numbered period, or each part by itself.</summary>
internal sealed class JoinedStamps(ScheduleTable table, List<GridRow> rows)
{
    private const long Hour = TimeSpan.TicksPerHour, Day = TimeSpan.TicksPerDay;

    /// <summary>Days are numbered in hours, or in periods of 30, 15 or 5 minutes, and may have one hour more.</summary>
    private static readonly int[] PeriodsOfDay = [24, 48, 96, 288], PeriodsOfHour = [2, 4, 6, 12];

    private static readonly string[][] PartNames =
        [["year", "yyyy", "jahr"], ["month", "mo", "monat"], ["day", "dy", "tag"], ["hour", "hr", "stunde"], ["minute", "min"]];

    /// <summary>Whether the periods of each day are counted from 1, so that a day with a clock change may have more or fewer.</summary>
    public bool IsNumbered { get; private set; }

    /// <summary>The stamp of each row, or null if these columns make none.</summary>
    public Stamp?[]? Read(int[] columns)
    {
        bool HoldsDays(int column) => TimeColumns.Of(rows, column) is Content.Days or Content.Dates
            || StampParser.Parse(rows[^1].Peek(column)) is { Weekday: not null, Time: null };
        int days = Array.Find([.. columns, -1], column => column < 0 || HoldsDays(column));
        int[] others = [.. columns.Where(column => column != days)];
        if (days >= 0)
            return others.Length > 2 ? null : WithTimes(Days(days), others);

        int[] parts = InOrder(columns);
        bool hasYear = Numbers(parts[0]).Max() > 31;
        int dateParts = hasYear ? 3 : 2;
        return parts.Length - dateParts is >= 0 and <= 2 ? WithTimes(Days(parts, hasYear), parts[dateParts..]) : null;
    }

    /// <summary>A whole number, as in 7, HE07, or 3A and 3B for an hour that comes twice.</summary>
    private static int? Number(ReadOnlySpan<char> cell)
    {
        var text = new TextCursor(cell);
        text.TakeWord("h", "he", "hour", "sp");
        text.Skip();
        int digits = text.Digits(out long number);
        text.Take("ABXabx*");
        return digits is > 0 and <= 4 && text.AtEnd ? (int)number : null;
    }

    private int?[] Numbers(int column) => [.. rows.Select(row => Number(row.Peek(column)))];

    /// <summary>The parts of a date from the year down, if their headings say which is which; else as they are listed.</summary>
    private int[] InOrder(int[] columns)
    {
        int Rank(int column) => Array.FindIndex(PartNames, names => names.Contains(Headings.Bare(table.Heading(column))));
        return columns.All(column => Rank(column) >= 0) ? [.. columns.OrderBy(Rank)] : columns;
    }

    /// <summary>A day that is written on its first row alone holds for the rest.</summary>
    private Stamp?[] Days(int column)
    {
        var days = new Stamp?[rows.Count];
        for (int i = 0; i < days.Length; i++)
            days[i] = i > 0 && !rows[i].Has(column) ? days[i - 1] : StampParser.Parse(rows[i].Peek(column));
        return days;
    }

    private Stamp?[] Days(int[] parts, bool hasYear)
    {
        int?[]? years = hasYear ? Numbers(parts[0]) : null;
        int?[] months = Numbers(parts[hasYear ? 1 : 0]), days = Numbers(parts[hasYear ? 2 : 1]);
        Stamp? Of(int i) => (years is null ? Stamp.NoYear : years[i], months[i], days[i]) is ( > 0 and var year, { } month, { } day)
            ? new Stamp { Year = year, Month = month, Day = day }
            : null;
        return [.. Enumerable.Range(0, rows.Count).Select(Of)];
    }

    private Stamp?[] WithTimes(Stamp?[] days, int[] columns)
    {
        if (columns.Length == 0)
            return days;
        Stamp?[] times = TimesOfDay(columns[0]);
        if (columns is [_, var minutes])
            AddMinutes(times, Numbers(minutes));
        return [.. days.Zip(times, Join)];

        static Stamp? Join(Stamp? day, Stamp? time) => day is { } date && time is { } clock
            ? date with { Time = clock.Time, Length = clock.Length, Offset = clock.Offset, NamedOffset = clock.NamedOffset }
            : null;
    }

    private Stamp?[] TimesOfDay(int column)
    {
        int?[] numbers = Numbers(column);
        if (2 * numbers.Count(number => number is not null) <= numbers.Length)
            return [.. rows.Select(row => StampParser.ParseTime(row.Peek(column)) ?? WithTime(StampParser.Parse(row.Peek(column))))];

        int most = numbers.Max()!.Value, periods = Array.Find(PeriodsOfDay, count => most <= count + count / 24);
        IsNumbered = periods > 0 && most >= 23 && numbers.Min() > 0 && (most > 23 || numbers.First(number => number > 0) == 1);
        return Array.ConvertAll(numbers, number => number is not { } n ? null
            : IsNumbered ? new Stamp { Time = (n - 1) * (Day / periods), Length = Day / periods }
            : periods == 0 ? StampParser.ParseTime($"{n:0000}")
            : most > 25 ? new Stamp { Time = n * (Day / periods) }
            : StampParser.ParseTime($"{n}"));

        static Stamp? WithTime(Stamp? stamp) => stamp?.Time is null ? null : stamp;
    }

    private static void AddMinutes(Stamp?[] times, int?[] minutes)
    {
        long period = minutes.Min() == 1 && PeriodsOfHour.Contains(minutes.Max()!.Value) ? Hour / minutes.Max()!.Value : 0;
        for (int i = 0; i < times.Length; i++)
        {
            times[i] = times[i] is { } hour && minutes[i] is <= 60 and var n
                ? hour with { Time = hour.Time + (period > 0 ? (n - 1) * period : n * TimeSpan.TicksPerMinute), Length = period }
                : null;
        }
    }
}
