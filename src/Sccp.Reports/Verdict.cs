namespace Sccp.Reports;

/// <summary>The top of the page: how the solve ended, and the answer in the planner's own figures.</summary>
internal static class Verdict
{
    private const int MostNames = 40, MostChoices = 8;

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
        if (result.HasPlan)
            WriteFigures(html, Answer(result));
        foreach (string note in result.Solution.Notes)
            html.Write($"""<p class="note">{note}</p>""");
        html.Write($"</header>");
    }

    public static void WriteFigures(HtmlWriter html, IEnumerable<Figure> figures)
    {
        html.Write($"""<dl class="figures">""");
        foreach (var (name, text, isChoice) in figures)
            html.Write($"""<div class="{(isChoice ? "choice" : "")}"><dt>{name}</dt><dd>{text}</dd></div>""");
        html.Write($"</dl>");
    }

    private static (string Word, string Meaning) Describe(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => ("Optimal", "The plan keeps every limit at every instant, and is proved as near the best as was asked."),
        SolveStatus.Feasible => ("Feasible", "The plan keeps every limit at every instant, but a better one has not been ruled out."),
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

    /// <summary>What was chosen, what it all costs and earns, and for a plant that holds stock at a cost, how that flows.</summary>
    private static IEnumerable<Figure> Answer(Result result)
    {
        var words = new Wording(result.Formulation);
        foreach (var (name, value) in result.Choices.Take(MostChoices))
            yield return new($"Chosen: {name}", Digits.Text(value, 4), IsChoice: true);
        if (result.Choices.Count > MostChoices)
            yield return new("Other choices", Digits.Text(result.Choices.Count - MostChoices), IsChoice: true);

        double objective = result.Objective ?? 0;
        if (result.Revenue is > 0 and var revenue)
        {
            yield return Money(objective < 0 ? "Profit" : "Net cost", Math.Abs(objective));
            yield return Money("Spent", objective + revenue);
            yield return Money("Earned", revenue);
        }
        else
        {
            yield return Money(result.Formulation.Kind == FormulationKind.Network ? "Cost" : "Objective", objective);
        }

        if (result.Totals is not { MeanStock: > 0 and var stock, Output: { } output, TimeInSystem: { } stay }
            || Array.TrueForAll(result.Formulation.Outline!.Buffers, buffer => buffer.HoldingCost.IsZero))
            yield break;
        yield return new("Mean stock", Wording.With(Digits.Text(stock, 4), words.Amount));
        yield return new("Output", Wording.With(Digits.Text(output, 4), words.Amount));
        yield return new("Time in the system", Wording.With(Digits.Text(stay, 3), words.Time));

        Figure Money(string name, double value) => new(name, Wording.With(Digits.Text(value, 6), words.Cost));
    }
}

/// <summary>A named number on a card of its own.</summary>
internal sealed record Figure(string Name, string Text, bool IsChoice = false);
