using Sccp.Files.Dates;
using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Modeling.Dates;

namespace Sccp.Files.Schedules;

/// <summary>
/// The calendar of a problem. What its top level leaves open, its dated schedules settle, wherever in the file they stand. They are
/// looked for only once a date is met, so a problem without dates pays nothing.
/// </summary>
/// <param name="settings">What the top level says.</param>
/// <param name="allSchedules">Opens every schedule of the problem.</param>
/// <param name="values">Receives the mistakes.</param>
internal sealed class ProblemDates(DateSettings settings, Func<IEnumerable<WrittenSchedule>> allSchedules, ValueReader values)
{
    private readonly Dictionary<Source, DateOrder?> orders = [];
    private (PlanCalendar? Calendar, bool IsSound)? settled;

    public DateSettings Settings => settings;

    /// <summary>The calendar, or null if the problem has no start.</summary>
    public PlanCalendar? Calendar => (settled ??= Settle()).Calendar;

    /// <summary>Whether the calendar, or the lack of one, follows from no mistake.</summary>
    public bool IsSound => (settled ??= Settle()).IsSound;

    /// <summary>The calendar, if anything that has been read has a date.</summary>
    public PlanCalendar? CalendarInUse => settled is not null || settings.StartNode is not null ? Calendar : null;

    /// <summary>The schedule whose offsets stand in for a time zone, if any does.</summary>
    public WrittenSchedule? ClockGiver { get; private set; }

    /// <summary>A time, which may be written as a date. A date before the start gives a negative one, whatever is allowed.</summary>
    public double? Time(Node? node, string what, Allowed allowed = Allowed.Finite)
    {
        if (node is null or Number || PlainNumber.TryParse(node.Text, out _) || !DateText.IsDate(node.Text))
            return values.Number(node, what, allowed);
        string fault = $"{node.Description} is a date, but the problem has no 'start'. Add one, such as 'start: {DateText.Example}'.";
        DateOrder? order = settings.Order ?? orders.GetValueOrDefault(node.Place.Source);
        double? time = Calendar is { } calendar ? DateText.Time(node.Text, calendar, order, out fault) : null;
        if (time is null && IsSound)
            values.Findings.Error(node.Place, fault, cause: "date", listed: Calendar is null ? 1 : Findings.FewCells);
        return time;
    }

    /// <summary>Lets the dates of a column that are read one by one show together whether their day or their month is first.</summary>
    public void Survey(IEnumerable<Node?> cells)
    {
        Node[] dates = [.. cells.OfType<Node>().Where(cell => DateText.IsDate(cell.Text))];
        if (dates.Length > 0)
            orders[dates[0].Place.Source] = DateOrders.Tell([.. dates.Select(date => StampParser.Parse(date.Text)!.Value)]);
    }

    private (PlanCalendar? Calendar, bool IsSound) Settle()
    {
        int errors = values.Findings.ErrorCount;
        PlanCalendar? calendar = settings.AreSound ? Find() : null;
        return (calendar, settings.AreSound && (calendar is not null || values.Findings.ErrorCount == errors));
    }

    private PlanCalendar? Find()
    {
        WrittenSchedule[] dated = settings is { Zone: not null, Start: not null }
            ? []
            : [.. allSchedules().Where(schedule => schedule.Times.Stamps?.Shape == StampShape.Dated)];
        WallClock clock = settings.Zone ?? ClockOf(dated);
        long? origin = settings.Start is { } start ? InstantOf(start, clock) : CommonStart(dated, clock);
        return origin is { } instant ? new(instant, clock) { Unit = new(settings.Unit) } : null;
    }

    /// <summary>
    /// With no zone, dates come back out as they went in: with local offsets if any table has them, and else as they read.
    /// </summary>
    private WallClock ClockOf(WrittenSchedule[] dated)
    {
        if (Array.Find(dated, schedule => schedule.Form.Zone is not null) is { } zoned)
            return (ClockGiver = zoned).Form.Zone!;
        var (giver, own) = dated.Select(schedule => (schedule, Own: schedule.Times.Stamps!.OwnClock()))
            .Where(pair => pair.Own is not null).OrderBy(pair => pair.Own!.Value.IsUtc).FirstOrDefault();
        if (own?.IsUtc != false && settings.Start?.Offset is { } offset)
            return TimeZones.Fixed(offset);
        ClockGiver = giver;
        return own?.Clock ?? (Array.Exists(dated, schedule => schedule.Times.Stamps!.HasOffsets) ? TimeZones.Fixed(0) : WallClock.Floating);
    }

    private long? InstantOf(Reading start, WallClock clock)
    {
        long? instant = DateText.Instant(start, clock, settings.StartNode!.Text, out string fault);
        if (instant is null)
            values.Findings.Error(settings.StartNode.Place, fault);
        return instant;
    }

    private long? CommonStart(WrittenSchedule[] dated, WallClock clock)
    {
        // A schedule that repeats has no true beginning, so it has a say only if all do.
        bool allRepeat = Array.TrueForAll(dated, schedule => schedule.Form.Repeat is not null);
        long Beginning(WrittenSchedule one) => one.Times.Stamps!.On(one.Form.Zone ?? clock, one.Form.StampsEnd == true).Bounds[0];
        WrittenSchedule[] inOrder = [.. dated.Where(schedule => allRepeat || schedule.Form.Repeat is null).OrderBy(Beginning)];
        if (inOrder is not [var first, ..] || Beginning(first) == Beginning(inOrder[^1]))
            return inOrder.Length > 0 ? Beginning(inOrder[0]) : null;

        string Label(WrittenSchedule one) => new PlanCalendar(Beginning(one), clock).Label(0);
        WrittenSchedule last = inOrder[^1];
        string other = $"{char.ToLowerInvariant(first.Title[0])}{first.Title[1..]}";
        string cause = $"{last.Title} begins at {Label(last)}, and {other} at {Label(first)}.";
        values.Findings.Error(last.Place, $"{cause} Say when the plan does, as with 'start: {Label(last)}'.");
        return null;
    }
}
