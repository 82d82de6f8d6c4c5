using Sccp.Files.Input;

namespace Sccp.Files.Dates;

/// <summary>Unix time: seconds since 1970 began in UTC, or thousandths, millionths or billionths of them.</summary>
internal static class Epoch
{
    /// <summary>
    /// The seconds of 1979 and 2128. Times counted from the start of a plan are smaller, and the units cannot be confused.
    /// </summary>
    public const double Earliest = 3e8, Latest = 5e9;

    public static Stamp? Parse(ReadOnlySpan<char> text)
    {
        if (!PlainNumber.TryParse(text, out double count))
            return null;
        foreach (double perSecond in (ReadOnlySpan<double>)[1, 1e3, 1e6, 1e9])
        {
            if (count / perSecond is >= Earliest and < Latest and var seconds)
                return Stamp.Of(DateTime.UnixEpoch.AddTicks((long)Math.Round(seconds * 1000) * TimeSpan.TicksPerMillisecond));
        }
        return null;
    }
}
