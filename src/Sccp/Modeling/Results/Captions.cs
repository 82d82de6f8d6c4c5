namespace Sccp;

/// <summary>The words with which a problem's results are shown. They are labels only: no number is converted.</summary>
public sealed record Captions
{
    /// <summary>The heading of the report.</summary>
    public string? Title { get; init; }

    /// <summary>The unit of time, such as <c>h</c>.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The unit of levels and amounts, such as <c>kWh</c>.</summary>
    public string? AmountUnit { get; init; }

    /// <summary>The unit of the objective, such as <c>EUR</c>.</summary>
    public string? CostUnit { get; init; }
}
