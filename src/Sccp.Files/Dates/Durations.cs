using Sccp.Files.Documents;
using Sccp.Files.Output;

namespace Sccp.Files.Dates;

/// <summary>Units of time, and lengths that name theirs.</summary>
internal static class Durations
{
    private static readonly (long Ticks, string[] Words)[] Units =
    [
        (TimeSpan.TicksPerSecond, ["second", "seconds", "sec", "s"]),
        (TimeSpan.TicksPerMinute, ["minute", "minutes", "min", "mins"]),
        (TimeSpan.TicksPerHour, ["hour", "hours", "hourly", "hr", "h"]),
        (TimeSpan.TicksPerDay, ["day", "days", "daily", "d"]),
        (7 * TimeSpan.TicksPerDay, ["week", "weeks", "weekly", "w"]),
    ];

    /// <summary>The value of <c>time_unit</c>, in ticks.</summary>
    public static long ReadUnit(Node node, ValueReader values) =>
        Unit(node.Text) ?? Unit(values.Keyword(node, "'time_unit'", [.. Units.Select(unit => unit.Words[0])]) ?? "")
        ?? TimeSpan.TicksPerHour;

    /// <summary>A positive length: a number in the problem's unit, or the likes of "15 min" and "day". Null if it is wrong.</summary>
    public static Duration? Read(Node? node, string what, long unit, ValueReader values)
    {
        if (node is null)
            return null;
        string text = node.Text.Trim();
        int letters = text.Reverse().TakeWhile(char.IsAsciiLetter).Count();
        if (Unit(text[^letters..]) is not { } named)
        {
            if (letters == 0)
                return values.Number(node, what, Allowed.Positive) is { } length ? new(length, 1) : null;
            values.Mismatch(node, what, "a length of time", "Write it like 24, 15 min, day or week.");
            return null;
        }
        Node count = new Scalar(node.Place, letters == text.Length ? "1" : text[..^letters].Trim());
        return values.Number(count, what, Allowed.Positive) is { } units ? new(units * named, unit) : null;
    }

    private static long? Unit(string word) =>
        Array.FindIndex(Units, unit => unit.Words.Contains(word.Trim().ToLowerInvariant())) is >= 0 and var at ? Units[at].Ticks : null;
}

/// <summary>A length in the problem's unit, as a fraction, so that its multiples are the very times that dates give.</summary>
internal readonly record struct Duration(double Numerator, double Denominator)
{
    public double Length => Numerator / Denominator;

    /// <summary>
    /// A multiple, and a time after it. Sums of decimals are tidied, so that 3 × 0.1 is the 0.3 that another schedule has.
    /// </summary>
    public double Times(long count, double after = 0)
    {
        const int MostDecimals = 9;
        double time = count * Numerator / Denominator + after, tidy = NumberText.Tidy(time);
        return Math.Round(tidy, MostDecimals) == tidy ? tidy : time;
    }
}
