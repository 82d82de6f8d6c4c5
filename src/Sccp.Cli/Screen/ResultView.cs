namespace Sccp.Cli.Screen;

/// <summary>A result on one screen: the verdict in words, the plan, and the bottlenecks.</summary>
internal static class ResultView
{
    private const int VerdictLines = 3, LeastPlanLines = 12;

    public static void Write(Terminal terminal, Result result)
    {
        WriteVerdict(terminal, result);
        foreach (string note in result.Solution.Notes)
            terminal.Say(note);
        if (result.Solution.Primal is null)
            return;

        var bottlenecks = new BottleneckView(result, terminal);
        int left = terminal.Height - VerdictLines - result.Solution.Notes.Length - bottlenecks.Lines - 1;
        terminal.Out.WriteLine();
        PlanView.Write(terminal, result, Math.Max(left, LeastPlanLines));
        bottlenecks.Write();
    }

    private static void WriteVerdict(Terminal terminal, Result result)
    {
        Solution solution = result.Solution;
        string noun = result.Formulation.Problem.Sense == Sense.Minimize ? "cost" : "value";
        string subject = result.Formulation.Start > 0 ? $"from t = {Figures.Of(result.Formulation.Start)} on, the plan's" : "the plan's";
        string worth = $"{subject} {noun} is {Figures.Bound(solution.Objective, solution.Gap)}, {Closeness(solution)}.";
        var (tone, words) = solution.Status switch
        {
            SolveStatus.Optimal => (Tone.Good, worth),
            SolveStatus.Feasible => (Tone.Mixed, worth),
            SolveStatus.Infeasible => (Tone.Bad, "no plan meets every constraint."),
            SolveStatus.Unbounded => (Tone.Bad, $"the {noun} has no limit."),
            _ => (Tone.Bad, "no plan was found, and no proof that there is none."),
        };
        terminal.Say(tone, $"{Statuses.Name(solution.Status)}:", words);
        if (result.Explanation is { } explanation)
            terminal.Say(explanation);
        if (solution.LowerBound is null && solution.UpperBound is null)
            return;
        terminal.Say(
            $"Lower bound {Figures.Bound(solution.LowerBound, solution.Gap)}, upper bound {Figures.Bound(solution.UpperBound, solution.Gap)}, "
            + $"gap {Figures.Gap(solution.Gap)}, {Figures.Count(solution.Intervals, "interval")}, {Figures.Seconds(solution.Elapsed)}.");
    }

    // Around an optimum of zero, a relative gap says nothing.
    private static string Closeness(Solution solution) => solution.Gap switch
    {
        null => "with no bound yet on the best possible",
        0 => "the best possible",
        < 0.1 and var gap => $"within {Figures.Of(100 * Math.Max(gap, 1e-6), 2)}% of the best possible",
        _ => $"within {Figures.Of(solution.UpperBound - solution.LowerBound, 2)} of the best possible",
    };
}
