namespace Sccp.Reports;

/// <summary>A chart over time. It opens on the first <paramref name="Leading"/> of its curves, and the reader picks from the rest.</summary>
internal sealed record Panel(string Id, string Title, string Hint, IReadOnlyList<Curve> Curves, int Leading)
{
    private const int MostLines = 8;
    private const int MostHeatRows = 20;

    // What an interior-point method leaves of a price that is truly zero, relative to the largest price.
    private const double NegligiblePrice = 1e-6;

    public bool IsHeatMap { get; private init; }

    /// <summary>The panels that have something to show.</summary>
    public static List<Panel> Of(Result result)
    {
        double stockPrice = result.BufferPrices.Select(Area).DefaultIfEmpty().Max();
        Panel[] panels =
        [
            Largest("levels", "Levels", "What each buffer or state holds.", result.Levels, MostLines),
            Largest("rates", "Rates", "How fast each activity or control runs.", result.Rates, MostLines),
            Largest("utilisation", "Utilisation", "The share of each resource's capacity in use.", result.Utilization, MostHeatRows)
                with { IsHeatMap = true },
            Largest("resource-prices", "Resource prices", "What a unit more capacity is worth, per unit of time.",
                result.ResourcePrices, MostLines),
            Largest("buffer-prices", "Buffer prices", "What a unit more stock is worth at each time. Below zero, it costs.",
                result.BufferPrices, MostLines),
            Largest("storage-prices", "Storage prices", "What a unit more room is worth from each time on.",
                result.StoragePrices.Where(curve => Area(curve) > NegligiblePrice * stockPrice), MostLines),
        ];
        return [.. panels.Where(panel => panel.Curves.Count > 0)];
    }

    /// <summary>Curves that fit one chart keep the user's order. Otherwise the largest lead.</summary>
    private static Panel Largest(string id, string title, string hint, IEnumerable<Curve> curves, int most) => curves.Count() <= most
        ? new(id, title, hint, [.. curves], most)
        : new(id, title, $"{hint} The {most} highest on average come first.", [.. curves.OrderByDescending(Area)], most);

    /// <summary>The area under |curve|, but for the corner that is cut where a line crosses zero.</summary>
    private static double Area(Curve curve)
    {
        double area = 0;
        for (int i = 0; i + 1 < curve.Times.Length; i++)
        {
            double height = (Math.Abs(curve.Values[i]) + Math.Abs(curve.Values[curve.IsStepwise ? i : i + 1])) / 2;
            area += height * (curve.Times[i + 1] - curve.Times[i]);
        }
        return area;
    }
}
