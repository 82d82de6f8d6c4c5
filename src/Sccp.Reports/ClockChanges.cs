namespace Sccp.Reports;

/// <summary>Finds when a calendar's clocks change, so that the page shows the plan's own dates wherever it is opened.</summary>
internal static class ClockChanges
{
    /// <summary>No zone changes its clocks and changes them back within this long.</summary>
    private static readonly TimeSpan Stride = TimeSpan.FromDays(7);

    /// <summary>The first time, to the millisecond, of each new offset.</summary>
    public static IEnumerable<double> Within(PlanCalendar calendar, double start, double end)
    {
        double stride = Stride / calendar.Unit, instant = TimeSpan.FromMilliseconds(1) / calendar.Unit;
        for (double from = start; from < end && calendar.Zone is not null; from += stride)
        {
            double before = from, after = Math.Min(from + stride, end);
            TimeSpan offset = calendar.DateAt(before).Offset;
            if (calendar.DateAt(after).Offset == offset)
                continue;
            while (after - before > instant)
            {
                double middle = (before + after) / 2;
                (before, after) = calendar.DateAt(middle).Offset == offset ? (middle, after) : (before, middle);
            }
            yield return calendar.TimeAt(calendar.DateAt(after));
        }
    }
}
