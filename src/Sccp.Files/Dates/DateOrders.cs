namespace Sccp.Files.Dates;

/// <summary>Tells from a whole column whether 01/02 is in January or in February.</summary>
internal static class DateOrders
{
    /// <summary>Days count as evenly spaced if this share of their steps are alike, so that a few wrong stamps do not matter.</summary>
    private const double EvenShare = 0.75;

    private static readonly DateOrder[] Both = [DateOrder.Day, DateOrder.Month];

    /// <summary>The order that the stamps show, or null if it matters and nothing tells.</summary>
    /// <param name="stamps">The column.</param>
    /// <param name="startDay">The midnight before the plan's start, if that is given. The column must reach it.</param>
    public static DateOrder? Tell(IEnumerable<Stamp> stamps, long? startDay = null)
    {
        Stamp[] days =
            [.. stamps.Where(stamp => stamp.MaySwap).DistinctBy(stamp => (stamp.Year, stamp.Month, stamp.Day, stamp.RangeOrder))];
        int lead = days.Sum(day => day.OnlyOrder switch { DateOrder.Day => 1, DateOrder.Month => -1, _ => 0 });
        if (lead != 0)
            return lead > 0 ? DateOrder.Day : DateOrder.Month;
        if (!Array.Exists(days, day => day.IsAmbiguous))
            return DateOrder.Day;

        bool hasTimes = stamps.Any(stamp => stamp.Time > 0);
        long[] Midnights(DateOrder order) => [.. days.Select(day => day.Midnight(order)).OfType<long>().Distinct().Order()];
        return TheOne(order => IsEven(Midnights(order)) || (!hasTimes && IsMonthly(Midnights(order))))
            ?? (days[0].IsDotted ? DateOrder.Day : TheOne(order => Midnights(order).Any(midnight => midnight == startDay)));
    }

    private static DateOrder? TheOne(Predicate<DateOrder> fits) => Array.FindAll(Both, fits) is [var only] ? only : null;

    private static bool IsEven(long[] midnights)
    {
        long[] steps = [.. midnights.Zip(midnights.Skip(1), (day, next) => next - day)];

        // Any two days are evenly spaced, and some pairs of months are equally long.
        return steps.Length > 0 && steps.Min() is var least && least <= (steps.Length == 1 ? 1 : 14) * TimeSpan.TicksPerDay
            && steps.Count(step => step == least) >= EvenShare * steps.Length;
    }

    private static bool IsMonthly(long[] midnights) => midnights.Length > 1 && midnights.All(day => new DateTime(day).Day == 1);
}
