namespace Sccp;

/// <summary>The totals of a group of buffers, activities and resources, or of a whole network. What it has none of is null.</summary>
public sealed class GroupTotal
{
    internal GroupTotal(string name) => Name = name;

    /// <summary>The group's label. That of the whole network is <c>all</c>.</summary>
    public string Name { get; }

    /// <summary>The sum of its buffers' levels.</summary>
    public Curve? Stock { get; internal init; }

    /// <summary>The mean of <see cref="Stock"/> over the plan.</summary>
    public double? MeanStock => Stock?.Mean(Stock.Times[0], Stock.Times[^1]);

    /// <summary>What leaves its buffers over the plan: demand, and what activities take and pass to none of them.</summary>
    public double? Output { get; internal init; }

    /// <summary>How long a unit stays in its buffers, by Little's law: the integral of the stock over the output, if any.</summary>
    public double? TimeInSystem => Output > 0 ? Stock?.Integral() / Output : null;

    /// <summary>The units that its activities run.</summary>
    public double? Work { get; internal init; }

    /// <summary>The load on those of its resources that have limits, as a share of their capacity.</summary>
    public double? Utilization { get; internal init; }

    /// <summary>The holding costs of its buffers and the costs of its activities, less what they earn.</summary>
    public double Cost { get; internal init; }
}
