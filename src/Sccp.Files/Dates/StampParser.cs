namespace Sccp.Files.Dates;

/// <summary>
/// Reads dates and times as people and markets write them: [weekday] [date] [time [zone]], or a range of two of those. It reads
/// the shape alone: whether the day exists, and which part is the month, is for the whole column to settle.
/// </summary>
internal ref struct StampParser
{
    private const long Hour = TimeSpan.TicksPerHour, Minute = TimeSpan.TicksPerMinute, Second = TimeSpan.TicksPerSecond;
    private const string Dashes = "-\u2010\u2011\u2013\u2014\u2212", DateMarks = "-/.\u2010\u2011\u2013年月", Gaps = "-/.,";
    private const int LongestText = 120, GreatestOffsetHours = 14;

    /// <summary>A year of two digits is in the 1900s from here on, as POSIX has it.</summary>
    private const int FirstOldYear = 69;

    private readonly bool dashEndsRange;
    private TextCursor text;
    private Stamp stamp;

    private StampParser(TextCursor text, bool dashEndsRange)
    {
        this.text = text;
        this.dashEndsRange = dashEndsRange;
    }

    /// <summary>The stamp that a whole text spells, if any. A bare number is none, unless it is a date such as 20240131.</summary>
    /// <param name="text">The text.</param>
    /// <param name="dashEndsRange">Whether the end of "2024-01-31 04:00-05:00" is that of a range, not an offset.</param>
    public static Stamp? Parse(ReadOnlySpan<char> text, bool dashEndsRange = false) =>
        text.Length > LongestText ? null : new StampParser(new(text.Trim()), dashEndsRange).Range(isTime: false);

    /// <summary>A text that is known to be a time of day, so that 8, 08.30 and 0830 will do.</summary>
    public static Stamp? ParseTime(ReadOnlySpan<char> text) => new StampParser(new(text.Trim()), dashEndsRange: true).Range(isTime: true);

    private Stamp? Range(bool isTime)
    {
        if (!Moment(isTime, out bool isBare))
            return null;
        text.Skip();
        if (text.AtEnd)
            return isBare && !isTime ? null : stamp;
        if (!text.Take(Dashes) && !text.Take("/~") && !text.TakeWord("to", "bis", "until"))
            return null;

        text.Skip();
        var end = new StampParser(text, dashEndsRange);
        if (!end.Moment(isTime, out _))
            return null;
        end.text.Skip();
        stamp.Length = LengthUntil(end.stamp);
        if (stamp is { MaySwap: true, Length: > 0 } && end.stamp.HasDate)
        {
            stamp.RangeOrder = (end.stamp.Day - stamp.Day, end.stamp.Month - stamp.Month) switch
            {
                (1, 0) => DateOrder.Day,
                (0, 1) => DateOrder.Month,
                _ => null,
            };
        }
        return end.text.AtEnd ? stamp : null;
    }

    private readonly long LengthUntil(Stamp end)
    {
        if (end.Time - stamp.Time is not { } length)
            return 0;
        if (!end.HasDate)
            return length > 0 ? length : length + TimeSpan.TicksPerDay;
        if (end.Day == stamp.Day && end.Month == stamp.Month)
            return Math.Max(length, 0);

        // Which part is the day is still open, so only the last period before midnight is known to end on the next.
        return length + TimeSpan.TicksPerDay is <= Hour and var overnight ? overnight : 0;
    }

    /// <summary>Reads one moment. It is bare if it could as well be a number.</summary>
    private bool Moment(bool isTime, out bool isBare)
    {
        TextCursor ahead = text;
        if (DateWords.Weekday(ahead.Word()) is { } weekday)
        {
            stamp.Weekday = weekday;
            ahead.Skip(",.");
            text = ahead;
        }

        StampParser dated = this;
        if (!isTime && dated.Date())
            this = dated;
        isBare = false;
        if (stamp.HasDate)
            return TimeAfterDate();
        if (stamp.Weekday is not null && text.AtEnd)
            return true;
        bool isRead = TimeOfDay(mayRunTogether: isTime, out isBare);
        isBare &= stamp.Weekday is null;
        Zone(mayBeNegative: false);
        return isRead;
    }

    private bool Date()
    {
        if (!text.AtDigit)
            return MonthNameFirst();
        int digits = text.Digits(out long first);
        return digits switch
        {
            <= 2 => DayOrMonthFirst((int)first),
            4 => YearFirst((int)first),
            8 or 10 or 12 or 14 => RunTogether(first, digits),
            _ => false,
        };
    }

    /// <summary>Jan 31, 2024; January 2024.</summary>
    private bool MonthNameFirst()
    {
        if (DateWords.Month(text.Word()) is not { } month)
            return false;
        stamp.Month = month;
        text.Skip(Gaps);
        int digits = text.Digits(out long number);
        if (digits == 4)
            return Set((int)number, month, 1);
        stamp.Day = (int)number;
        text.TakeWord("st", "nd", "rd", "th");
        return digits is 1 or 2 && YearLast();
    }

    /// <summary>2024-01-31; 2024/Jan/31; 2024-01.</summary>
    private bool YearFirst(int year)
    {
        bool isDotted = text.Next == '.';
        if (!text.Take(DateMarks))
            return false;
        text.Skip();
        long month = text.Digits(out long number) is 1 or 2 ? number : DateWords.Month(text.Word()) ?? 0;
        if (!text.Take(DateMarks) || text.AtEnd)
            return !isDotted && text.AtEnd && month > 0 && Set(year, (int)month, 1);
        text.Skip();
        bool hasDay = text.Digits(out long day) is 1 or 2;
        text.Take("日.");
        return hasDay && Set(year, (int)month, (int)day);
    }

    /// <summary>31.01.2024; 1/31/24; 31 Jan 2024; 01/2024; and, with no year, 01/31 before a time.</summary>
    private bool DayOrMonthFirst(int first)
    {
        stamp.Day = first;
        TextCursor ahead = text;
        ahead.TakeWord("st", "nd", "rd", "th");
        ahead.Skip(Gaps);
        if (DateWords.Month(ahead.Word()) is { } month)
        {
            text = ahead;
            stamp.Month = month;
            return YearLast();
        }

        char mark = text.Next;
        if (!text.Take(DateMarks))
            return false;
        if (mark == '.')
            text.Skip();
        int digits = text.Digits(out long second);
        if (digits == 4 && mark == '/')
            return Set((int)second, first, 1);
        stamp.Month = (int)second;
        stamp.MaySwap = true;
        stamp.IsDotted = mark == '.';
        return digits is 1 or 2 && (text.Next == mark || (mark == '/' && text.Next == ' ')) && YearLast();
    }

    /// <summary>Reads the year, unless a time comes in its place.</summary>
    private bool YearLast()
    {
        TextCursor ahead = text;
        ahead.Skip(Gaps);
        int digits = ahead.Digits(out long year);
        if (digits <= 2 && ahead.Next == ':')
        {
            stamp.Year = Stamp.NoYear;
            return true;
        }
        text = ahead;
        stamp.Year = (int)(digits == 2 ? year + (year < FirstOldYear ? 2000 : 1900) : year);
        text.Take(".");
        return digits is 2 or 4 && stamp.HasYear;
    }

    /// <summary>20240131, perhaps with the hour, minute and second; or 31012024.</summary>
    private bool RunTogether(long number, int digits)
    {
        static bool IsRecent(long year) => year is >= 1900 and < 2200;
        long scale = (long)Math.Pow(10, digits - 8), date = number / scale;
        if (digits > 8 && !SetTime(number % scale, digits - 8))
            return false;
        if (IsRecent(date / 10000) && Set((int)(date / 10000), (int)(date / 100 % 100), (int)(date % 100))
            && stamp.Midnight(DateOrder.Day) is not null)
            return true;
        stamp.MaySwap = true;
        return digits == 8 && IsRecent(date % 10000) && Set((int)(date % 10000), (int)(date / 10000 % 100), (int)(date / 1000000));
    }

    private bool Set(int year, int month, int day)
    {
        stamp.Year = year;
        stamp.Month = month;
        stamp.Day = day;
        return stamp.HasYear;
    }

    private bool TimeAfterDate()
    {
        StampParser timed = this;
        timed.text.Skip(",T_:");
        timed.text.TakeWord("at", "kl", "um");
        timed.text.Skip(".");
        if (stamp.Time is not null || !timed.text.AtDigit)
        {
            Zone(mayBeNegative: stamp.Time is not null);
            return true;
        }
        this = timed;
        bool isRead = TimeOfDay(mayRunTogether: true, out bool isBare);
        Zone(mayBeNegative: !dashEndsRange && !isBare);
        return isRead;
    }

    /// <summary>08:30; 8:30:15.5 PM; 8h30; 8 am; 8; and, where allowed, 08.30 and 0830.</summary>
    private bool TimeOfDay(bool mayRunTogether, out bool isBare)
    {
        int digits = text.Digits(out long hour);
        isBare = digits <= 2;
        if (digits is 0 or > 2)
            return mayRunTogether && digits is 3 or 4 or 6 && SetTime(hour, digits + digits % 2);

        long minute = 0, second = 0, fraction = 0;
        if (text.TakeBeforeDigit(mayRunTogether ? ":h." : ":h"))
        {
            isBare = false;
            if (text.Digits(out minute) != 2 || (text.TakeBeforeDigit(":.") && text.Digits(out second) != 2))
                return false;
            if (text.TakeBeforeDigit(".,"))
                fraction = (long)Math.Round(Math.Pow(10, -text.Digits(out long part)) * part * 1000) * TimeSpan.TicksPerMillisecond;
        }
        if (HalfOfDay() is { } half)
        {
            if (hour > 12)
                return false;
            isBare = false;
            hour = hour % 12 + half;
        }
        text.TakeWord("h", "uhr", "hrs");
        return SetTime(hour, minute, second, fraction);
    }

    /// <summary>The hours that AM or PM adds.</summary>
    private int? HalfOfDay()
    {
        bool isAfternoon = text.TakeWord("pm", "p");
        if (!isAfternoon && !text.TakeWord("am", "a"))
            return null;
        if (text.Take(".") && text.TakeWord("m"))
            text.Take(".");
        return isAfternoon ? 12 : 0;
    }

    /// <summary>A time of two, four or six digits.</summary>
    private bool SetTime(long number, int digits)
    {
        long full = number * (long)Math.Pow(10, 6 - digits);
        return SetTime(full / 10000, full / 100 % 100, full % 100, 0);
    }

    private bool SetTime(long hour, long minute, long second, long fraction)
    {
        stamp.Time = hour * Hour + minute * Minute + second * Second + fraction;
        return minute < 60 && second < 60 && stamp.Time <= TimeSpan.TicksPerDay;
    }

    /// <summary>Z; +01:00; UTC-5; CEST; (CET/CEST); or nothing.</summary>
    private void Zone(bool mayBeNegative)
    {
        bool isUtc = text.TakeWord("Z", "UTC", "GMT");
        stamp.Offset = SignedOffset(mayBeNegative || isUtc) ?? (isUtc ? 0 : null);

        TextCursor ahead = text;
        ahead.Skip();
        bool isBracketed = ahead.TakeBracketed(out ReadOnlySpan<char> name);
        name = isBracketed ? name : ahead.Word();
        if (!isBracketed && (name is not [_, .., 'T' or 'Z'] || name.ContainsAnyExceptInRange('A', 'Z')))
            return;
        text = ahead;
        stamp.NamedOffset = DateWords.Offset(name);
        var inner = new StampParser(new(name), dashEndsRange);
        if (inner.text.TakeWord("UTC", "GMT") && (inner.SignedOffset(mayBeNegative: true) ?? 0) is var offset && inner.text.AtEnd)
            stamp.Offset ??= offset;
    }

    private long? SignedOffset(bool mayBeNegative)
    {
        TextCursor ahead = text;
        ahead.Skip();
        int sign = ahead.TakeBeforeDigit("+") ? 1 : mayBeNegative && ahead.TakeBeforeDigit("-\u2212") ? -1 : 0;
        int digits = ahead.Digits(out long hours);
        long minutes = digits == 4 ? hours % 100 : 0;
        hours /= digits == 4 ? 100 : 1;
        bool hasMinutes = digits == 4 || (ahead.TakeBeforeDigit(":") && ahead.Digits(out minutes) == 2);

        // After a dash, a number that goes on is the date at the end of a range.
        bool goesOn = ahead.Next is '.' or ':' || (ahead.Next is '-' or '/' && !hasMinutes);
        if (sign == 0 || digits is 3 or > 4 || minutes >= 60 || hours * 60 + minutes > GreatestOffsetHours * 60 || goesOn)
            return null;
        text = ahead;
        return sign * (hours * Hour + minutes * Minute);
    }
}
