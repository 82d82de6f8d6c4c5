namespace Sccp.Cli.Screen;

/// <summary>Times on the screen: dates if the problem has them, else numbers.</summary>
internal sealed class TimeLabels(Formulation formulation)
{
    private const int DayLength = 10;

    private readonly PlanCalendar? calendar = formulation.Calendar;

    /// <summary>One time in a sentence.</summary>
    public string Of(double time) => calendar?.Label(time) ?? $"t = {Figures.Of(time)}";

    /// <summary>Rising times, each told from the next.</summary>
    public string[] Of(double[] times) => calendar?.Labels(times) ?? Figures.Times(times);

    public string Of(Period period)
    {
        if (period.Start == period.End)
            return $"at {calendar?.Label(period.Start) ?? Figures.Of(period.Start, 4)}";
        if (calendar?.Labels([period.Start, period.End]) is [var start, var end])
            return $"{start} to {After(start, end)}";
        return $"{Figures.Of(period.Start, 4)} to {Figures.Of(period.End, 4)}";
    }

    /// <summary>A label without its day, if an earlier one has just given that.</summary>
    public string After(string earlier, string label) =>
        calendar is not null && label.AsSpan().StartsWith(earlier.AsSpan(0, DayLength)) ? label[(DayLength + 1)..] : label;

    /// <summary>Rising labels that give each day once.</summary>
    public string[] Brief(string[] labels) => [.. labels.Select((label, i) => i == 0 ? label : After(labels[i - 1], label))];
}
