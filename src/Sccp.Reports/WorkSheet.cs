namespace Sccp.Reports;

/// <summary>Which work lists the page holds: those of every resource that is used, the bottlenecks first, for the first periods.</summary>
internal sealed class WorkSheet
{
    /// <summary>The most items that the lists may come to. Each takes some twenty bytes of the page.</summary>
    private const int MostItems = 100_000;

    private readonly bool isWhole;

    public WorkSheet(Result result, double? shift)
    {
        var uses = result.Formulation.Outline?.Activities.SelectMany(activity => activity.Uses).ToList() ?? [];
        string[] used = [.. uses.Select(use => use.Index).Distinct().Order().Select(r => result.Capacities[r].Name)];
        var binding = result.Limits.Where(limit => limit.Kind == LimitKind.Resource).Select(limit => limit.Name);
        Resources = [.. binding.Intersect(used).Union(used)];
        Periods = uses.Count == 0 ? [] : [.. result.Periods(shift).Take(Math.Max(1, MostItems / uses.Count))];
        isWhole = Periods is [.., var last] && last.End == result.Formulation.End;
    }

    public string[] Resources { get; }

    public Period[] Periods { get; }

    public string Hint => "What each resource is to run. First comes what starts first, then what feeds on the queue that is cleared first."
        + (isWhole ? "" : $" These are the first {Periods.Length} periods: the tables of --csv have the rest.");
}
