namespace Sccp.Files.Schedules;

/// <summary>
/// The gaps between the rows of a table, and what each would usually be. The usual gap is a local matter, as a market may go from
/// hours to quarters within one file.
/// </summary>
internal sealed class Spacing
{
    /// <summary>The gaps on each side that show the usual one, so that two long gaps in a row do not excuse each other.</summary>
    private const int Neighbours = 3;

    private readonly long[] gaps;

    public Spacing(long[] gaps)
    {
        this.gaps = gaps;
        int even = Enumerable.Range(0, gaps.Length).Count(gap => gaps[gap] == Before(gap) || gaps[gap] == After(gap));
        Evenness = (double)even / Math.Max(1, gaps.Length);
    }

    /// <summary>The share of gaps that are like their neighbours.</summary>
    public double Evenness { get; }

    /// <summary>Whether the table has a row for every period, not just one for every change.</summary>
    public bool IsEven => Evenness >= 0.8;

    /// <summary>Whether it may be so, as where a short table has lost a row.</summary>
    public bool MayBeEven => Evenness >= 0.5;

    public int Count => gaps.Length;

    public long Longest => gaps.DefaultIfEmpty().Max();

    public long this[int gap] => gaps[gap];

    /// <summary>What a gap would be if it were like those around it. It may be the one before the first, or after the last.</summary>
    public long Usual(int gap) => Math.Max(Before(gap), After(gap)) is > 0 and var usual ? usual : gaps.FirstOrDefault();

    /// <summary>Whether a gap is several of the usual ones, and unlike those next to it.</summary>
    public bool IsMultiple(int gap) => gaps[gap] > Usual(gap) && gaps[gap] % Usual(gap) == 0
        && gaps[gap] != Least(gap - 1, gap) && gaps[gap] != Least(gap + 1, gap + 2);

    private long Before(int gap) => Least(gap - Neighbours, gap);

    private long After(int gap) => Least(gap + 1, gap + 1 + Neighbours);

    private long Least(int from, int to)
    {
        long least = 0;
        for (int i = Math.Max(from, 0); i < Math.Min(to, gaps.Length); i++)
            least = least == 0 ? gaps[i] : Math.Min(least, gaps[i]);
        return least;
    }
}
