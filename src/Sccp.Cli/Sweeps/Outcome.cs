namespace Sccp.Cli.Sweeps;

/// <summary>How one scenario ended: a row of the table of results.</summary>
internal sealed record Outcome(string Status)
{
    private const string Error = "error";

    public static Outcome Pending { get; } = new("pending");

    public double? Objective { get; init; }

    public double? LowerBound { get; init; }

    public double? UpperBound { get; init; }

    public double? Gap { get; init; }

    public int? Intervals { get; init; }

    public double? InfeasibleFrom { get; init; }

    /// <summary>The numbers that the plan chose once, if there are any.</summary>
    public Dictionary<string, double>? Choices { get; init; }

    public string Bottleneck { get; init; } = "";

    public string Message { get; init; } = "";

    public static Outcome Of(Result result) => new(Statuses.Name(result.Status))
    {
        Objective = result.Objective,
        LowerBound = result.Solution.LowerBound,
        UpperBound = result.Solution.UpperBound,
        Gap = result.Solution.Gap,
        Intervals = result.HasPlan ? result.Solution.Intervals : null,
        Choices = result.Choices.Count > 0 ? result.Choices.ToDictionary() : null,
        InfeasibleFrom = result.InfeasibleFrom,
        Bottleneck = result.RankLimits(solveAgain: false).FirstOrDefault(limit => limit.Kind == LimitKind.Resource)?.Name ?? "",
        Message = result.Explanation ?? string.Join(' ', result.Solution.Notes),
    };

    public static Outcome OfError(string message) => new(Error) { Message = message };

    /// <summary>Whether the scenario was tried and gave no answer. The cause may pass, so the next run tries again.</summary>
    public bool IsFailure() => Status == Error || Status == Statuses.Name(SolveStatus.Failed);
}
