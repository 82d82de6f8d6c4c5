using Sccp.Files.Dates;
using Sccp.Files.Documents;
using Sccp.Modeling.Dates;

namespace Sccp.Files.Schedules;

/// <summary>What the top level of a problem file says of dates.</summary>
internal sealed class DateSettings
{
    public DateSettings(Fields top, ValueReader values)
    {
        int errors = values.Findings.ErrorCount;
        Unit = top["time_unit"] is { } unit ? Durations.ReadUnit(unit, values) : TimeSpan.TicksPerHour;
        Zone = top["time_zone"] is { } zone ? TimeZones.Read(zone, values) : null;
        Order = ReadOrder(top, values);
        StartNode = top["start"];
        if (StartNode is not null)
            Start = ReadStart(StartNode, values);
        AreSound = values.Findings.ErrorCount == errors && !Array.Exists(Keys, top.IsMisspelt);
    }

    public static string[] Keys => ["start", "time_zone", "time_unit", "date_order"];

    /// <summary>The ticks in one unit of time.</summary>
    public long Unit { get; }

    public WallClock? Zone { get; }

    public DateOrder? Order { get; }

    public Node? StartNode { get; }

    public Reading? Start { get; }

    /// <summary>Whether all are right. If not, judging dates by them would only repeat the mistake.</summary>
    public bool AreSound { get; }

    public static DateOrder? ReadOrder(Fields fields, ValueReader values) =>
        values.Keyword(fields["date_order"], "'date_order'", "day", "month") switch
        {
            "day" => DateOrder.Day,
            "month" => DateOrder.Month,
            _ => null,
        };

    private Reading? ReadStart(Node node, ValueReader values)
    {
        Reading? start = DateText.Read(node.Text, Order, out string fault);
        if (node.Text.Length == 0)
            values.Mismatch(node, "'start'", "a date", $"Write it like {DateText.Example}.");
        else if (start is null)
            values.Findings.Error(node.Place, fault);
        return start;
    }
}
