using System.Collections.Immutable;

namespace Sccp;

/// <summary>What a solution's trajectories prove, in the problem's own sense.</summary>
public sealed record Verification
{
    /// <summary>Whether every constraint holds at every instant, and the solution claims just the bounds that it proves.</summary>
    public bool Accepted => Faults.IsEmpty;

    /// <summary>The value of the plan.</summary>
    public double? Objective { get; init; }

    /// <summary>The lower bound that the trajectories give.</summary>
    public double? LowerBound { get; init; }

    /// <summary>The upper bound that the trajectories give.</summary>
    public double? UpperBound { get; init; }

    /// <summary>The worst violation of any constraint, relative to its row's own terms at that time.</summary>
    public double WorstViolation { get; init; }

    /// <summary>Whether the bound that is claimed for the prices, or the proof of infeasibility, holds in exact arithmetic.</summary>
    public bool Rigorous { get; init; }

    /// <summary>What is wrong, in sentences.</summary>
    public ImmutableArray<string> Faults { get; init; } = [];
}
