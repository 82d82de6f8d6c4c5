using System.Collections.Immutable;

namespace Sccp;

/// <summary>The outcome of the paper's test for strong duality. Values are those of the problem read as a maximisation.</summary>
public sealed record DualityCheck
{
    /// <summary>Whether Theorem 3.5 or, for a linear problem, Corollary 3.6 applies.</summary>
    public required bool StrongDuality { get; init; }

    /// <summary>The value of the paper's program (10), if it is finite.</summary>
    public double? Cp1 { get; init; }

    /// <summary>The value of the paper's program (11), if it is finite.</summary>
    public double? Cp2 { get; init; }

    /// <summary>The constant Γ: on m even intervals the gap is at most TΓ/2m.</summary>
    public double? GapConstant { get; init; }

    /// <summary>The number of even intervals that is sure to reach the absolute gap asked for.</summary>
    public long? Intervals { get; init; }

    /// <summary>Which side of the test failed, and what that means, in sentences.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];
}
