namespace Sccp.Modeling;

/// <summary>Copies from a checked network what its results are read against.</summary>
internal static class NetworkOutliner
{
    public static NetworkOutline Of(Network network, NetworkIndex index)
    {
        ILookup<string, Arrival> arrivals = network.Arrivals.Where(lump => lump.Time <= network.Horizon).ToLookup(lump => lump.Buffer);
        ILookup<string, Route> routes = network.Routing.ToLookup(route => route.Activity);
        return new(
            [.. network.Buffers.Select(buffer => Of(buffer, arrivals[buffer.Name]))],
            [.. network.Resources.Select(resource => new ResourceOutline(resource.Name, Label(resource.Group)))],
            [.. network.Activities.Select(activity => Of(activity, routes[activity.Name], index))]);
    }

    private static BufferOutline Of(NetworkBuffer buffer, IEnumerable<Arrival> arrivals) => new(buffer.Name, Label(buffer.Group))
    {
        Inflow = buffer.Inflow,
        HoldingCost = buffer.HoldingCost,
        Minimum = buffer.Minimum.AsLimit(),
        Capacity = buffer.Capacity.AsLimit(),
        IsSized = buffer.SizeCost is not null,
        Target = buffer.Target,
        Lumps = [.. arrivals.Select(lump => (lump.Time, lump.Amount))],
    };

    private static ActivityOutline Of(NetworkActivity activity, IEnumerable<Route> routes, NetworkIndex index)
    {
        Share[] made = Shares(activity.To, index.Buffers);
        return new(activity.Name, Label(activity.Group))
        {
            Inputs = Shares(activity.From, index.Buffers),
            Outputs = [.. made, .. routes.Select(route => new Share(index.Buffers[route.To], route.Fraction))],
            OnlyRoutes = made.Length == 0,
            Uses = Shares(activity.Uses, index.Resources),
            Cost = activity.Cost,
            MinRate = activity.MinRate,
            MaxRate = activity.MaxRate.AsLimit(),
            MaxRamp = activity.MaxRamp,
        };
    }

    private static Share[] Shares(Amounts amounts, Dictionary<string, int> places) =>
        [.. amounts.Entries.Select(entry => new Share(places[entry.Name], entry.Amount)).Where(share => !share.Amount.IsZero)];

    private static string? Label(string? group) => string.IsNullOrWhiteSpace(group) ? null : group;
}
