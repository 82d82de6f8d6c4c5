namespace Sccp.Modeling;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Typos
{
    // Comparing takes quadratic time, so only the start of a long text counts.
    private const int LongestWord = 80;

    private static readonly (string, string)[] Opposites =
        [("min", "max"), ("lower", "upper"), ("import", "export"), ("inflow", "outflow"), ("input", "output"), ("discharg", "charg")];

    /// <summary>The closest candidate, whatever its case, if it is within one slip for every three letters.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        string? nearest = null;
        string typed = word.ToUpperInvariant();
        int allowed = Math.Max(1, word.Length / 3);
        foreach (string candidate in candidates)
        {
            if (Math.Abs(candidate.Length - word.Length) > allowed)
                continue;
            int slips = Slips(typed, candidate.ToUpperInvariant());
            if (slips <= allowed && !AreOpposite(word, candidate))
            {
                nearest = candidate;
                allowed = slips - 1;
            }
        }
        return nearest;
    }

    /// <summary>A question that offers the closest candidate, with a space before it, or nothing.</summary>
    public static string Suggestion(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    /// <summary>Whether two names are close only as opposites are, such as a minimum and a maximum.</summary>
    public static bool AreOpposite(string one, string other)
    {
        static int Side(string name, (string First, string Second) pair) =>
            name.Contains(pair.First, StringComparison.OrdinalIgnoreCase) ? 1
            : name.Contains(pair.Second, StringComparison.OrdinalIgnoreCase) ? -1
            : 0;
        return Array.Exists(Opposites, pair => Side(one, pair) * Side(other, pair) < 0);
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other.</summary>
    public static int Slips(string from, string to)
    {
        from = from[..Math.Min(from.Length, LongestWord)];
        to = to[..Math.Min(to.Length, LongestWord)];
        int[] older = new int[to.Length + 1], last = [.. Enumerable.Range(0, to.Length + 1)], row = new int[to.Length + 1];
        for (int i = 1; i <= from.Length; i++)
        {
            row[0] = i;
            for (int j = 1; j <= to.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
            }
            (older, last, row) = (last, row, older);
        }
        return last[^1];
    }
}
