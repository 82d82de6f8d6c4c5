namespace Sccp.Cli.Screen;

/// <summary>A result on one screen: the verdict in words, the plan, and the bottlenecks.</summary>
internal static class ResultView
{
    // Beside the views there are a blank line, the names of the files written, and the next prompt.
    private const int OtherLines = 3, LeastPlanLines = 10;

    public static void Write(Terminal terminal, Result result)
    {
        var (tone, verdict) = Verdict(result);
        int used = terminal.Say(tone, $"{Statuses.Name(result.Status)}:", verdict);
        foreach (string detail in Details(result))
            used += terminal.Say(detail);
        if (result.Solution.Primal is null)
            return;

        var bottlenecks = new BottleneckView(result, terminal);
        terminal.Out.WriteLine();
        new PlanView(terminal, result, Math.Max(terminal.Height - used - bottlenecks.Lines - OtherLines, LeastPlanLines)).Write();
        bottlenecks.Write();
    }

    private static (Tone, string) Verdict(Result result)
    {
        Solution solution = result.Solution;
        string noun = result.Formulation.Problem.Sense == Sense.Minimize ? "cost" : "value";
        double start = result.Formulation.Start;
        string subject = start > 0 ? $"from {new TimeLabels(result.Formulation).Of(start)} the" : "the plan's";
        string worth = $"{subject} {noun} is {Figures.Bound(solution.Objective, solution.Gap)}, {Closeness(solution)}.";
        return solution.Status switch
        {
            SolveStatus.Optimal => (Tone.Good, worth),
            SolveStatus.Feasible => (Tone.Mixed, worth),
            SolveStatus.Infeasible => (Tone.Bad, "no plan meets every constraint."),
            SolveStatus.Unbounded => (Tone.Bad, $"the {noun} has no limit."),
            _ => (Tone.Bad, "no plan was found, and no proof that there is none."),
        };
    }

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
