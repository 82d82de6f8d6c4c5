using Sccp.Reports;

namespace Sccp;

/// <summary>Draws a result as one HTML page that works offline.</summary>
public static class HtmlReport
{
    // The page can fetch nothing, whatever a name in it or a later version of Plotly might ask for.
    private const string Policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    private static readonly string[] Scripts =
        ["text.js", "clock.js", "curves.js", "view.js", "controls.js", "charts.js", "table.js", "work.js", "page.js"];

    /// <summary>
    /// Writes the verdict and, where there is a plan, what to do now, what holds it back, its inputs, rates and levels, its work
    /// lists, its shadow prices and its bounds. A result with no plan gets a page that says why.
    /// </summary>
    /// <param name="result">What to draw.</param>
    /// <param name="stream">Receives the page as UTF-8, and is left open.</param>
    /// <param name="title">The page's heading, as plain text.</param>
    public static void Write(Result result, Stream stream, string title) => Write(result, stream, title, shift: null);

    /// <summary>Writes the page, with work lists by shift.</summary>
    /// <param name="result">What to draw.</param>
    /// <param name="stream">Receives the page as UTF-8, and is left open.</param>
    /// <param name="title">The page's heading, as plain text.</param>
    /// <param name="shift">The length of a shift, or null for the plan's own steps.</param>
    /// <exception cref="ArgumentOutOfRangeException">The length is not positive.</exception>
    public static void Write(Result result, Stream stream, string title, double? shift)
    {
        if (shift is not (null or > 0))
            throw new ArgumentOutOfRangeException(nameof(shift), shift, "The length of a shift must be positive.");
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(title);

        var html = new HtmlWriter(stream);
        html.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>
            """);
        html.WriteAssets("report.css");
        html.Write($"</style>");
        Verdict.Write(html, result, title);
        if (result.HasPlan)
        {
            List<Panel> panels = Panel.Of(result);
            var work = new WorkSheet(result, shift);
            new Briefing(html, result, shift).Write();
            Sections.Write(html, result, panels, work);
            html.Write($"""<script id="data" type="application/json">""");
            PageData.Write(stream, result, panels, work);
            html.Write($"</script><script>");
            html.WriteAssets("plotly.js");
            html.Write($"""</script><script type="module">""");
            html.WriteAssets(Scripts);
            html.Write($"</script>");
        }
        html.Write($"</html>");
    }
}
