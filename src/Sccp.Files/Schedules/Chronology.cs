using Sccp.Files.Dates;
using Sccp.Modeling.Dates;

namespace Sccp.Files.Schedules;

internal enum MisfitKind
{
    Unreadable,
    OutOfOrder,
    Repeated,
}

/// <summary>A row that has no place in time, and the instants between which it should have had one.</summary>
/// <param name="Kind">What is wrong with its stamp.</param>
/// <param name="Row">The row.</param>
/// <param name="Neighbour">The row that it repeats or stands beside, or -1.</param>
/// <param name="From">The earliest instant that it may bear on.</param>
/// <param name="To">The instant before which it does.</param>
internal readonly record struct Misfit(MisfitKind Kind, int Row, int Neighbour, long From, long To);

/// <summary>
/// The rows of a schedule in the order of time, on a clock that may change. It judges nothing, as only the horizon tells which of
/// its misfits matter.
/// </summary>
internal sealed class Chronology
{
    private readonly Reading?[] readings;
    private readonly long[] instants;

    /// <summary>The rows whose readings the clocks skip. They take hold at the change, unless a true row does.</summary>
    private readonly HashSet<int> skipped = [];

    public Chronology(Reading?[] readings, WallClock clock, bool stampsEnd)
    {
        this.readings = readings;
        StampsEnd = stampsEnd;
        instants = new long[readings.Length];
        int[] all = OldestFirst(), read = Array.FindAll(all, row => readings[row] is not null);
        Place(read, clock);
        var (believed, wereSorted) = RowOrder.Believed(read, instants);
        believed = wereSorted ? believed : RowOrder.WithoutEchoes(believed, instants, skipped);

        List<(int Row, int Repeated)> repeats = [];
        Rows = WithoutRepeats(believed, repeats);
        Spacing = new([.. RowOrder.Gaps(Rows, instants)]);
        Bounds = PeriodBounds();
        foreach (var (row, period) in repeats)
            Misfits.Add(new(MisfitKind.Repeated, row, Rows[period], Bounds[period], period == Rows.Count - 1 ? End : Bounds[period + 1]));
        FindStrays(all, believed, wereSorted);
    }

    public bool StampsEnd { get; }

    /// <summary>The row of each period.</summary>
    public List<int> Rows { get; }

    /// <summary>The instant at which each period begins, and then that at which the last seems to end.</summary>
    public long[] Bounds { get; }

    /// <summary>The gaps between the stamps.</summary>
    public Spacing Spacing { get; }

    public List<Misfit> Misfits { get; } = [];

    /// <summary>When the table stops saying anything. The last of some changes holds for ever.</summary>
    private long End => Spacing.MayBeEven || StampsEnd || LengthOf(Rows.Count - 1) > 0 ? Bounds[^1] : long.MaxValue;

    /// <summary>How long a period is by its own stamp, or 0.</summary>
    public long LengthOf(int period) => readings[Rows[period]]!.Value.Length;

    private int[] OldestFirst()
    {
        int rises = 0;
        long? before = null;
        foreach (Reading? reading in readings)
        {
            long? ticks = reading?.Ticks - (reading?.Offset ?? 0);
            rises += Math.Sign(ticks - before ?? 0);
            before = ticks ?? before;
        }
        int[] rows = [.. Enumerable.Range(0, readings.Length)];
        if (rises < 0)
            Array.Reverse(rows);
        return rows;
    }

    /// <summary>Of the two instants of a reading, the first goes to the first row that has it.</summary>
    private void Place(int[] rows, WallClock clock)
    {
        HashSet<long> taken = [];
        foreach (int row in rows)
        {
            Reading reading = readings[row]!.Value;
            Occurrences when = reading.On(clock);
            if (StampsEnd)
                when = AsEnd(when, (reading with { Time = reading.Time - 1 }).On(clock));
            if (when.Count == 0)
                skipped.Add(row);
            instants[row] = when.Count < 2 || !taken.Contains(when.First) ? when.First : when.Last;
            if (when.Count == 2)
                taken.Add(instants[row]);
        }
    }

    /// <summary>A period that ends as the clocks change may be stamped with what they read before it, or after.</summary>
    private static Occurrences AsEnd(Occurrences at, Occurrences justBefore)
    {
        if (justBefore.Count == 0)
            return at with { Count = 0 };
        long first = Math.Min(at.First, justBefore.First + 1), last = Math.Max(at.Last, justBefore.Last + 1);
        return new(first == last ? 1 : 2, first, last);
    }

    private List<int> WithoutRepeats(int[] rows, List<(int Row, int Repeated)> repeats)
    {
        var distinct = new List<int>(rows.Length);
        foreach (int row in rows)
        {
            if (distinct.Count == 0 || instants[row] > instants[distinct[^1]])
                distinct.Add(row);
            else if (skipped.Contains(distinct[^1]) && !StampsEnd)
                distinct[^1] = row;
            else if (!skipped.Contains(row))
                repeats.Add((row, distinct.Count - 1));
        }
        return distinct;
    }

    private long[] PeriodBounds()
    {
        long[] stamps = [.. Rows.Select(row => instants[row])];
        if (stamps.Length == 0)
            return [];
        if (StampsEnd)
            return [stamps[0] - Spacing.Usual(-1), .. stamps];
        return [.. stamps, stamps[^1] + (LengthOf(Rows.Count - 1) is > 0 and var length ? length : Spacing.Usual(Spacing.Count))];
    }

    /// <summary>A row that is not believed belongs between those around it, whatever its stamp says.</summary>
    private void FindStrays(int[] all, int[] believed, bool wereSorted)
    {
        // In a sorted table a row's place says nothing. If the table is even, a lost row shows as a gap.
        if (believed.Length == all.Length || Rows.Count == 0 || (wereSorted && Spacing.IsEven))
            return;
        long[] stamps = [.. Rows.Select(row => instants[row])];
        HashSet<int> isBelieved = [.. believed];
        int before = -1;
        foreach (int row in all)
        {
            if (isBelieved.Contains(row))
            {
                before = wereSorted ? -1 : Array.BinarySearch(stamps, instants[row]);
                continue;
            }

            long step = Spacing.MayBeEven ? Spacing.Usual(before) : 0;
            long from = before < 0 ? long.MinValue : stamps[before] + (StampsEnd ? 0 : step);
            long to = wereSorted || before + 1 == stamps.Length ? long.MaxValue : stamps[before + 1] - (StampsEnd ? step : 0);
            int twin = readings[row] is null ? -1 : Array.BinarySearch(stamps, instants[row]);
            MisfitKind kind = readings[row] is null ? MisfitKind.Unreadable : twin >= 0 ? MisfitKind.Repeated : MisfitKind.OutOfOrder;
            Misfits.Add(new(kind, row, Rows[twin >= 0 ? twin : Math.Max(before, 0)], from, to));
        }
    }
}
