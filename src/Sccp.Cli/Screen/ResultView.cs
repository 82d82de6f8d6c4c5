namespace Sccp.Cli.Screen;

/// <summary>A result on one screen: the verdict in words, the totals, the plan, the bottleneck's work, and the limits that bind.</summary>
internal static class ResultView
{
    // Beside the views there are a blank line, the names of the files written, and the next prompt.
    private const int OtherLines = 3, LeastPlanLines = 10, LeastSummaryLines = 4;

    /// <summary>The most chosen numbers that are named, and the most activities of a network that needs no totals.</summary>
    private const int MostChoices = 12, FewActivities = 12;

    public static void Write(Terminal terminal, Result result, double? shift = null)
    {
        var (tone, verdict) = Verdict(result);
        int used = terminal.Say(tone, $"{Statuses.Name(result.Status)}:", verdict);
        foreach (string detail in Details(result))
            used += terminal.Say(detail);
        if (!result.HasPlan)
            return;

        // The plan of a large network says less than its totals and its bottleneck's work, so it gets what they leave.
        bool isLarge = result.Formulation.Kind == FormulationKind.Network && result.Rates.Count > FewActivities;
        int least = isLarge ? LeastSummaryLines : LeastPlanLines;
        var limits = new LimitView(result, terminal);
        int spare = terminal.Height - used - limits.Lines - OtherLines - least;
        TotalsView? totals = isLarge || (result.Groups.Length > 0 && spare > 0) ? new(result, terminal, spare / 2) : null;
        spare -= totals?.Lines ?? 0;
        var work = new WorkListView(result, terminal, shift, isLarge ? spare : spare / 2);

        totals?.Write();
        terminal.Out.WriteLine();
        new PlanView(terminal, result, least + Math.Max(spare - work.Lines, 0)).Write();
        work.Write();
        limits.Write();
    }

    private static (Tone, string) Verdict(Result result)
    {
        Solution solution = result.Solution;
        string noun = result.Formulation.Sense == Sense.Minimize ? "cost" : "value";
        double start = result.Formulation.Start;
        string subject = start > 0 ? $"from {new TimeLabels(result.Formulation).Of(start)} the" : "the plan's";
        string worth = $"{subject} {noun} is {Figures.Of(solution.Objective, 8)}{CostUnit(result)}, {Closeness(solution)}.";
        return solution.Status switch
        {
            SolveStatus.Optimal => (Tone.Good, worth),
            SolveStatus.Feasible => (Tone.Mixed, worth),
            SolveStatus.Infeasible => (Tone.Bad, "no plan meets every constraint."),
            SolveStatus.Unbounded => (Tone.Bad, $"the {noun} has no limit."),
            _ => (Tone.Bad, "no plan was found, and no proof that there is none."),
        };
    }

    private static string CostUnit(Result result) => result.Formulation.Captions.CostUnit is { } unit ? $" {unit}" : "";

    // Around an optimum of zero, a relative gap says nothing.
    private static string Closeness(Solution solution) => (solution.Gap, solution.UpperBound - solution.LowerBound) switch
    {
        (0, _) => "the best possible",
        ( < 0.1 and var gap, _) => $"within {Figures.AtLeast(Math.Max(100 * gap, 1e-4))}% of the best possible",
        (_, { } width) => $"within {Figures.AtLeast(width)} of the best possible",
        _ => "with no bound yet on the best possible",
    };

    private static IEnumerable<string> Details(Result result)
    {
        Solution solution = result.Solution;
        if (result.Explanation is { } explanation)
            yield return explanation;
        if (result.Choices.Count > 0)
        {
            var choices = result.Choices.Take(MostChoices).Select(choice => $"{choice.Key} {Figures.Of(choice.Value, 5)}");
            int others = result.Choices.Count - MostChoices;
            yield return $"Chosen: {string.Join(", ", others > 0 ? choices.Append($"{others} more") : choices)}.";
        }
        if (result.Revenue is > 0 and var revenue)
            yield return $"It spends {Figures.Of(revenue + result.Objective)} and earns {Figures.Of(revenue)}{CostUnit(result)}.";
        if (solution.LowerBound is not null || solution.UpperBound is not null)
        {
            string lower = Figures.Bound(solution.LowerBound, solution.Gap), upper = Figures.Bound(solution.UpperBound, solution.Gap);
            string effort = $"{Figures.Count(solution.Intervals, "interval")}, {Figures.Seconds(solution.Elapsed)}";
            yield return $"Lower bound {lower}, upper {upper}, gap {Figures.Gap(solution.Gap)}, {effort}.";
        }
        foreach (string note in solution.Notes)
            yield return note;
    }
}
