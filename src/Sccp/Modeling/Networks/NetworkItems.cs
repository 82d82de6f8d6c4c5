namespace Sccp;

/// <summary>Whether a buffer must end at the level at which it began, and who sets that level.</summary>
public enum Cycle
{
    /// <summary>It may end at any level.</summary>
    None,

    /// <summary>It ends at its <see cref="NetworkBuffer.Initial"/> level.</summary>
    FromInitial,

    /// <summary>The plan chooses the level at which it begins and ends.</summary>
    FromChosenLevel,
}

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

    /// <summary>The greatest level at the horizon.</summary>
    public double? FinalMaximum { get; init; }

    /// <summary>The worth of each unit that is left at the horizon. A negative worth is a cost of disposal.</summary>
    public double FinalValue { get; init; }

    /// <summary>Whether the level ends where it began, which is before any lump at time 0.</summary>
    public Cycle Cycle { get; init; }

    /// <summary>The share of the level that is lost per unit of time.</summary>
    public Steps Decay { get; init; }

    /// <summary>
    /// If this is set, the plan chooses a size at this cost a unit, and <see cref="Result.Choices"/> has it under the buffer's name.
    /// The capacity is then the size times <see cref="Capacity"/>, or the size itself if that is always infinite.
    /// </summary>
    public double? SizeCost { get; init; }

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

    /// <summary>
    /// If this is set, the plan chooses a size at this cost a unit, and <see cref="Result.Choices"/> has it under the resource's name.
    /// The capacity is then the size times <see cref="Capacity"/>. A charge on the peak load is such a cost.
    /// </summary>
    public double? SizeCost { get; init; }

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

    /// <summary>The least rate: 0 by default.</summary>
    public Steps MinRate { get; init; }

    /// <summary>The most that the rate changes per unit of time: infinity by default. With any other, the rate never jumps.</summary>
    public double MaxRamp { get; init; } = double.PositiveInfinity;

    /// <summary>The rate at time 0, under a <see cref="MaxRamp"/>. By default the plan chooses it.</summary>
    public double? InitialRate { get; init; }

    /// <summary>How far the times per unit may stray, as a share of them, under <see cref="Network.Robust"/>.</summary>
    public double TimeSpread { get; init; }

    /// <summary>A label by which results are totalled, such as a product or an area.</summary>
    public string? Group { get; init; }

    internal bool HasRamp => MaxRamp < Problem.NoLimit;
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
