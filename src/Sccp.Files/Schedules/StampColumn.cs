using Sccp.Files.Dates;
using Sccp.Modeling.Dates;

namespace Sccp.Files.Schedules;

/// <summary>How much of a date the stamps of a schedule give.</summary>
internal enum StampShape
{
    Dated,

    /// <summary>A day and a month, as in a typical year.</summary>
    Yearless,

    /// <summary>A day of the week, and a time of day.</summary>
    Weekly,

    /// <summary>A time of day.</summary>
    Daily,
}

/// <summary>The stamps of all the rows of a schedule. A row whose stamp cannot be read has none.</summary>
internal sealed class StampColumn
{
    /// <summary>Clocks go back by less than this, so a greater fall in the time of day passes midnight.</summary>
    private const long LongestClockChange = 2 * TimeSpan.TicksPerHour;

    private readonly Dictionary<(WallClock Clock, bool StampsEnd, long Day), Chronology> placed = [];

    /// <param name="stamps">The stamp of each row.</param>
    /// <param name="order">Which of their day and month is first.</param>
    /// <param name="isUtc">Whether the heading says that they are in UTC.</param>
    /// <param name="isNumbered">Whether they count the periods of each day.</param>
    public StampColumn(Stamp?[] stamps, DateOrder order, bool isUtc = false, bool isNumbered = false)
    {
        var shapes = stamps.Where(stamp => stamp is not null).CountBy(stamp => ShapeOf(stamp!.Value));
        Shape = shapes.OrderByDescending(shape => shape.Value).FirstOrDefault().Key;
        Reading? Read(Stamp stamp) => ShapeOf(stamp) != Shape ? null
            : Reading.Of(isUtc && Shape == StampShape.Dated ? stamp with { Offset = stamp.Offset ?? 0 } : stamp, order);
        Readings = Array.ConvertAll(stamps, stamp => stamp is { } given ? Read(given) : null);
        DisbelieveBriefOffsets();
        GivesLengths = 2 * Readings.Count(reading => reading?.Length > 0) > Readings.Count(reading => reading is not null);
        if (isNumbered)
            MeasureDays();
    }

    public StampShape Shape { get; }

    public Reading?[] Readings { get; }

    /// <summary>Whether the stamps are ranges or numbered periods, which say when they begin and end.</summary>
    public bool GivesLengths { get; }

    public bool HasOffsets => Array.Exists(Readings, reading => reading?.Offset is not null);

    /// <summary>The stamps of one column.</summary>
    public static Stamp?[] Parse(int count, Func<int, string> textAt, Content content)
    {
        IEnumerable<string> texts = Enumerable.Range(0, count).Select(textAt);
        if (content == Content.Epoch)
            return [.. texts.Select(text => Epoch.Parse(text))];

        // In "2024-01-31 04:00-05:00" the end of a range moves with its start, and an offset does not.
        const int Sample = 3;
        Stamp[] first =
            [.. texts.Take(2 * Sample).Select(text => StampParser.Parse(text, dashEndsRange: true)).OfType<Stamp>().Take(Sample)];
        bool areRanges = first.DistinctBy(stamp => stamp.Time).Count() > 1 && first.All(stamp => stamp.Length == first[0].Length)
            && first[0].Length > 0;
        var stamps = new Stamp?[count];
        for (int row = 0; row < count; row++)
            stamps[row] = StampParser.Parse(textAt(row), areRanges);
        return stamps;
    }

    /// <summary>The clock whose offsets the stamps give, if they all give one.</summary>
    public (WallClock Clock, bool IsUtc)? OwnClock()
    {
        if (Shape != StampShape.Dated || Array.Exists(Readings, reading => reading is { Offset: null, NamedOffset: null }))
            return null;
        Reading[] all = Array.ConvertAll(Array.FindAll(Readings, reading => reading is not null), reading => reading!.Value);
        if (all.Length == 0)
            return null;
        long[] offsets = Array.ConvertAll(all, reading => (reading.Offset ?? reading.NamedOffset)!.Value);
        long[] instants = [.. all.Zip(offsets, (reading, offset) => reading.Ticks - offset)];
        Array.Sort(instants, offsets);
        long OffsetAt(long instant) =>
            Array.BinarySearch(instants, instant) is var at && at >= 0 ? offsets[at] : offsets[Math.Max(~at - 1, 0)];
        return (new(null, OffsetAt), !offsets.AsSpan().ContainsAnyExcept(0));
    }

    /// <summary>The rows in the order of time.</summary>
    /// <param name="clock">The clock that stamps with no offset are read on.</param>
    /// <param name="stampsEnd">Whether each stamp ends its period, unless it is a range.</param>
    /// <param name="day">The midnight before t = 0, which gives the stamps their year or their day if they lack one.</param>
    public Chronology On(WallClock clock, bool stampsEnd, long day = 0)
    {
        var key = (clock, stampsEnd && !GivesLengths, Shape == StampShape.Dated ? 0 : day);
        if (!placed.TryGetValue(key, out Chronology? known))
            placed[key] = known = new(Shape == StampShape.Dated ? Readings : Completed(day), clock, key.Item2);
        return known;
    }

    private static StampShape ShapeOf(Stamp stamp) => stamp switch
    {
        { HasYear: true } => StampShape.Dated,
        { HasDate: true } => StampShape.Yearless,
        { Weekday: not null } => StampShape.Weekly,
        _ => StampShape.Daily,
    };

    /// <summary>The readings from a day or its year on, going into the next wherever they start again.</summary>
    private Reading?[] Completed(long day)
    {
        var completed = new Reading?[Readings.Length];
        Reading? before = null;
        int turns = 0;
        foreach (var (row, given) in Readings.Index())
        {
            if (given is not { } reading)
                continue;
            var date = new DateTime(reading.Midnight);
            bool isYearless = Shape == StampShape.Yearless;
            bool startsAgain = isYearless
                ? date.Month == 1 && before is { } last && new DateTime(last.Midnight).Month == 12
                : reading.Time <= before?.Time - LongestClockChange;
            turns += startsAgain ? 1 : 0;
            before = reading;
            long? midnight = isYearless
                ? new Stamp { Year = new DateTime(day).Year + turns, Month = date.Month, Day = date.Day }.Midnight(DateOrder.Day)
                : day + turns * TimeSpan.TicksPerDay;
            completed[row] = midnight is null ? null : reading with { Midnight = midnight.Value };
        }
        return completed;
    }

    /// <summary>
    /// Where the readings go on evenly while the offset changes for a few rows and back, those offsets are wrong. Real exports have
    /// such rows, and they would otherwise take the place of their neighbours.
    /// </summary>
    private void DisbelieveBriefOffsets()
    {
        for (int first = 1, next; first < Readings.Length; first = next)
        {
            next = first + 1;
            while (next < Readings.Length && Readings[next]?.Offset == Readings[first]?.Offset)
                next++;
            if (next < Readings.Length && (Readings[first - 1], Readings[next]) is ({ Offset: not null } before, { } after)
                && before.Offset == after.Offset && Readings[first]?.Offset is { } offset && offset != before.Offset
                && Math.Abs(after.Ticks - before.Ticks) <= TimeSpan.TicksPerDay
                && Readings[first]?.Ticks - before.Ticks == after.Ticks - Readings[next - 1]?.Ticks)
                Array.Clear(Readings, first, next - first);
        }
    }

    private void MeasureDays()
    {
        var lengths = Readings.OfType<Reading>().GroupBy(reading => reading.Midnight)
            .ToDictionary(day => day.Key, day => day.Max(reading => reading.Time + reading.Length));
        for (int row = 0; row < Readings.Length; row++)
            Readings[row] = Readings[row] is { } reading ? reading with { NumberedDay = lengths[reading.Midnight] } : null;
    }
}
