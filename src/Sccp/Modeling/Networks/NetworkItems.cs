namespace Sccp;

/// <summary>A place where fluid waits: a queue, a stock, a battery.</summary>
/// <param name="Name">A name that no other buffer has.</param>
public sealed record NetworkBuffer(string Name)
{
    /// <summary>The level at time 0.</summary>
    public double Initial { get; init; }

    /// <summary>The rate at which fluid comes from outside. A negative rate is demand.</summary>
    public Steps Inflow { get; init; }

    /// <summary>The cost of holding one unit for one unit of time.</summary>
    public Steps HoldingCost { get; init; }

    /// <summary>The least level: 0 by default, and minus infinity for none.</summary>
    public Steps Minimum { get; init; }

    /// <summary>The greatest level: infinity by default.</summary>
    public Steps Capacity { get; init; } = double.PositiveInfinity;

    /// <summary>The least level at the horizon.</summary>
    public double? FinalMinimum { get; init; }

    /// <summary>A level to stay near: it adds <see cref="TargetWeight"/> × (level − target)² to the cost rate.</summary>
    public Steps? Target { get; init; }

    /// <summary>The weight of the squared distance from the target: 1 by default.</summary>
    public double TargetWeight { get; init; } = 1;

    /// <summary>A label by which results are totalled, such as a product.</summary>
    public string? Group { get; init; }
}

/// <summary>Something that activities occupy: a machine, a crew.</summary>
/// <param name="Name">A name that no other resource has.</param>
public sealed record NetworkResource(string Name)
{
    /// <summary>How much of it there is: 1 by default, and infinity for no limit.</summary>
    public Steps Capacity { get; init; } = 1;

    /// <summary>A label by which results are totalled, such as an area.</summary>
    public string? Group { get; init; }
}

/// <summary>Work whose rate the plan chooses.</summary>
/// <param name="Name">A name that no other activity has.</param>
public sealed record NetworkActivity(string Name)
{
    /// <summary>What one unit takes from buffers.</summary>
    public Amounts From { get; init; } = [];

    /// <summary>What one unit adds to buffers.</summary>
    public Amounts To { get; init; } = [];

    /// <summary>The time for which one unit occupies each resource.</summary>
    public Amounts Uses { get; init; } = [];

    /// <summary>The cost of one unit. A negative cost is income.</summary>
    public Steps Cost { get; init; }

    /// <summary>The greatest rate: infinity by default.</summary>
    public Steps MaxRate { get; init; } = double.PositiveInfinity;

    /// <summary>How far the times per unit may stray, as a share of them, under <see cref="Network.Robust"/>.</summary>
    public double TimeSpread { get; init; }

    /// <summary>A label by which results are totalled, such as a product or an area.</summary>
    public string? Group { get; init; }
}

/// <summary>A further output of an activity.</summary>
/// <param name="Activity">The activity's name.</param>
/// <param name="To">The buffer's name.</param>
/// <param name="Fraction">What one unit of the activity adds to the buffer.</param>
public sealed record Route(string Activity, string To, double Fraction);

/// <summary>A lump that is added to a buffer at one instant. One that comes after the horizon is ignored.</summary>
/// <param name="Time">The instant.</param>
/// <param name="Buffer">The buffer's name.</param>
/// <param name="Amount">What is added or, if negative, taken.</param>
public sealed record Arrival(double Time, string Buffer, double Amount);
