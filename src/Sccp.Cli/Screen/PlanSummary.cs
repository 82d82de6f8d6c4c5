namespace Sccp.Cli.Screen;

/// <summary>A plan that is too large for the screen, by its largest rates and levels.</summary>
internal static class PlanSummary
{
    public const string WhereToFindAll = "For all of it, add --csv DIR or --report FILE.html.";

    private const int OtherLines = 4, MostRows = 8;

    public static void Write(Terminal terminal, Result result, int lines)
    {
        int rows = Math.Min((lines - OtherLines) / 2, MostRows);
        double start = result.Times[0], end = result.Times[^1];
        Write(terminal, "rates", result.Rates, rows, ("at first", curve => curve.At(start)), ("peak", Peak), ("in total", curve => curve.Integral()));
        terminal.Out.WriteLine();
        Write(terminal, "levels", result.Levels, rows, ("at first", curve => curve.At(start)), ("peak", Peak), ("at the end", curve => curve.At(end)));
        terminal.Say($"This is a summary of the plan. {WhereToFindAll}");
    }

    private static void Write(Terminal terminal, string noun, CurveSet curves, int rows, params (string Heading, Func<Curve, double> Of)[] figures)
    {
        if (curves.Count == 0)
            return;
        Curve[] largest = [.. curves.OrderByDescending(curve => Math.Abs(curve.Integral())).Take(rows)];
        new TextTable(
        [
            Column.OfNames($"Largest {noun} ({largest.Length} of {curves.Count})", largest.Select(curve => curve.Name)),
            .. figures.Select(figure => new Column(figure.Heading, Figures.Aligned([.. largest.Select(figure.Of)]))),
        ]).Write(terminal);
    }

    private static double Peak(Curve curve) => curve.Values.MaxBy(Math.Abs);
}
