namespace Sccp.Cli.Screen;

/// <summary>
/// A plan that is too large for the screen, by the rates and levels that are largest on average. In a network the
/// largest rates are just the stages of its busiest route, so it shows only where its stock waits.
/// </summary>
internal sealed class PlanSummary(Terminal terminal, Result result, int lines)
{
    private const int OtherLines = 4, MostRows = 8;

    private readonly double start = result.Times[0], end = result.Times[^1];

    public void Write()
    {
        bool showsLevels = result.Levels.Count > 0, showsRates = !showsLevels || result.Formulation.Kind != FormulationKind.Network;
        int rows = Math.Min(showsLevels && showsRates ? (lines - OtherLines) / 2 : lines - OtherLines / 2, MostRows);
        if (showsRates)
            Write("rates", result.Rates, rows, "in total", rate => rate.Integral());
        if (showsRates && showsLevels)
            terminal.Out.WriteLine();
        if (showsLevels)
            Write("levels", result.Levels, rows, "at the end", level => level.At(end));
        terminal.Say($"This is a summary. {PlanView.WhereToFindAll}");
    }

    private void Write(string noun, CurveSet curves, int rows, string lastHeading, Func<Curve, double> last)
    {
        Curve[] largest = [.. curves.OrderByDescending(curve => Math.Abs(curve.Integral())).Take(rows)];
        Column Figure(string heading, Func<Curve, double> of) => new(heading, Figures.Aligned([.. largest.Select(of)]));
        new TextTable(
            Column.OfNames($"Largest {noun} ({largest.Length} of {curves.Count})", largest.Select(curve => curve.Name)),
            Figure("mean", curve => curve.Integral() / (end - start)),
            Figure("peak", curve => curve.Values.MaxBy(Math.Abs)),
            Figure("at first", curve => curve.At(start)),
            Figure(lastHeading, last)).Write(terminal);
    }
}
