namespace Sccp.Reports;

/// <summary>The body of the page. Short tables are written out here; the script fills the other sections from the page's data.</summary>
internal static class Sections
{
    private const int MostTerms = 8;

    public static void Write(HtmlWriter html, Result result, IReadOnlyList<Panel> panels, WorkSheet work)
    {
        var words = new Wording(result.Formulation);
        List<Section> sections = [];
        if (result.Groups.Length > 0)
            sections.Add(new("totals", "Totals", "The whole network, and each group.", () => WriteTotals(html, result, words)));
        sections.AddRange(panels.Where(panel => !panel.IsOfPrices).Select(Section.Of));
        if (work.Resources.Length > 0)
            sections.Add(new("work", "Work lists", work.Hint));
        sections.Add(new("plan", "Plan", "The rates and levels chosen above, step by step. A rate that has just changed is highlighted."));
        if (result.Accounts.Length > 1)
            sections.Add(new("terms", "Terms", "What the objective is made of.", () => WriteAccounts(html, result, words)));
        sections.AddRange(panels.Where(panel => panel.IsOfPrices).Select(Section.Of));
        const string Proof = "The best possible value is proved to lie between the bounds. Gap to spare may be traded for fewer steps.";
        sections.Add(new("bounds", "Solver", Proof, () => Verdict.WriteFigures(html, SolverFigures(result.Solution))));

        WriteBar(html, sections, isDated: result.Formulation.Calendar is not null);
        html.Write($"<noscript><p>The charts, the work lists and the table of steps need JavaScript.</p></noscript><main>");
        foreach (var (id, title, hint, body) in sections)
        {
            html.Write($"""<section id="{id}"><div class="head"><h2>{title}</h2><p class="hint">{hint}</p></div>""");
            body?.Invoke();
            html.Write($"</section>");
        }
        html.Write($"</main>");
    }

    private static void WriteBar(HtmlWriter html, List<Section> sections, bool isDated)
    {
        html.Write($"""<div id="bar"><nav>""");
        foreach (Section section in sections)
            html.Write($"""<a href="#{section.Id}">{section.Title}</a>""");
        string type = isDated ? "datetime-local" : "number";
        html.Write($"""
            </nav><form id="window" novalidate>
            <label>From <input name="from" type="{type}" step="any"></label>
            <label>to <input name="to" type="{type}" step="any"></label>
            <button name="whole" type="button">Whole plan</button>
            </form></div>
            """);
    }

    private static void WriteTotals(HtmlWriter html, Result result, Wording words)
    {
        GroupTotal[] groups = [result.Totals!, .. result.Groups];
        (string Heading, Func<GroupTotal, string?> Cell)[] columns =
        [
            (Wording.Heading("Output", words.Amount), group => Text(group.Output)),
            (Wording.Heading("Mean stock", words.Amount), group => Text(group.MeanStock)),
            (Wording.Heading("Time in the system", words.Time), group => Text(group.TimeInSystem)),
            ("Stock now", group => Text(group.Stock?.Values[0])),
            ("At the end", group => Text(group.Stock?.Values[^1])),
            ("Units run", group => Text(group.Work)),
            ("Load", group => group.Utilization is { } share ? Digits.Percent(share) : null),
            (Wording.Heading("Cost", words.Cost), group => Text(group.Cost)),
        ];
        columns = Array.FindAll(columns, column => result.Groups.Any(group => column.Cell(group) is not null));
        html.Write($"""<div class="scroll" tabindex="0"><table class="list"><tr><th>Group</th>""");
        foreach (var (heading, _) in columns)
            html.Write($"<th>{heading}</th>");
        foreach (GroupTotal group in groups)
        {
            html.Write($"</tr><tr><td>{group.Name}</td>");
            foreach (var (_, cell) in columns)
                html.Write($"<td>{cell(group)}</td>");
        }
        html.Write($"</tr></table></div>");

        static string? Text(double? value) => value is { } known ? Digits.Text(known, 4) : null;
    }

    private static void WriteAccounts(HtmlWriter html, Result result, Wording words)
    {
        if (result.Revenue is not > 0)
        {
            WriteTerms(html, "Term", Wording.Heading("Value", words.Cost), result.Accounts);
            return;
        }
        html.Write($"""<div class="pair">""");
        WriteTerms(html, "Spent on", Wording.Heading("Cost", words.Cost), result.Accounts.Where(term => term.Value > 0));
        var earnings = result.Accounts.Where(term => term.Value < 0).Select(term => term with { Value = -term.Value });
        WriteTerms(html, "Earned by", Wording.Heading("Revenue", words.Cost), earnings);
        html.Write($"</div>");
    }

    private static void WriteTerms(HtmlWriter html, string heading, string valueHeading, IEnumerable<CostShare> costs)
    {
        List<CostShare> terms = [.. costs.OrderByDescending(term => Math.Abs(term.Value))];
        if (terms.Count > MostTerms + 1)
            terms = [.. terms[..MostTerms], new($"{terms.Count - MostTerms} others", terms[MostTerms..].Sum(term => term.Value))];
        double largest = terms.Select(term => Math.Abs(term.Value)).DefaultIfEmpty().Max();

        html.Write($"""<table class="ranking"><tr><th>{heading}</th><th>{valueHeading}</th><th></th></tr>""");
        foreach (var (name, value) in terms)
        {
            string kind = value < 0 ? "share negative" : "share";
            html.Write($"""
                <tr><td>{name}</td><td>{Digits.Text(value, 6)}</td>
                <td><div class="{kind}" style="width: {Math.Round(100 * Math.Abs(value) / largest, 1)}%"></div></td></tr>
                """);
        }
        html.Write($"</table>");
    }

    private static Figure[] SolverFigures(Solution solution)
    {
        // Enough digits to show where the bounds part.
        int digits = solution.Gap is > 0 and var gap ? Math.Clamp(3 - (int)Math.Log10(gap), 7, 12) : 7;
        return
        [
            Of("Lower bound", solution.LowerBound, digits),
            Of("Upper bound", solution.UpperBound, digits),
            Of("Relative gap", solution.Gap, 2),
            Of("Steps", solution.Intervals, 9),
            Of("Seconds to solve", solution.Elapsed.TotalSeconds, 2),
        ];

        static Figure Of(string name, double? value, int shown) => new(name, value is { } known ? Digits.Text(known, shown) : "not found");
    }

    private sealed record Section(string Id, string Title, string Hint, Action? Body = null)
    {
        public static Section Of(Panel panel) => new(panel.Id, panel.Title, panel.Hint);
    }
}
