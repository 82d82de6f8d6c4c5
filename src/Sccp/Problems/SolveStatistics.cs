namespace Sccp;

/// <summary>The work that a solve did, and where its time went.</summary>
public sealed record SolveStatistics
{
    /// <summary>Interior-point iterations on partitions of the whole horizon.</summary>
    public int Iterations { get; init; }

    /// <summary>The number of intervals of the finest partition.</summary>
    public int LargestPartition { get; init; }

    /// <summary>The time spent on orderings and symbolic factorisations.</summary>
    public TimeSpan Analysis { get; init; }

    /// <summary>The time spent assembling and factoring Newton systems.</summary>
    public TimeSpan Factorization { get; init; }

    /// <summary>The time spent solving with the factors, refinement included.</summary>
    public TimeSpan Substitution { get; init; }

    /// <summary>The time spent verifying trajectories, less what another thread did alongside other work.</summary>
    public TimeSpan Certification { get; init; }
}
