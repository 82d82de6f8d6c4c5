using System.Globalization;

namespace Sccp.Files.Input;

/// <summary>Words for messages: quotations, counts, and the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestQuote = 80, LongestList = 20;

    public static string Quote(string text) => text.Length <= LongestQuote ? $"'{text}'" : $"'{text.AsSpan(0, LongestQuote)}…'";

    public static string Show(double number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Capitalize(string text) => text is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : text;

    public static string Count(long count, string one, string? many = null) => count == 1 ? $"1 {one}" : $"{count} {many ?? one + "s"}";

    /// <summary>A sentence that offers the nearest of some names or, where none is near, lists them.</summary>
    public static string Suggest(string given, IReadOnlyCollection<string> names)
    {
        if (names.Count == 0)
            return "None is defined.";
        string nearest = Nearest(given, names);
        if (IsNear(given, nearest))
            return $"Did you mean {Quote(nearest)}?";
        return names.Count <= LongestList ? $"Use one of {string.Join(", ", names.Select(Quote))}." : $"The nearest is {Quote(nearest)}.";
    }

    /// <summary>The name that a word is a likely misspelling of, if any.</summary>
    public static string? Meant(string given, IEnumerable<string> names) =>
        Nearest(given, names) is var nearest && IsNear(given, nearest) ? nearest : null;

    public static string Nearest(string given, IEnumerable<string> names)
    {
        string folded = Fold(given);
        return names.MinBy(name => Distance(folded, Fold(name))) ?? "";
    }

    /// <summary>The letters and digits of a name in lower case, so that "Holding cost" and "holding_cost" are alike.</summary>
    public static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The number of letters to add, drop, change or swap with a neighbour.</summary>
    public static int Distance(string a, string b) => Modeling.Typos.Slips(a, b);

    private static bool IsNear(string given, string name) =>
        given.Length > 0 && Distance(Fold(given), Fold(name)) <= Math.Max(given.Length, name.Length) / 2;
}
