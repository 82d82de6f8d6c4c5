using System.Collections.Immutable;

namespace Sccp;

/// <summary>What a limit holds down.</summary>
public enum LimitKind
{
    /// <summary>The load on a resource.</summary>
    Resource,

    /// <summary>The level of a buffer.</summary>
    Storage,

    /// <summary>The rate of an activity.</summary>
    Rate,

    /// <summary>The least rate of an activity. Its worth is the gain for each unit by which it is lowered.</summary>
    LeastRate,

    /// <summary>How fast the rate of an activity may change.</summary>
    Ramp,
}

/// <summary>A limit that the plan reaches, and what it is worth at the margin.</summary>
/// <param name="Kind">What it holds down.</param>
/// <param name="Name">The resource, buffer or activity.</param>
/// <param name="Worth">
/// What the objective gains for each unit of a little more, added whenever there is any. Without a <see cref="Loss"/> it is the limit's
/// price, which is at least that gain and at most that loss.
/// </param>
/// <param name="Periods">When it is reached and has a price. A buffer may be full for just an instant.</param>
public sealed record BindingLimit(LimitKind Kind, string Name, double Worth, ImmutableArray<Period> Periods)
{
    /// <summary>
    /// What the objective loses for each unit of a little less, if that was measured: the same as <see cref="Worth"/> unless the optimum
    /// has a kink here, and infinity if no plan would be left.
    /// </summary>
    public double? Loss { get; init; }
}
