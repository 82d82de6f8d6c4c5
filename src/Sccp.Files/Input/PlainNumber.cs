using System.Globalization;

namespace Sccp.Files.Input;

/// <summary>Parses numbers as programs write them: a sign, digits, a point and an exponent.</summary>
internal static class PlainNumber
{
    private const int ExactDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        // With at most 15 digits the digits and the power of ten are both exact, so one division rounds correctly.
        bool negative = text is ['-', ..];
        long whole = 0;
        int digits = 0, point = -1, at = negative ? 1 : 0;
        for (; at < text.Length && digits < ExactDigits; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                whole = 10 * whole + (text[at] - '0');
                digits += 1;
            }
            else if (text[at] == '.' && point < 0)
                point = digits;
            else
                break;
        }
        if (at == text.Length && digits > 0)
        {
            value = (negative ? -whole : whole) / PowersOfTen[point < 0 ? 0 : digits - point];
            return true;
        }
        value = 0;
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return text is [.., (>= '0' and <= '9') or '.'] && double.TryParse(text, Style, CultureInfo.InvariantCulture, out value);
    }
}
