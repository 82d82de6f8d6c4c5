namespace Sccp.Files.Schedules;

/// <summary>Tells a table that is merely unsorted from one that is in order but for some wrong stamps.</summary>
internal static class RowOrder
{
    /// <summary>If more than this share of the rows are out of order, the table was never meant to be in order.</summary>
    private const double ShuffledShare = 0.25;

    /// <summary>The rows whose stamps can be believed, in the order of time, and whether they had to be sorted.</summary>
    /// <param name="rows">The rows, in the order in which they mostly rise.</param>
    /// <param name="instants">The instant of each row of the table.</param>
    public static (int[] Rows, bool WereSorted) Believed(int[] rows, long[] instants)
    {
        if (Gaps(rows, instants).All(gap => gap >= 0))
            return (rows, false);
        int[] rising = LongestRise(rows, instants), sorted = [.. rows.OrderBy(row => instants[row])];
        if (rows.Length - rising.Length > Math.Max(2, ShuffledShare * rows.Length))
            return (sorted, true);

        // Rows that are only misplaced fill the gaps of the rest, and bring in no step of another size.
        long[] before = [.. Gaps(rising, instants)], after = [.. Gaps(sorted, instants)];
        bool fit = before.Any(gap => gap > 0) && after.Count(gap => gap == 0) == before.Count(gap => gap == 0)
            && after.Max() <= before.Max() && after.Where(gap => gap > 0).Min() >= before.Where(gap => gap > 0).Min();
        return fit ? (sorted, true) : (rising, false);
    }

    /// <summary>Of two rows with one time, the one beside a gap that it would just fill has the wrong stamp, and is left out.</summary>
    public static int[] WithoutEchoes(int[] rows, long[] instants, HashSet<int> exempt)
    {
        long Gap(int i) => i >= 0 && i + 1 < rows.Length && !exempt.Contains(rows[i]) ? instants[rows[i + 1]] - instants[rows[i]] : -1;
        bool IsEcho(int i) => (Gap(i) == 0 && Gap(i + 1) > 0 && Gap(i - 1) == 2 * Gap(i + 1))
            || (Gap(i - 1) == 0 && Gap(i - 2) > 0 && Gap(i) == 2 * Gap(i - 2));
        return [.. rows.Where((_, i) => !IsEcho(i))];
    }

    public static IEnumerable<long> Gaps(IReadOnlyList<int> rows, long[] instants) =>
        rows.Zip(rows.Skip(1), (row, next) => instants[next] - instants[row]);

    /// <summary>The longest subsequence that never falls, by patience sorting.</summary>
    private static int[] LongestRise(int[] rows, long[] instants)
    {
        List<int> ends = [];
        int[] previous = new int[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            int low = 0, high = ends.Count;
            while (low < high)
            {
                int middle = (low + high) / 2;
                if (instants[rows[ends[middle]]] <= instants[rows[i]])
                    low = middle + 1;
                else
                    high = middle;
            }
            previous[i] = low > 0 ? ends[low - 1] : -1;
            if (low == ends.Count)
                ends.Add(i);
            else
                ends[low] = i;
        }

        int[] rise = new int[ends.Count];
        for (int k = rise.Length - 1, i = ends[^1]; k >= 0; k--, i = previous[i])
            rise[k] = rows[i];

        // The method favours low stamps, so one that is far too early would push out a sound first row.
        if (rise.Length > 1 && rise[0] != rows[0] && instants[rows[0]] <= instants[rise[1]])
            rise[0] = rows[0];
        return rise;
    }
}
