using Sccp.Files.Dates;
using Sccp.Files.Documents;
using Sccp.Modeling.Dates;

namespace Sccp.Files.Schedules;

/// <summary>What is done where a table has no value.</summary>
internal enum MissingValues
{
    Refuse,
    Hold,
    Zero,
}

/// <summary>The keys of a schedule that say how its times and values are meant.</summary>
internal sealed record ScheduleForm
{
    public static string[] Keys => ["scale", "stamps", "step", "date_order", "time_zone", "repeat", "interpolate"];

    public double Scale { get; init; } = 1;

    /// <summary>Whether each stamp ends its period; null if the schedule does not say.</summary>
    public bool? StampsEnd { get; init; }

    public Duration? Step { get; init; }

    public DateOrder? Order { get; init; }

    /// <summary>The clock of its stamps, where that is not the problem's.</summary>
    public WallClock? Zone { get; init; }

    public Duration? Repeat { get; init; }

    public bool IsLinear { get; init; }

    public MissingValues Missing { get; init; }

    public static ScheduleForm Read(Fields fields, DateSettings settings, ValueReader values)
    {
        var form = new ScheduleForm
        {
            Scale = fields.Number("scale") ?? 1,
            StampsEnd = values.Keyword(fields["stamps"], "'stamps'", "start", "end") is { } side ? side == "end" : null,
            Step = Durations.Read(fields["step"], "'step'", settings.Unit, values),
            Order = DateSettings.ReadOrder(fields, values) ?? settings.Order,
            Zone = fields["time_zone"] is { } zone ? TimeZones.Read(zone, values) : null,
            Repeat = Durations.Read(fields["repeat"], "'repeat'", settings.Unit, values),
            IsLinear = values.Keyword(fields["interpolate"], "'interpolate'", "hold", "linear") is "linear",
            Missing = values.Keyword(fields["missing"], "'missing'", "error", "hold", "zero") switch
            {
                "hold" => MissingValues.Hold,
                "zero" => MissingValues.Zero,
                _ => MissingValues.Refuse,
            },
        };
        if (form.Step is not null)
        {
            fields.Forbid("times", "does not go with 'step', which spaces the values evenly from t = 0. Keep one of them.");
            fields.Forbid("time_column", "does not go with 'step', which spaces the rows evenly from t = 0. Keep one of them.");
        }
        if (form is { IsLinear: true, StampsEnd: true })
            fields.Forbid("stamps", "does not go with 'interpolate', under which each value belongs to an instant. Keep one of them.");
        return form;
    }
}
