using System.Collections.Immutable;

namespace Sccp;

/// <summary>A stretch of time.</summary>
/// <param name="Start">When it begins.</param>
/// <param name="End">When it ends.</param>
public readonly record struct Period(double Start, double End);

/// <summary>A resource whose capacity holds the plan back.</summary>
/// <param name="Resource">Its name.</param>
/// <param name="Worth">What the objective gains, at the margin, for each unit of capacity added whenever the resource has any.</param>
/// <param name="Periods">When the resource is fully used and has a price.</param>
public sealed record Bottleneck(string Resource, double Worth, ImmutableArray<Period> Periods);
