namespace Sccp.LinearAlgebra;

/// <summary>
/// A nested dissection of the places of one stage. The timed places are laid along a line, and every place spans the stretch of the line
/// that it is linked to. Cutting the line at a point then takes the place there and all whose span passes over it. This finds the ends of
/// the machines along a production line, and the shared machines of a re-entrant one.
/// </summary>
internal sealed class LineDissection
{
    private readonly StagePattern pattern;
    private readonly Interval[] spans;
    private readonly SpaceTree tree;

    private LineDissection(StagePattern pattern)
    {
        this.pattern = pattern;
        tree = new(pattern);
        int[] all = Indices.Sequence(pattern.Places), timed = Array.FindAll(all, place => pattern.Timed[place]);
        spans = SpansAlong(timed);
        foreach (bool deep in (ReadOnlySpan<bool>)[false, true])
        {
            // A search ends far from where it began, so a second one from there runs along the graph's length.
            int[] line = Search(timed, deep: false);
            Array.Reverse(line);
            var other = SpansAlong(Search(line, deep));
            spans = TotalLength(other) < TotalLength(spans) ? other : spans;
        }
        Dissect(all, new(0, timed.Length));
    }

    public static SpaceTree Of(StagePattern pattern) => new LineDissection(pattern).tree;

    private static long TotalLength(Interval[] spans)
    {
        long total = 0;
        foreach (var span in spans)
            total += span.Length;
        return total;
    }

    /// <summary>The timed places, breadth or depth first, from each start in turn.</summary>
    private int[] Search(int[] starts, bool deep)
    {
        List<int> order = [], waiting = [];
        bool[] reached = new bool[pattern.Places];
        int head = 0;
        foreach (int start in starts)
        {
            for (waiting.Add(start); head < waiting.Count;)
            {
                int place = deep ? waiting[^1] : waiting[head++];
                if (deep)
                    waiting.RemoveAt(waiting.Count - 1);
                if (reached[place] || !pattern.Timed[place])
                    continue;
                reached[place] = true;
                order.Add(place);
                waiting.AddRange(pattern.Space.Neighbours[place]);
            }
        }
        return [.. order];
    }

    /// <summary>
    /// The first and last point of each place's span. A timed place reaches from its own point to its last neighbour's. Untimed places
    /// that are linked to each other share one span, over all their timed neighbours.
    /// </summary>
    private Interval[] SpansAlong(int[] line)
    {
        var result = new Interval[pattern.Places];
        int[] point = Indices.Filled(pattern.Places, -1);
        for (int i = 0; i < line.Length; i++)
            point[line[i]] = i;
        bool[] done = new bool[pattern.Places];
        List<int> group = [];
        for (int place = 0; place < pattern.Places; place++)
        {
            if (done[place])
                continue;
            int first = line.Length, last = point[place];
            group.Clear();
            group.Add(place);
            done[place] = true;
            for (int i = 0; i < group.Count; i++)
            {
                foreach (int other in pattern.Space.Neighbours[group[i]])
                {
                    if (point[other] >= 0)
                    {
                        first = Math.Min(first, point[other]);
                        last = Math.Max(last, point[other]);
                    }
                    else if (point[place] < 0 && !done[other])
                    {
                        done[other] = true;
                        group.Add(other);
                    }
                }
            }
            foreach (int member in group)
                result[member] = point[place] >= 0 ? new(point[place], last) : last < 0 ? default : new(first, last);
        }
        return result;
    }

    private Region Dissect(int[] places, Interval stretch)
    {
        if (stretch.Length < 3 || places.Length < 3)
            return tree.Add(places, []);

        int cut = ChooseCut(places, stretch);
        List<int> before = [], after = [], separator = [];
        foreach (int place in places)
        {
            var (first, last) = spans[place];
            bool isCut = first < cut && cut < last || first == cut && pattern.Timed[place];
            (isCut ? separator : last <= cut ? before : after).Add(place);
        }
        List<Region> parts = [];
        if (before.Count > 0)
            parts.Add(Dissect([.. before], new(stretch.Start, cut)));
        if (after.Count > 0)
            parts.Add(Dissect([.. after], new(cut + 1, stretch.End)));
        return tree.Add([.. separator], [.. parts]);
    }

    /// <summary>The point in the middle half of the stretch that fewest spans pass over, with a preference for the very middle.</summary>
    private int ChooseCut(int[] places, Interval stretch)
    {
        int[] change = new int[stretch.Length + 2];
        foreach (int place in places)
        {
            if (spans[place].Length < 2)
                continue;
            change[spans[place].Start + 1 - stretch.Start]++;
            change[spans[place].End - stretch.Start]--;
        }
        Indices.Accumulate(change);
        (double Score, int Point) best = (double.MaxValue, 0);
        for (int margin = Math.Max(stretch.Length / 4, 1), point = margin; point < stretch.Length - margin; point++)
        {
            double score = (change[point] + 1) * (1 + Math.Abs((2.0 * point + 1) / stretch.Length - 1));
            best = score < best.Score ? (score, point) : best;
        }
        return stretch.Start + best.Point;
    }
}
