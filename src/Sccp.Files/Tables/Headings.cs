using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>Headings that may end in a unit in brackets, such as <c>Initial (kg)</c>.</summary>
internal static class Headings
{
    /// <summary>A heading less its unit, case and spacing.</summary>
    public static string Bare(string heading) => Spelling.Fold(heading[..^Unit(heading).Length]);

    /// <summary>Warns that a unit is not converted, and refuses a scale, which would change every number below it.</summary>
    public static void CheckUnit(string heading, string column, Place place, Findings findings)
    {
        if (Unit(heading).ContainsAny("%0"))
            findings.Error(place, $"{Spelling.Quote(heading)} names a scale. Put that in the cells instead, as in 12%.");
        else if (!Unit(heading).IsEmpty)
            findings.Warn(place, $"{Spelling.Quote(heading)} is read as '{column}'. No unit is converted.");
    }

    private static ReadOnlySpan<char> Unit(string heading) =>
        heading is [.., ')' or ']'] && heading.AsSpan().IndexOfAny('(', '[') is > 0 and var start ? heading.AsSpan(start) : [];
}
