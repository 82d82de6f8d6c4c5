namespace Sccp.Modeling;

/// <summary>What one unit of an activity does to a buffer or a resource, which is given by its place in the network.</summary>
internal readonly record struct Share(int Index, Steps Amount);

/// <summary>A buffer's data. Its lumps are those within the horizon, and its limits are infinite where it has none.</summary>
internal sealed record BufferOutline(string Name, string? Group)
{
    public required Steps Inflow { get; init; }

    public required Steps HoldingCost { get; init; }

    public required Steps Minimum { get; init; }

    public required Steps Capacity { get; init; }

    /// <summary>Whether the plan chooses a size, so that <see cref="Capacity"/> is that of one unit.</summary>
    public required bool IsSized { get; init; }

    public required Steps? Target { get; init; }

    public required (double Time, double Amount)[] Lumps { get; init; }
}

internal sealed record ResourceOutline(string Name, string? Group);

/// <summary>An activity's data. Its greatest rate is infinite where it has none.</summary>
internal sealed record ActivityOutline(string Name, string? Group)
{
    public required Share[] Inputs { get; init; }

    /// <summary>What it makes of its inputs, and then what its routes pass on.</summary>
    public required Share[] Outputs { get; init; }

    /// <summary>Whether it only passes on fractions of what it takes, so that the rest leaves the network.</summary>
    public required bool OnlyRoutes { get; init; }

    public required Share[] Uses { get; init; }

    public required Steps Cost { get; init; }

    public required Steps MinRate { get; init; }

    public required Steps MaxRate { get; init; }

    public required double MaxRamp { get; init; }
}

/// <summary>
/// A network as it was when it was formulated. Totals and work lists are read from this and from a result's curves, which are in the
/// same order, so they do not depend on how the network was stated for the solver.
/// </summary>
internal sealed record NetworkOutline(BufferOutline[] Buffers, ResourceOutline[] Resources, ActivityOutline[] Activities);
