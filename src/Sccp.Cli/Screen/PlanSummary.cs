namespace Sccp.Cli.Screen;

/// <summary>A plan that is too large for the screen, by the rates and levels that are largest on average.</summary>
internal sealed class PlanSummary(Terminal terminal, Result result, int lines)
{
    private const int OtherLines = 4, MostRows = 8;

    private readonly double start = result.Times[0], end = result.Times[^1];

    public void Write()
    {
        Write("rates", result.Rates, "in total", rate => rate.Integral());
        if (result.Levels.Count > 0)
        {
            terminal.Out.WriteLine();
            Write("levels", result.Levels, "at the end", level => level.At(end));
        }
        terminal.Say($"This is a summary. {PlanView.WhereToFindAll}");
    }

    private void Write(string noun, CurveSet curves, string lastHeading, Func<Curve, double> last)
    {
        int rows = Math.Min((lines - OtherLines) / 2, MostRows);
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
