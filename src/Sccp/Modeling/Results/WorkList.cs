using System.Collections.Immutable;

namespace Sccp;

/// <summary>What one activity is to do on a resource in a period.</summary>
/// <param name="Activity">Its name.</param>
/// <param name="Amount">The units to run.</param>
/// <param name="Share">The share of the resource's capacity in the period that they take; 0 if it has no limit.</param>
/// <param name="Start">When it first runs in the period.</param>
public readonly record struct WorkItem(string Activity, double Amount, double Share, double Start);

/// <summary>What a resource is to run in a period.</summary>
/// <param name="Resource">Its name.</param>
/// <param name="Period">The step or shift.</param>
/// <param name="Items">
/// The work, in order of priority: first what starts first, then what feeds on the queue that the plan clears first, then the largest.
/// </param>
public sealed record WorkList(string Resource, Period Period, ImmutableArray<WorkItem> Items);
