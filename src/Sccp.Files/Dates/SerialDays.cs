namespace Sccp.Files.Dates;

/// <summary>Dates that have lost their format: a spreadsheet's count of days, with the time of day as a fraction.</summary>
internal static class SerialDays
{
    /// <summary>The years 1982 to 2064. No plan's own times begin there.</summary>
    private const double Earliest = 30_000, Latest = 60_000;

    public static bool Holds(double? number) => number is > Earliest and < Latest;

    /// <summary>The stamp of a count, to the nearest second.</summary>
    public static Stamp? Parse(double? number)
    {
        if (!Holds(number))
            return null;
        DateTime date = new DateTime(1899, 12, 30).AddSeconds(Math.Round(number!.Value * TimeSpan.SecondsPerDay));
        return Stamp.Of(date) with { Offset = null };
    }
}
