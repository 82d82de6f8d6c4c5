namespace Sccp.Reports;

/// <summary>The body of the page. Short tables are written out here; the script fills the other sections from the page's data.</summary>
internal static class Sections
{
    private const int MostRows = 8;
    private const int MostPeriods = 3;

    public static void Write(HtmlWriter html, Result result, IEnumerable<Panel> panels)
    {
        var sections = new List<Section>();
        if (result.Bottlenecks.Length > 0)
        {
            const string Hint = "The resources that hold the plan back, and what a unit more of each is worth over the whole plan.";
            sections.Add(new("bottlenecks", "Bottlenecks", Hint, () => WriteBottlenecks(html, result.Bottlenecks)));
        }
        sections.AddRange(panels.Select(panel => new Section(panel.Id, panel.Title, panel.Hint)));
        sections.Add(new("plan", "Plan", "The rates and levels chosen above, step by step. A rate that has just changed is highlighted."));
        if (result.Costs.Count(term => term.Value != 0) > 1)
            sections.Add(new("terms", "Terms", "What the objective is made of.", () => WriteTerms(html, result.Costs)));
        if (result.Solution.History.Length > 1)
        {
            const string Hint = "How the proven bounds closed during the solve. At the end, gap to spare may be traded for fewer steps.";
            sections.Add(new("bounds", "Bounds", Hint));
        }

        WriteBar(html, sections);
        html.Write($"<noscript><p>The charts and the table of steps need JavaScript.</p></noscript><main>");
        foreach (var (id, title, hint, body) in sections)
        {
            html.Write($"""<section id="{id}"><div class="head"><h2>{title}</h2><p class="hint">{hint}</p></div>""");
            body?.Invoke();
            html.Write($"</section>");
        }
        html.Write($"</main>");
    }

    private static void WriteBar(HtmlWriter html, List<Section> sections)
    {
        html.Write($"""<div id="bar"><nav>""");
        foreach (Section section in sections)
            html.Write($"""<a href="#{section.Id}">{section.Title}</a>""");
        html.Write($"""
            </nav><form id="window" novalidate>
            <label>From <input name="from" type="number" step="any"></label>
            <label>to <input name="to" type="number" step="any"></label>
            <button name="whole" type="button">Whole plan</button>
            </form></div>
            """);
    }

    private static void WriteBottlenecks(HtmlWriter html, IReadOnlyList<Bottleneck> bottlenecks)
    {
        html.Write($"""<table class="ranking"><tr><th>Resource</th><th>Worth</th><th>When</th></tr>""");
        foreach (var (resource, worth, periods) in bottlenecks.Take(MostRows))
        {
            html.Write($"""<tr><td>{resource}</td><td>{Digits.Text(worth, 4)}</td><td class="periods">""");
            foreach (var (start, end) in periods.Take(MostPeriods))
                html.Write($"<span>{Digits.Text(start)} – {Digits.Text(end)}</span>");
            if (periods.Length > MostPeriods)
                html.Write($"<span>and {periods.Length - MostPeriods} more</span>");
            html.Write($"</td></tr>");
        }
        html.Write($"</table>");
    }

    private static void WriteTerms(HtmlWriter html, IEnumerable<CostShare> costs)
    {
        List<CostShare> terms = [.. costs.Where(term => term.Value != 0).OrderByDescending(term => Math.Abs(term.Value))];
        if (terms.Count > MostRows + 1)
            terms = [.. terms[..MostRows], new($"{terms.Count - MostRows} others", terms[MostRows..].Sum(term => term.Value))];
        double largest = terms.Max(term => Math.Abs(term.Value));

        html.Write($"""<table class="ranking"><tr><th>Term</th><th>Value</th><th></th></tr>""");
        foreach (var (name, value) in terms)
        {
            string kind = value < 0 ? "share negative" : "share";
            html.Write($"""
                <tr><td>{name}</td><td>{Digits.Text(value, 7)}</td>
                <td><div class="{kind}" style="width: {Math.Round(100 * Math.Abs(value) / largest, 1)}%"></div></td></tr>
                """);
        }
        html.Write($"</table>");
    }

    private sealed record Section(string Id, string Title, string Hint, Action? Body = null);
}
