using System.Globalization;

namespace Sccp.Files.Input;

/// <summary>Words for messages: quotations, counts, and the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestQuote = 80, LongestList = 20;

    /// <summary>Fewer letters than this are shared by chance.</summary>
    private const int ShortestStem = 3;

    public static string Quote(string text) => text.Length <= LongestQuote ? $"'{text}'" : $"'{text.AsSpan(0, LongestQuote)}…'";

    public static string Show(double number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Capitalize(string text) => text is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : text;

    public static string Count(long count, string one, string? many = null) => count == 1 ? $"1 {one}" : $"{count} {many ?? one + "s"}";

    /// <summary>A sentence that offers the nearest of some names or, where none is near, lists them.</summary>
    public static string Suggest(string given, IReadOnlyCollection<string> names)
    {
        if (names.Count == 0)
            return "None is defined.";
        if (Meant(given, names) is { } meant)
            return $"Did you mean {Quote(meant)}?";
        string others = names.Count > LongestList ? $" and {names.Count - LongestList} more" : "";
        return $"Use one of {string.Join(", ", names.Take(LongestList).Select(Quote))}{others}.";
    }

    /// <summary>The name that a word is a likely misspelling of, if any.</summary>
    public static string? Meant(string given, IEnumerable<string> names)
    {
        string folded = Fold(given);
        return names.Where(name => IsNear(given, name)).MinBy(name => Distance(folded, Fold(name)));
    }

    public static string Nearest(string given, IEnumerable<string> names)
    {
        string folded = Fold(given);
        return names.MinBy(name => Distance(folded, Fold(name))) ?? "";
    }

    /// <summary>The letters and digits of a name in lower case, so that "Holding cost" and "holding_cost" are alike.</summary>
    public static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The number of letters to add, drop, change or swap with a neighbour.</summary>
    public static int Distance(string a, string b) => Modeling.Typos.Slips(a, b);

    /// <summary>Whether two names differ in meaning opposite things, as a minimum and a maximum do.</summary>
    public static bool AreOpposite(string a, string b) => Modeling.Typos.AreOpposite(a, b);

    /// <summary>Whether a word is a name with a slip or two, with another ending, or with one of its two words left out or added.</summary>
    private static bool IsNear(string given, string name)
    {
        string typed = Fold(given), known = Fold(name);
        if (typed.Length == 0 || AreOpposite(given, name))
            return false;
        int shorter = Math.Min(typed.Length, known.Length), longer = Math.Max(typed.Length, known.Length);
        int slips = longer switch { 1 => 0, <= 5 => 1, <= 11 => 2, _ => 3 }, stem = typed.AsSpan().CommonPrefixLength(known);

        // Fingers that are out of step hit the right letters.
        slips += typed.Order().SequenceEqual(known.Order()) ? 1 : 0;
        static bool IsWordOf(string word, string whole) => whole.Split('_', ' ') is [var first, var second]
            && word.Length >= ShortestStem && (Fold(first) == word || Fold(second) == word);
        return (longer - shorter <= slips && Distance(typed, known) <= slips)
            || (stem >= ShortestStem && (stem == shorter || 5 * stem >= 3 * longer))
            || IsWordOf(typed, name) || IsWordOf(known, given);
    }
}
