using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>How well a heading fits a name. Each is better than the one before.</summary>
internal enum HeadingFit
{
    None,
    Beginning,
    WithoutUnit,
    Alike,
    Exact,
}

/// <summary>Headings that may have a unit in brackets, such as <c>Initial (kg)</c>.</summary>
internal static class Headings
{
    private static readonly string[] WordsForEnd = ["end", "ending", "ende", "bis", "until", "settlementdate", "hourending"];

    /// <summary>A heading less its unit, case and spacing.</summary>
    public static string Bare(string heading) => Spelling.Fold(heading[..^Unit(heading).Length]);

    /// <summary>A name may leave out a heading's unit, what follows that, or both, as in <c>Load [MW] - measured</c>.</summary>
    public static HeadingFit Fit(string heading, string name)
    {
        string folded = Spelling.Fold(name);
        if (heading == name || folded.Length == 0)
            return heading == name ? HeadingFit.Exact : HeadingFit.None;
        if (Spelling.Fold(heading) == folded)
            return HeadingFit.Alike;

        for (int open = 1; open < heading.Length; open++)
        {
            int close = heading[open] is '(' or '[' ? heading.IndexOfAny([')', ']'], open) + 1 : 0;
            string[] forms = close == 0 ? [] : [heading[..open], heading[..close], heading[..open] + heading[close..]];
            if (Array.Exists(forms, form => Spelling.Fold(form) == folded))
                return HeadingFit.WithoutUnit;
        }
        return Spelling.Fold(heading.Split(" - ")[0]) == folded ? HeadingFit.Beginning : HeadingFit.None;
    }

    /// <summary>Whether the unit would change every number below it, as % and '000 do.</summary>
    public static bool NamesScale(string heading) => Unit(heading).ContainsAny("%0");

    /// <summary>Warns that a unit is not converted, and refuses a scale.</summary>
    public static void CheckUnit(string heading, string column, Place place, Findings findings)
    {
        if (NamesScale(heading))
            findings.Error(place, $"{Spelling.Quote(heading)} names a scale. Put that in the cells instead, as in 12%.");
        else if (!Unit(heading).IsEmpty)
            findings.Warn(place, $"{Spelling.Quote(heading)} is read as '{column}'. No unit is converted.");
    }

    /// <summary>Whether a heading of times puts them in UTC, as <c>HourUTC</c> and <c>time_utc</c> do and <c>GMT+1</c> does not.</summary>
    public static bool SpeaksOfUtc(string heading) => Words(heading).Any(word => word is "utc" or "gmt")
        && !heading.Any(c => c is '+' or '/' or (>= '1' and <= '9')) && !Words(heading).Contains("local");

    /// <summary>Whether a heading of times says that they end their periods.</summary>
    public static bool SpeaksOfEnd(string heading) => Words(heading).Any(WordsForEnd.Contains);

    /// <summary>The words of a heading in lower case. A capital after a small letter begins one.</summary>
    private static string[] Words(string heading)
    {
        string Spaced(char c, int i) =>
            !char.IsLetter(c) ? " " : i > 0 && char.IsUpper(c) && char.IsLower(heading[i - 1]) ? $" {c}" : $"{c}";
        return string.Concat(heading.Select(Spaced)).ToLowerInvariant().Split(' ');
    }

    private static ReadOnlySpan<char> Unit(string heading) =>
        heading is [.., ')' or ']'] && heading.AsSpan().IndexOfAny('(', '[') is > 0 and var start ? heading.AsSpan(start) : [];
}
