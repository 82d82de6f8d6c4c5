namespace Sccp.Modeling;

/// <summary>The place of each name in a network whose every field has been checked.</summary>
internal sealed class NetworkIndex
{
    private readonly Inspection inspection = new();

    private NetworkIndex()
    {
    }

    public Dictionary<string, int> Buffers { get; } = [];

    public Dictionary<string, int> Resources { get; } = [];

    public Dictionary<string, int> Activities { get; } = [];

    public static NetworkIndex Checked(Network network)
    {
        var index = new NetworkIndex();
        index.Check(network);
        index.inspection.ThrowIfFaulty();
        return index;
    }

    private static void Check(Inspection item, NetworkBuffer buffer)
    {
        item.Number("initial", buffer.Initial, Allowed.Finite);
        item.Number("inflow", buffer.Inflow, Allowed.Finite);
        item.Number("holding_cost", buffer.HoldingCost, Allowed.Finite);
        item.Number("minimum", buffer.Minimum, Allowed.LowerLimit);
        item.Number("capacity", buffer.Capacity, Allowed.UpperLimit);
        item.Number("final_minimum", buffer.FinalMinimum ?? 0, Allowed.LowerLimit);
        item.Number("final_maximum", buffer.FinalMaximum ?? 0, Allowed.UpperLimit);
        item.Number("final_value", buffer.FinalValue, Allowed.Finite);
        item.Number("decay", buffer.Decay, Allowed.Nonnegative);
        item.Number("size_cost", buffer.SizeCost ?? 0, Allowed.Nonnegative);
        item.Number("target", buffer.Target ?? 0, Allowed.Finite);
        item.Number("target_weight", buffer.TargetWeight, Allowed.Nonnegative);
        if (!Enum.IsDefined(buffer.Cycle))
            item.Fault("cyclic", $"{buffer.Cycle} is not a kind of cycle.");
        else if (buffer is { Cycle: Cycle.FromChosenLevel, Initial: not 0 })
            item.Fault("initial", "the plan chooses where its cycle begins, so it takes no initial level. Use Cycle.FromInitial.");
    }

    private static void Check(Inspection item, string field, Amounts? amounts, string kind, Dictionary<string, int> known)
    {
        if (amounts is null)
            item.Fault(field, $"{field} is null. Leave it out, or give an empty list.");
        foreach (var (name, amount) in amounts?.Entries ?? [])
        {
            item.Reference(field, name, kind, known);
            item.Number(field, amount, Allowed.Nonnegative, name);
        }
    }

    private void Check(Network network)
    {
        inspection.Number("horizon", network.Horizon, Allowed.Positive);
        if (network.Discount != 0 && Discounting.Fault(network.Discount, network.Horizon) is { } fault)
            inspection.Fault("discount", fault);
        if (network.Buffers.Count == 0 && network.Activities.Count == 0)
            inspection.Fault("activities", "The network has no buffers and no activities, so there is nothing to plan.");

        foreach (var (item, buffer) in Items("buffers", "buffer", network.Buffers, (buffer => buffer.Name, Buffers)))
            Check(item, buffer);
        foreach (var (item, resource) in Items("resources", "resource", network.Resources, (resource => resource.Name, Resources)))
        {
            item.Number("capacity", resource.Capacity, Allowed.Capacity);
            item.Number("size_cost", resource.SizeCost ?? 0, Allowed.Nonnegative);
            if (resource is { SizeCost: not null, Name: { } name } && Buffers.TryGetValue(name, out int i)
                && network.Buffers[i].SizeCost is not null)
                item.Fault("name", "a buffer of the same name has a size_cost too, and sizes are listed by name. Rename one of them.");
        }
        foreach (var (item, activity) in Items("activities", "activity", network.Activities, (activity => activity.Name, Activities)))
        {
            Check(item, "from", activity.From, "buffers", Buffers);
            Check(item, "to", activity.To, "buffers", Buffers);
            Check(item, "uses", activity.Uses, "resources", Resources);
            item.Number("cost", activity.Cost, Allowed.Finite);
            item.Number("max_rate", activity.MaxRate, Allowed.Capacity);
            item.Number("min_rate", activity.MinRate, Allowed.Nonnegative);
            item.Number("max_ramp", activity.MaxRamp, Allowed.Capacity);
            item.Number("initial_rate", activity.InitialRate ?? 0, Allowed.Nonnegative);
            item.Number("time_spread", activity.TimeSpread, Allowed.Nonnegative);
        }
        foreach (var (item, route) in Items("routing", "route", network.Routing))
        {
            item.Reference("activity", route.Activity, "activities", Activities);
            item.Reference("to", route.To, "buffers", Buffers);
            item.Number("fraction", route.Fraction, Allowed.Nonnegative);
        }
        foreach (var (item, arrival) in Items("arrivals", "arrival", network.Arrivals))
        {
            item.Number("time", arrival.Time, Allowed.Nonnegative);
            item.Reference("buffer", arrival.Buffer, "buffers", Buffers);
            item.Number("amount", arrival.Amount, Allowed.Finite);
        }
    }

    /// <summary>The items of a table that are not null, each with its inspection. Their names, if they have any, are indexed.</summary>
    private IEnumerable<(Inspection, T)> Items<T>(
        string table, string kind, IList<T> items, (Func<T, string> Of, Dictionary<string, int> Places)? names = null)
    {
        for (int i = 0; i < items.Count; i++)
        {
            string? name = items[i] is null ? null : names?.Of(items[i]);
            Inspection item = inspection.Item(table, i, string.IsNullOrWhiteSpace(name) ? $"{kind} {i + 1}" : $"{kind} '{name}'");
            if (items[i] is null)
            {
                item.Fault(null, "it is null.");
                continue;
            }
            if (names is not null && string.IsNullOrWhiteSpace(name))
                item.Fault("name", "it needs a name.");
            else if (names?.Places.TryAdd(name!, i) == false)
                item.Fault("name", $"an earlier {kind} has the same name. Rename one of them.");
            yield return (item, items[i]);
        }
    }
}
