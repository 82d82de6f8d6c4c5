using System.Collections.Immutable;
using Sccp.Modeling;

namespace Sccp;

// What a planner reads from a plan, beyond its curves.
public sealed partial class Result
{
    /// <summary>The resources that hold the plan back, the most valuable first.</summary>
    public ImmutableArray<Bottleneck> Bottlenecks =>
        !field.IsDefault ? field : field = Playback is null || Solution.Dual is null ? [] : new BottleneckFinder(this, Playback).Find();
}
