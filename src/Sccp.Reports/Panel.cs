namespace Sccp.Reports;

/// <summary>A chart over time. It opens on the first <paramref name="Leading"/> of its curves.</summary>
/// <param name="Id">Its section's address in the page.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Hint">What it shows, in a sentence or two.</param>
/// <param name="Curves">All that it can show.</param>
/// <param name="Leading">How many it shows at first.</param>
internal sealed record Panel(string Id, string Title, string Hint, IReadOnlyList<Curve> Curves, int Leading)
{
    private const int MostLines = 8;
    private const int MostHeatRows = 20;

    // What an interior-point method leaves of a price that is truly zero, relative to the largest price.
    private const double NegligiblePrice = 1e-6;

    public bool IsHeatMap { get; private init; }

    /// <summary>Whether it shows the problem's data, which are drawn above the plan that they explain.</summary>
    public bool IsInput { get; private init; }

    /// <summary>Whether it shows shadow prices, which come after the plan.</summary>
    public bool IsOfPrices { get; private init; }

    /// <summary>The label of its vertical axis.</summary>
    public string Unit { get; private init; } = "";

    /// <summary>The limits and targets that are drawn with the curve of a name.</summary>
    public Func<string, IEnumerable<Curve>> Guides { get; private init; } = _ => [];

    /// <summary>The panels that have something to show.</summary>
    public static List<Panel> Of(Result result)
    {
        var words = new Wording(result.Formulation);
        var inputs = new PlanInputs(result);
        string amount = words.Amount ?? "level";
        IEnumerable<Curve> stocks = result.Groups.Select(group => group.Stock).OfType<Curve>();
        Panel[] panels =
        [
            Lines("stock", "Stock", "What each group's buffers hold together.", amount, stocks),
            Lines("costs", "Prices", "What a unit of each activity costs or earns.", words.Price, inputs.Prices()) with { IsInput = true },
            Lines("demand", "Demand", "What leaves and arrives by itself.", words.Rate, inputs.Flows()) with { IsInput = true },
            Lines("rates", "Rates", "How fast each activity or control runs.", words.Rate, result.Rates) with { Guides = inputs.OfRate },
            Lines("levels", "Levels", "What each buffer or state holds.", amount, inputs.Stores()) with { Guides = inputs.OfLevel },
            Lines("shifts", "Capacities", "The load on each resource whose capacity changes.", "load", inputs.Loads())
                with { IsInput = true, Guides = inputs.OfLoad },
            Utilization(result),
            .. Prices(result, words).Select(panel => panel with { IsOfPrices = true }),
        ];
        return [.. panels.Where(panel => panel.Curves.Count > 0)];
    }

    private static Panel[] Prices(Result result, Wording words)
    {
        const string Firmness = "What a unit more of each would cost. Above zero it is firmly off, below zero firmly at its greatest rate, "
            + "and at zero it breaks even.";
        double stockPrice = result.BufferPrices.Select(Ranking.Area).DefaultIfEmpty().Max();
        string perTime = $"{words.Cost ?? "worth"} per {words.Time ?? "unit of time"}";
        return
        [
            Lines("reduced-costs", "Firm or free", Firmness, words.Price, result.ReducedCosts),
            Lines("resource-prices", "Resource prices", "What a unit more capacity is worth.", perTime, result.ResourcePrices),
            Lines("buffer-prices", "Buffer prices", "What a unit more stock is worth. Below zero, it costs.", words.Price,
                result.BufferPrices),
            Lines("storage-prices", "Storage prices", "What a unit more room is worth from each time on.", words.Price,
                result.StoragePrices.Where(curve => Ranking.Area(curve) > NegligiblePrice * stockPrice)),
        ];
    }

    /// <summary>Curves that fit one chart keep the user's order.</summary>
    private static Panel Lines(string id, string title, string hint, string unit, IEnumerable<Curve> curves)
    {
        List<Curve> all = [.. curves];
        if (all.Count > MostLines)
        {
            all = [.. Ranking.DistinctFirst([.. Ranking.HighestFirst(all)], MostLines)];
            hint += " The largest come first, passing over any that would hide behind another.";
        }
        return new(id, title, hint, all, MostLines) { Unit = unit };
    }

    /// <summary>A resource can hold the whole plan back for a while without being among the busiest, so bottlenecks lead.</summary>
    private static Panel Utilization(Result result)
    {
        string hint = "The share of each resource's capacity in use.";
        List<Curve> curves = [.. result.Utilization];
        if (curves.Count > MostHeatRows)
        {
            var bottlenecks = result.Bottlenecks.Take(MostLines).Select(worst => result.Utilization[worst.Resource]);
            curves = [.. bottlenecks.Union(Ranking.HighestFirst(curves))];
            hint += " The bottlenecks come first, then the busiest.";
        }
        return new("utilisation", "Utilisation", hint, curves, MostHeatRows) { IsHeatMap = true };
    }
}
