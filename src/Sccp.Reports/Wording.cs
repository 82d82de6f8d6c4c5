namespace Sccp.Reports;

/// <summary>Times and units as the problem's author gave them.</summary>
internal sealed class Wording(Formulation formulation)
{
    private const int DayLength = 10;

    private static readonly (TimeSpan Length, string Name)[] ClockUnits =
    [
        (TimeSpan.FromSeconds(1), "s"), (TimeSpan.FromMinutes(1), "min"), (TimeSpan.FromHours(1), "h"),
        (TimeSpan.FromDays(1), "day"), (TimeSpan.FromDays(7), "week"),
    ];

    public string? Time { get; } =
        formulation.Captions.TimeUnit ?? Array.Find(ClockUnits, unit => unit.Length == formulation.Calendar?.Unit).Name;

    public string? Amount => formulation.Captions.AmountUnit;

    public string? Cost => formulation.Captions.CostUnit;

    public string Rate => (Amount, Time) switch
    {
        (null, null) => "rate",
        _ => $"{Amount ?? "units"} per {Time ?? "unit of time"}",
    };

    public string Price => $"{Cost ?? "cost"} per {Amount ?? "unit"}";

    /// <summary>A number, and its unit if it has one.</summary>
    public static string With(string number, string? unit) => unit is null ? number : $"{number} {unit}";

    /// <summary>A heading, and its unit if it has one.</summary>
    public static string Heading(string name, string? unit) => unit is null ? name : $"{name} ({unit})";

    public string Of(double time) => formulation.Calendar?.Label(time) ?? Digits.Text(time, 4);

    /// <summary>A period or an instant. The day of a date is not given twice.</summary>
    public string Of(Period period)
    {
        bool isInstant = period.Start == period.End;
        if (formulation.Calendar?.Labels([period.Start, period.End]) is not [var start, var end])
            return isInstant ? $"at {Digits.Text(period.Start, 4)}" : $"{Digits.Text(period.Start, 4)} – {Digits.Text(period.End, 4)}";
        return isInstant ? start : $"{start} – {(end[..DayLength] == start[..DayLength] ? end[(DayLength + 1)..] : end)}";
    }
}
