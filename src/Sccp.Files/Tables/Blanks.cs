using System.Globalization;
using Sccp.Files.Documents;

namespace Sccp.Files.Tables;

/// <summary>What tables hold in place of a number.</summary>
internal static class Blanks
{
    private const string Dashes = "-\u2013\u2014\u2212";

    private static readonly string[] WordsForMissing = ["n/a", "n/e", "na", "n.a.", "nan", "null", "#n/a", "--", "...", "?", "k.a."];

    /// <summary>Whether a cell says that its value is not known.</summary>
    public static bool IsMissing(Node? cell) => cell is null or Unreadable { IsMissing: true } || (cell is Scalar && IsMissing(cell.Text));

    public static bool IsMissing(string text) =>
        text.Length == 0 || IsDash(text) || (!char.IsAsciiDigit(text[^1]) && WordsForMissing.Contains(text.ToLowerInvariant()));

    public static bool IsNone(string text) => text.ToLowerInvariant() is "none" or "unlimited";

    /// <summary>A dash by itself, which is zero to an accountant and a missing value to a market.</summary>
    public static bool IsDash(string text) => text is [var only] && Dashes.Contains(only);

    /// <summary>Zero as an accounting format shows it: a dash with a currency, or padded to line up with decimals.</summary>
    public static bool IsAccountingZero(ReadOnlySpan<char> text)
    {
        int dashes = 0;
        foreach (char c in text)
        {
            if (Dashes.Contains(c))
                dashes++;
            else if (!char.IsWhiteSpace(c) && char.GetUnicodeCategory(c) != UnicodeCategory.CurrencySymbol)
                return false;
        }
        return dashes == 1 && text.Length > 1;
    }
}
