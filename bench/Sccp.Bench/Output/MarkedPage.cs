namespace Sccp.Bench.Output;

/// <summary>A Markdown page in which each suite's figures stand between a pair of comments that bear its name.</summary>
internal static class MarkedPage
{
    public static string Replace(string page, string name, string markdown)
    {
        string opening = $"<!-- {name} -->", closing = $"<!-- /{name} -->";
        int start = page.IndexOf(opening, StringComparison.Ordinal), end = page.IndexOf(closing, StringComparison.Ordinal);
        return start >= 0 && end > start
            ? $"{page[..start]}{opening}\n{markdown}\n{page[end..]}"
            : throw new BenchmarkException($"The page has no {opening} followed by {closing}.");
    }
}
