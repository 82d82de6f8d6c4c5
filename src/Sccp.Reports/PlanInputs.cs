using Sccp.Modeling;

namespace Sccp.Reports;

/// <summary>The data that explain a plan, as curves on its clock: prices, demand, shifts, and the limits of its rates and levels.</summary>
internal sealed class PlanInputs(Result result)
{
    private readonly Dictionary<string, BufferOutline> buffers = (result.Formulation.Outline?.Buffers ?? []).ToDictionary(b => b.Name);

    private readonly Dictionary<string, ActivityOutline> activities =
        (result.Formulation.Outline?.Activities ?? []).ToDictionary(activity => activity.Name);

    /// <summary>The costs, if any changes. What mostly earns is drawn upward too, to compare buying with selling.</summary>
    public IEnumerable<Curve> Prices() =>
    [
        .. from activity in activities.Values.All(activity => activity.Cost.IsConstant) ? [] : activities.Values.ToArray()
           where !activity.Cost.IsZero
           select Upward(activity.Cost, $"{activity.Name} costs", $"{activity.Name} earns"),
        .. from buffer in buffers.Values
           where !buffer.HoldingCost.IsConstant
           select Of($"holding {buffer.Name}", buffer.HoldingCost),
    ];

    /// <summary>Demand and supply, if any of it changes.</summary>
    public IEnumerable<Curve> Flows() => buffers.Values.All(buffer => buffer.Inflow.IsConstant) ? [] :
        from buffer in buffers.Values
        where !buffer.Inflow.IsZero
        select Upward(buffer.Inflow, $"supply to {buffer.Name}", $"demand at {buffer.Name}");

    /// <summary>The mean load in each step on the resources whose capacity changes, and is always limited.</summary>
    public IEnumerable<Curve> Loads() =>
        from capacity in result.Capacities
        where capacity.Values.All(double.IsFinite) && capacity.Values.AsSpan().ContainsAnyExcept(capacity.Values[0])
        let shares = result.Utilization[capacity.Name].Values
        select new Curve(capacity.Name, capacity.Times, [.. capacity.Values.Zip(shares, (size, share) => size * share)]);

    /// <summary>The levels, but for those of buffers that only balance flows and can hold nothing.</summary>
    public IEnumerable<Curve> Stores() =>
        result.Levels.Where(level => buffers.GetValueOrDefault(level.Name) is not { Capacity.IsZero: true, Minimum.IsZero: true });

    public IEnumerable<Curve> OfLoad(string resource) => [result.Capacities[resource]];

    public IEnumerable<Curve> OfRate(string name) =>
        activities.TryGetValue(name, out ActivityOutline? activity) ? Limit("greatest rate", activity.MaxRate) : [];

    public IEnumerable<Curve> OfLevel(string name) => !buffers.TryGetValue(name, out BufferOutline? buffer) ? [] :
    [
        .. Limit("capacity", result.RoomOf(buffer)),
        .. Limit("minimum", buffer.Minimum),
        .. buffer.Target is { } target ? [Of("target", target)] : Array.Empty<Curve>(),
    ];

    /// <summary>A limit, unless it is always zero, which the axis shows, or never set.</summary>
    private Curve[] Limit(string name, Steps limit) => limit.IsZero || limit.All(double.IsInfinity) ? [] : [Of(name, limit)];

    private Curve Upward(Steps datum, string name, string oppositeName) =>
        datum.Values.Sum() < 0 ? Of(oppositeName, -datum) : Of(name, datum);

    private Curve Of(string name, Steps datum)
    {
        Formulation span = result.Formulation;
        if (!datum.IsStepwise)
            return ShapedCurves.Whole(name, datum, span.Clock);
        double[] starts = [span.Start, .. datum.Times.Where(time => time > span.Start && time < span.End)];
        return new(name, [.. starts, span.End], [.. starts.Select(datum.At)]);
    }
}
