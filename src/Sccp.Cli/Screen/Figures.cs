using System.Globalization;

namespace Sccp.Cli.Screen;

/// <summary>Numbers as people read them. Files keep every digit; the screen keeps those that matter.</summary>
internal static class Figures
{
    private const string None = "none";

    /// <summary>A value to so many significant digits, with an exponent only if it is very large or small.</summary>
    public static string Of(double? value, int digits = 6) => value switch
    {
        null => None,
        0 => "0",
        { } number when Math.Abs(number) is >= 1e-4 and < 1e12 => Fixed(number, Decimals(Math.Abs(number), digits)),
        { } number => Exponent(number, digits),
    };

    /// <summary>A bound, with enough digits to tell it from the other.</summary>
    public static string Bound(double? value, double? gap) =>
        Of(value, gap is > 0 and < 1e-6 ? Math.Min(12, 2 - (int)Math.Floor(Math.Log10(gap.Value))) : 8);

    public static string Gap(double? gap) => gap is not { } value ? None : value is 0 or >= 0.01 ? Of(value, 2) : Exponent(value, 2);

    /// <summary>A distance that is promised, so that it is rounded up, to two digits.</summary>
    public static string AtLeast(double distance)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(distance)) - 1);
        return distance > 0 ? Of(Math.Max(distance, Math.Ceiling(distance / unit - 1e-9) * unit), 2) : "0";
    }

    public static string Percent(double share) => share is > 0 and < 0.005 ? "<1%" : $"{Fixed(100 * share, 0)}%";

    public static string Seconds(TimeSpan time) =>
        time.TotalSeconds.ToString(time.TotalSeconds < 10 ? "0.00 s" : "0.0 s", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Values that share their decimals, so that their points line up. The largest has so many significant digits.</summary>
    public static string[] Aligned(double[] values, int digits = 4)
    {
        double largest = values.Select(Math.Abs).DefaultIfEmpty().Max();
        if (largest is < 1e-4 or >= 1e12)
            return Array.ConvertAll(values, value => Of(Math.Abs(value) < largest * Math.Pow(10, -digits) ? 0 : value, digits));
        int most = Decimals(largest, digits);
        int needed = values.Max(value => Fixed(value, most).Split('.') is [_, var decimals] ? decimals.Length : 0);
        return Array.ConvertAll(values, value => (Math.Round(value, needed) + 0.0).ToString($"F{needed}", CultureInfo.InvariantCulture));
    }

    /// <summary>What the last digit stands for, when values are aligned.</summary>
    public static double LastDigit(ReadOnlySpan<double> values, int digits = 4)
    {
        double largest = 0;
        foreach (double value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest > 0 ? Math.Min(1, Math.Pow(10, Math.Floor(Math.Log10(largest)) + 1 - digits)) : 1;
    }

    /// <summary>Rising times, with digits enough to tell each from the next.</summary>
    public static string[] Times(double[] times)
    {
        const int Fewest = 5, Most = 12;
        for (int digits = Fewest; ; digits++)
        {
            string[] texts = Aligned(times, digits);
            if (digits == Most || Enumerable.Range(1, times.Length - 1).All(i => texts[i] != texts[i - 1] || times[i] == times[i - 1]))
                return texts;
        }
    }

    private static int Decimals(double size, int digits) => Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0, 15);

    // Adding zero turns −0 into 0.
    private static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture);

    private static string Exponent(double value, int digits) =>
        value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);
}
