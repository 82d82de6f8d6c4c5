using System.Globalization;
using System.Text;

namespace Sccp.Files.Input;

/// <summary>
/// A number as people and spreadsheets type it, read both ways: with a decimal point and with a decimal comma.
/// 0,5 and 1,234.5 have one reading, 12 has the same one twice, and 1,234 has two.
/// </summary>
internal readonly record struct TypedNumber(double? WithPoint, double? WithComma)
{
    private const int Longest = 400;

    public bool IsAmbiguous => WithPoint is { } point && WithComma is { } comma && point != comma;

    public string Readings(string text) =>
        $"{Spelling.Quote(text)} could mean {Spelling.Show(WithPoint ?? 0)} or {Spelling.Show(WithComma ?? 0)}";

    /// <summary>Whether the point of a plain number, as in 1.234, could instead be one that parts thousands.</summary>
    public static bool MayPartThousands(ReadOnlySpan<char> text) => text is [.., '.', _, _, _];

    public static TypedNumber Parse(string text)
    {
        if (text.Length > Longest)
            return default;
        if (!MayPartThousands(text) && PlainNumber.TryParse(text, out double value))
            return new(value, text.Contains('.') ? null : value);
        ReadOnlySpan<char> rest = (Ascii.IsValid(text) ? text : string.Concat(text.Select(Plain))).AsSpan().Trim(" \t$");
        // Accountants write (5) for −5, and some business systems write 5-.
        bool negative = rest is ['(', .., ')'] or ['-', ..] or [not '+', .., '-'];
        rest = (rest is ['(', .., ')'] ? rest[1..^1] : rest is ['-' or '+', ..] ? rest[1..] : negative ? rest[..^1] : rest).Trim(" $");
        if (IsInfinity(rest))
            return negative ? new(double.NegativeInfinity, double.NegativeInfinity) : new(double.PositiveInfinity, double.PositiveInfinity);

        int exponent = 0, e = rest.IndexOfAny('e', 'E');
        bool percent = rest is [.., '%'];
        rest = percent ? rest[..^1].TrimEnd() : rest;
        if (e >= 0 && !int.TryParse(rest[(e + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
            return default;
        string sign = negative ? "-" : "", scale = string.Create(CultureInfo.InvariantCulture, $"e{exponent - (percent ? 2L : 0)}");
        return new(Read(e < 0 ? rest : rest[..e], '.', ','), Read(e < 0 ? rest : rest[..e], ',', '.'));

        double? Read(ReadOnlySpan<char> digits, char mark, char other)
        {
            int at = digits.IndexOf(mark);
            ReadOnlySpan<char> whole = at < 0 ? digits : digits[..at], fraction = at < 0 ? [] : digits[(at + 1)..];
            int group = whole.IndexOfAnyExceptInRange('0', '9');
            if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9'))
                return null;
            if (group >= 0 && !(e < 0 && (whole[group] == other || whole[group] is ' ' or '\'' or '_') && IsGrouped(whole, whole[group])))
                return null;
            string plain = group < 0 ? whole.ToString() : whole.ToString().Replace(whole[group].ToString(), "", StringComparison.Ordinal);
            return double.Parse($"{sign}0{plain}.{fraction}{scale}", NumberStyles.Float, CultureInfo.InvariantCulture);
        }
    }

    private static bool IsInfinity(ReadOnlySpan<char> text) => text is "∞"
        || text.TrimStart('.').Equals("inf", StringComparison.OrdinalIgnoreCase)
        || text.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether digits stand in thousands, as in 1,234,567, or in the Indian way, as in 12,34,567.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char separator)
    {
        string[] groups = whole.ToString().Split(separator);
        int middle = groups[1].Length;
        return groups.All(group => group.All(char.IsAsciiDigit))
            && groups[0].Length >= 1 && groups[0].Length <= middle && groups[0][0] != '0' && groups[^1].Length == 3
            && (middle == 3 || (middle == 2 && separator == ',')) && groups[1..^1].All(group => group.Length == middle);
    }

    private static char Plain(char c) => c switch
    {
        '\u2212' or '\u2013' => '-',
        '\u2019' => '\'',
        >= '\uFF01' and <= '\uFF5E' => (char)(c - '\uFF01' + '!'),
        _ => char.GetUnicodeCategory(c) switch
        {
            UnicodeCategory.SpaceSeparator => ' ',
            UnicodeCategory.CurrencySymbol when c != '¢' => '$',
            UnicodeCategory.DecimalDigitNumber => (char)('0' + (int)char.GetNumericValue(c)),
            _ => c,
        },
    };
}
