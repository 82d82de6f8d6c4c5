namespace Sccp.LinearAlgebra;

/// <summary>An edge between two places. If it crosses, <paramref name="From"/> lies one stage before <paramref name="To"/>.</summary>
internal readonly record struct Link(int From, int To, bool Crosses);

/// <summary>
/// One pattern that covers every stage of a matrix: each unknown has a place, and each edge is a link between places. A stage may
/// lack some places and links.
/// </summary>
internal sealed class StagePattern
{
    /// <summary>The pattern may be this many times larger than the average stage.</summary>
    private const double MostPadding = 2;

    private StagePattern(int stageCount, int places, NativeArray<int> placeOf, Link[] links, NativeArray<int> linkOf)
    {
        StageCount = stageCount;
        Places = places;
        PlaceOf = placeOf;
        Links = links;
        LinkOf = linkOf;
        Timed = new bool[places];
        Late = new bool[places];
        foreach (var (from, to, crosses) in links)
        {
            Timed[from] |= crosses;
            Timed[to] |= crosses;
        }
        Space = new Graph(places, Array.ConvertAll(links, link => link.From), Array.ConvertAll(links, link => link.To), []);
    }

    public int StageCount { get; }

    public int Places { get; }

    public NativeArray<int> PlaceOf { get; }

    public Link[] Links { get; }

    /// <summary>The link of each edge, or −1 for a loop.</summary>
    public NativeArray<int> LinkOf { get; }

    /// <summary>Which places are linked to another stage.</summary>
    public bool[] Timed { get; }

    /// <summary>Which places have a late unknown in some stage.</summary>
    public bool[] Late { get; }

    /// <summary>The places and their links, without regard to time.</summary>
    public Graph Space { get; }

    /// <summary>The pattern, or null if the stages are too unlike each other.</summary>
    public static StagePattern? Find(SymmetricMatrix matrix, int[] stages, int stageCount, Arena arena)
    {
        NativeArray<int> placeOf = arena.Array<int>(matrix.Size), linkOf = arena.Array<int>(matrix.Rows.Length);
        int places = AssignPlaces(stages.AsSpan(0, matrix.Size), stageCount, placeOf);
        if ((double)places * stageCount > MostPadding * matrix.Size
            || FindLinks(matrix, stages, stageCount, placeOf, linkOf) is not { } links)
            return null;
        var pattern = new StagePattern(stageCount, places, placeOf, links, linkOf);
        for (int i = 0; i < placeOf.Length; i++)
        {
            if (matrix.Late[i])
                pattern.Late[placeOf[i]] = true;
        }
        return pattern;
    }

    /// <summary>
    /// A stage's first run of consecutive unknowns is aligned by its end, because the rows that every stage has come last. Unknowns
    /// that are numbered later follow in their own order. Returns the number of places.
    /// </summary>
    private static int AssignPlaces(ReadOnlySpan<int> stages, int stageCount, Span<int> placeOf)
    {
        int[] seen = new int[stageCount];
        bool[] begun = new bool[stageCount];
        int longestRun = 0, mostExtras = 0;
        for (int first = 0, end = 0; first < stages.Length; first = end)
        {
            int stage = stages[first];
            while (end < stages.Length && stages[end] == stage)
                end++;
            for (int i = first; i < end; i++)
                placeOf[i] = begun[stage] ? seen[stage]++ : i - end;
            longestRun = Math.Max(longestRun, begun[stage] ? 0 : end - first);
            mostExtras = Math.Max(mostExtras, seen[stage]);
            begun[stage] = true;
        }
        foreach (ref int place in placeOf)
            place += longestRun;
        return longestRun + mostExtras;
    }

    private static Link[]? FindLinks(SymmetricMatrix matrix, int[] stages, int stageCount, Span<int> placeOf, Span<int> linkOf)
    {
        // Edges come in the same order in every stage, so the link that followed last time is nearly always the right one.
        Span<int> rows = matrix.Rows, columns = matrix.Columns;
        int[] follower = new int[(int)(MostPadding * rows.Length / stageCount) + 8];
        long[] keys = new long[follower.Length];
        var known = new Dictionary<long, int>();
        for (int k = 0, last = 0; k < rows.Length; k++)
        {
            if (rows[k] == columns[k])
            {
                linkOf[k] = -1;
                continue;
            }
            int from = placeOf[rows[k]], to = placeOf[columns[k]], step = stages[columns[k]] - stages[rows[k]], link = follower[last];
            if (step < 0 || step == 0 && from > to)
                (from, to) = (to, from);
            long key = ((long)from << 32) + 2L * to + (step & 1);
            if (keys[link] != key && !known.TryGetValue(key, out link))
            {
                if (known.Count == keys.Length)
                    return null;
                link = known.Count;
                known[keys[link] = key] = link;
            }
            last = linkOf[k] = follower[last] = link;
        }
        return Array.ConvertAll(keys[..known.Count], key => new Link((int)(key >> 32), (int)((uint)key >> 1), (key & 1) == 1));
    }
}
