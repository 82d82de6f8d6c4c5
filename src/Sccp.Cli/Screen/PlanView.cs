namespace Sccp.Cli.Screen;

/// <summary>The plan in the fullest form that fits: a row for each step, a row for each rate, or a summary.</summary>
internal sealed class PlanView
{
    private const int HeadingLines = 2;

    private readonly Result result;
    private readonly Terminal terminal;
    private readonly int lines;
    private readonly PlanSteps steps;

    private PlanView(Terminal terminal, Result result, int lines) =>
        (this.terminal, this.result, this.lines, steps) = (terminal, result, lines, new(result));

    public static void Write(Terminal terminal, Result result, int lines)
    {
        // No column or row of a table is smaller than this, so a large plan need not be laid out to be found too large.
        bool mayFit = result.Rates.Count <= Math.Max(terminal.Width / 3, lines);
        if (mayFit && new PlanView(terminal, result, lines) is var view && (view.TryRowForEachStep() || view.TryRowForEachRate()))
            return;
        PlanSummary.Write(terminal, result, lines);
    }

    private bool TryRowForEachStep()
    {
        bool isCut = steps.Count + HeadingLines + 1 > lines;
        int shown = isCut ? lines - HeadingLines - 3 : steps.Count;
        double[] times = [.. steps.Times.Take(shown + 1), steps.Times[^1]];
        string[] clock = Figures.Times(times);
        string[] Rows(IEnumerable<string> body, string last) => isCut ? [.. body.Take(shown), "...", last] : [.. body.Take(shown), last];

        List<Column> columns = [new("from", Rows(clock, clock[^1]), Group: "Time"), new("to", Rows(clock.Skip(1), "end"), Group: "Time")];
        columns.AddRange(result.Rates.Select((rate, i) => new Column(rate.Name, Rows(steps.Rates[i], ""), Group: "Rates")));
        if (new TextTable([.. columns]).Width > terminal.Width)
            return false;

        int levels = 0;
        foreach (Curve level in result.Levels)
        {
            string[] values = Figures.Aligned(Array.ConvertAll(times, level.At));
            var column = new Column(level.Name, Rows(values, values[^1]), Group: "Levels at the start");
            if (new TextTable([.. columns, column]).Width > terminal.Width)
                break;
            columns.Add(column);
            levels++;
        }
        new TextTable([.. columns]).Write(terminal);
        TellOmitted((steps.Count - shown, "step"), (result.Levels.Count - levels, "level"));
        return true;
    }

    private bool TryRowForEachRate()
    {
        if (result.Rates.Count + HeadingLines + 1 > lines || steps.Count > terminal.Width)
            return false;
        string[] clock = Figures.Times([.. steps.Times]);
        var table = new TextTable(
        [
            Column.OfNames("Rates", result.Rates.Select(rate => rate.Name)),
            .. Enumerable.Range(0, steps.Count).Select(k => new Column(clock[k], [.. steps.Rates.Select(row => row[k])], Group: "From time")),
        ]);
        if (table.Width > terminal.Width)
            return false;
        table.Write(terminal);
        TellOmitted((result.Levels.Count, "level"));
        return true;
    }

    private void TellOmitted(params (int Count, string Noun)[] parts)
    {
        string omitted = string.Join(" and ", parts.Where(part => part.Count > 0).Select(part => Figures.Count(part.Count, part.Noun)));
        if (omitted != "")
            terminal.Say($"Not shown: {omitted}. {PlanSummary.WhereToFindAll}");
    }
}
