namespace Sccp.Reports;

/// <summary>A chart over time. It opens on the first <paramref name="Leading"/> of its curves.</summary>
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
        double stockPrice = result.BufferPrices.Select(Ranking.Area).DefaultIfEmpty().Max();
        Panel[] panels =
        [
            Lines("levels", "Levels", "What each buffer or state holds.", result.Levels),
            Lines("rates", "Rates", "How fast each activity or control runs.", result.Rates),
            Utilization(result),
            Lines("resource-prices", "Resource prices", "What a unit more capacity is worth, per unit of time.", result.ResourcePrices),
            Lines("buffer-prices", "Buffer prices", "What a unit more stock is worth. Below zero, it costs.", result.BufferPrices),
            Lines("storage-prices", "Storage prices", "What a unit more room is worth from each time on.",
                result.StoragePrices.Where(curve => Ranking.Area(curve) > NegligiblePrice * stockPrice)),
        ];
        return [.. panels.Where(panel => panel.Curves.Count > 0)];
    }

    /// <summary>Curves that fit one chart keep the user's order.</summary>
    private static Panel Lines(string id, string title, string hint, IEnumerable<Curve> curves) => curves.Count() <= MostLines
        ? new(id, title, hint, [.. curves], MostLines)
        : new(id, title, $"{hint} The largest come first, passing over any that would hide behind another.",
            [.. Ranking.DistinctFirst([.. Ranking.HighestFirst(curves)], MostLines)], MostLines);

    /// <summary>A resource can hold the whole plan back for a while without being among the busiest, so bottlenecks lead.</summary>
    private static Panel Utilization(Result result)
    {
        var (hint, curves) = ("The share of each resource's capacity in use.", result.Utilization.ToList());
        if (curves.Count > MostHeatRows)
        {
            var bottlenecks = result.Bottlenecks.Take(MostLines).SelectMany(worst => curves.Where(curve => curve.Name == worst.Resource));
            curves = [.. bottlenecks.Union(Ranking.HighestFirst(curves))];
            hint += " The bottlenecks come first, then the busiest.";
        }
        return new("utilisation", "Utilisation", hint, curves, MostHeatRows) { IsHeatMap = true };
    }
}
