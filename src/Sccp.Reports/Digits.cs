using System.Globalization;

namespace Sccp.Reports;

/// <summary>Numbers to so many significant digits, the same in every locale.</summary>
internal static class Digits
{
    public static double Round(double value, int digits) =>
        double.Parse(value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static string Percent(double share) => share is > 0 and < 0.005 ? "<1%" : $"{Text(Math.Round(100 * share))}%";

    /// <summary>Spells a number as the page's script does: in full unless it is huge or tiny, keeping all of its whole part.</summary>
    public static string Text(double value, int digits = 5) => Math.Abs(value) switch
    {
        0 => "0",
        < 1e-4 or >= 1e9 => value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture),
        var size => (size >= Math.Pow(10, digits) ? Math.Round(value) : Round(value, digits)).ToString(CultureInfo.InvariantCulture),
    };
}
