namespace Sccp.Reports;

/// <summary>The top of the page: how the solve ended, in words and in figures.</summary>
internal static class Verdict
{
    private const int MostNames = 40;

    public static void Write(HtmlWriter html, Result result, string title)
    {
        var (word, meaning) = Describe(result.Status);
        html.Write($"""
            <header>
            <h1>{title}</h1>
            <p><strong class="status {word.ToLowerInvariant()}">{word}.</strong> {result.Explanation ?? meaning}</p>
            """);
        WriteNames(html, "In conflict", result.Conflict);
        WriteNames(html, "Without limit", result.Runaway);
        foreach (string note in result.Solution.Notes)
            html.Write($"""<p class="hint">{note}</p>""");
        if (result.Solution.Primal is not null)
            WriteFigures(html, result);
        html.Write($"</header>");
    }

    private static (string Word, string Meaning) Describe(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => ("Optimal", "The plan is feasible at every instant, and the best possible value lies between the bounds."),
        SolveStatus.Feasible => ("Feasible", "The plan is feasible at every instant, but its bounds are not as close as was asked."),
        SolveStatus.Infeasible => ("Infeasible", "No plan meets every constraint."),
        SolveStatus.Unbounded => ("Unbounded", "There are plans as good as one likes."),
        _ => ("Failed", "The solve found neither a plan nor a proof that there is none."),
    };

    private static void WriteNames(HtmlWriter html, string heading, IReadOnlyList<string> names)
    {
        if (names.Count == 0)
            return;
        html.Write($"<h2>{heading}</h2><ul>");
        foreach (string name in names.Take(MostNames))
            html.Write($"<li>{name}</li>");
        if (names.Count > MostNames)
            html.Write($"""<li class="hint">and {names.Count - MostNames} more</li>""");
        html.Write($"</ul>");
    }

    private static void WriteFigures(HtmlWriter html, Result result)
    {
        Solution solution = result.Solution;
        // Enough digits to show where the bounds part.
        int digits = solution.Gap is > 0 and var gap ? Math.Clamp(3 - (int)Math.Log10(gap), 7, 12) : 7;
        html.Write($"""<dl class="figures">""");
        Figure(result.Formulation.Kind == FormulationKind.Network ? "Cost" : "Objective", solution.Objective, digits);
        Figure("Lower bound", solution.LowerBound, digits);
        Figure("Upper bound", solution.UpperBound, digits);
        Figure("Relative gap", solution.Gap, 2);
        Figure("Steps", solution.Intervals, 9);
        Figure("Seconds to solve", solution.Elapsed.TotalSeconds, 2);
        html.Write($"</dl>");

        void Figure(string name, double? value, int shown) =>
            html.Write($"<div><dt>{name}</dt><dd>{(value is { } known ? Digits.Text(known, shown) : "not found")}</dd></div>");
    }
}
