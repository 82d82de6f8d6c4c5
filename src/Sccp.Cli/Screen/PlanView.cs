namespace Sccp.Cli.Screen;

/// <summary>The plan in the fullest form that fits: a row for each step, a row for each rate, mean rates, or a summary.</summary>
internal sealed class PlanView(Terminal terminal, Result result, int lines)
{
    public const string WhereToFindAll = "--csv and --report give the whole plan.";

    private const int HeadingLines = 2, FooterLines = 1, FewestRows = 4;

    /// <summary>A level below this share of the plan's largest number is what is left where flows balance.</summary>
    private const double Rounding = 1e-11;

    private readonly TimeLabels labels = new(result.Formulation);

    /// <summary>The rows that a table of periods can have, beside that of the plan's end.</summary>
    private int Room => lines - HeadingLines - 1;

    /// <summary>A rate that ramps or curves within a step is shown by its mean.</summary>
    private string RatesHeading => result.Rates.All(rate => rate.Shapes.IsEmpty) ? "Rates" : "Mean rates";

    public void Write()
    {
        // No column or row of a table is smaller than this, so a large plan need not be laid out to be found too large.
        if (result.Rates.Count > Math.Max(terminal.Width / 3, lines) || Room < FewestRows || !TryTables())
            new PlanSummary(terminal, result, lines).Write();
    }

    private bool TryTables()
    {
        int[] starts = PlanPeriods.Starts(result);
        if (starts.Length > Math.Max(2 * Room, terminal.Width))
            return TryMeans(starts.Length);
        PlanPeriods steps = PlanPeriods.Steps(result, starts);
        if (steps.Count <= Room - FooterLines)
            return TryRowForEachPeriod(steps, steps.Count) || TryRowForEachRate(steps);

        // The first few of very many steps would say little about the plan.
        return TryRowForEachRate(steps)
            || (steps.Count <= 2 * Room ? TryRowForEachPeriod(steps, Room - FooterLines - 1) : TryMeans(steps.Count));
    }

    private bool TryMeans(int steps) => TryRowForEachPeriod(PlanPeriods.Means(result, Room - FooterLines), Room, averagedSteps: steps);

    private bool TryRowForEachPeriod(PlanPeriods periods, int most, int averagedSteps = 0)
    {
        int shown = Math.Min(periods.Count, most);
        double[] times = [.. periods.Times.Take(shown + 1), periods.Times[^1]];
        string[] clock = labels.Of(times), gap = shown < periods.Count ? ["..."] : [];
        string[] Rows(IEnumerable<string> body, string last) => [.. body.Take(shown), .. gap, last];

        // The day of a step's end is that of the next row's start. A period of means may last for days.
        var ends = clock.Zip(clock.Skip(1), (start, end) => labels.After(averagedSteps > 0 ? start : end, end));
        string group = averagedSteps > 0 ? "Mean rates" : RatesHeading;
        List<Column> columns =
        [
            new("from", Rows(labels.Brief(clock), clock[^1]), Group: "Time"),
            new("to", Rows(ends, "end"), Group: "Time"),
            .. result.Rates.Select((rate, i) => new Column(rate.Name, Rows(periods.Rates[i], ""), Group: group)),
        ];
        if (new TextTable([.. columns]).Width > terminal.Width)
            return false;

        int levels = 0;
        double rounding = Rounding * result.Rates.Concat(result.Levels).Max(curve => times.Max(time => Math.Abs(curve.At(time))));
        foreach (Curve level in result.Levels)
        {
            string[] values = Figures.Aligned([.. times.Select(level.At).Select(value => Math.Abs(value) < rounding ? 0 : value)]);
            var column = new Column(level.Name, Rows(values, values[^1]), Group: "Levels at the start");
            if (new TextTable([.. columns, column]).Width > terminal.Width)
                break;
            columns.Add(column);
            levels++;
        }
        new TextTable([.. columns]).Write(terminal);
        TellOmitted((averagedSteps + periods.Count - shown, "step"), (result.Levels.Count - levels, "level"));
        return true;
    }

    private bool TryRowForEachRate(PlanPeriods steps)
    {
        if (result.Rates.Count + HeadingLines + FooterLines > lines || steps.Count > terminal.Width)
            return false;
        string[] clock = labels.Brief(labels.Of(steps.Times));
        var table = new TextTable(
        [
            Column.OfNames(RatesHeading, result.Rates.Select(rate => rate.Name)),
            .. clock[..^1].Select((time, k) => new Column(time, [.. steps.Rates.Select(rate => rate[k])], Group: "From time")),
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
            terminal.Say($"Not shown: {omitted}. {WhereToFindAll}");
    }
}
