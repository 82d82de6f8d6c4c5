using System.Globalization;
using System.Text;
using Wcwidth;

namespace Sccp.Cli.Screen;

/// <summary>Measures and fits text in a terminal's cells, of which a Chinese character takes two and an accent none.</summary>
internal static class Cells
{
    private const string Ellipsis = "...";

    /// <summary>The text without the characters that would steer a terminal, or turn the direction of what follows.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, static (safe, text) =>
    {
        for (int i = 0; i < safe.Length; i++)
            safe[i] = text[i] is '\n' or '\r' or '\t' ? ' ' : Steers(text[i]) ? '\uFFFD' : text[i];
    });

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : UnicodeWidth(text);

    /// <summary>The text with its middle left out if it is too wide: long names tend to differ at their ends.</summary>
    public static string Shorten(string text, int width)
    {
        if (Width(text) <= width)
            return text;
        var letters = new StringInfo(text);
        for (int kept = Math.Min(letters.LengthInTextElements - 1, width - Ellipsis.Length); kept > 1; kept--)
        {
            string head = letters.SubstringByTextElements(0, kept / 2);
            string shorter = head + Ellipsis + letters.SubstringByTextElements(letters.LengthInTextElements - (kept + 1) / 2);
            if (Width(shorter) <= width)
                return shorter;
        }
        return Ellipsis;
    }

    /// <summary>Lines that are broken at spaces. A word that is too wide keeps a line to itself.</summary>
    public static List<string> Wrap(string text, int width)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && Width(lines[^1]) + 1 + Width(word) <= width)
                lines[^1] += " " + word;
            else
                lines.Add(word);
        }
        return lines;
    }

    private static bool Steers(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static int UnicodeWidth(string text) => text.EnumerateRunes().Sum(rune => Math.Max(0, UnicodeCalculator.GetWidth(rune.Value)));
}
