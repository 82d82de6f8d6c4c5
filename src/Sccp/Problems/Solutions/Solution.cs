using System.Collections.Immutable;
using Sccp.Problems;
using static System.FormattableString;

namespace Sccp;

/// <summary>How a solve ended.</summary>
public enum SolveStatus
{
    /// <summary>There is no certified plan, and no proof that there is none.</summary>
    Failed,

    /// <summary>The verifier accepted both trajectories, and their bounds meet the gap.</summary>
    Optimal,

    /// <summary>The verifier accepted the plan, but the bounds are wider than asked, or one is missing.</summary>
    Feasible,

    /// <summary>No plan exists.</summary>
    Infeasible,

    /// <summary>Plans exist whose objective is as good as one likes.</summary>
    Unbounded,
}

/// <summary>The certified bounds at one moment of a solve, in the problem's own sense.</summary>
/// <param name="Elapsed">The time since the solve began.</param>
/// <param name="LowerBound">The best lower bound, if there is one.</param>
/// <param name="UpperBound">The best upper bound, if there is one.</param>
/// <param name="Intervals">The number of intervals in use.</param>
public readonly record struct SolveProgress(TimeSpan Elapsed, double? LowerBound, double? UpperBound, int Intervals)
{
    /// <summary>The relative gap, if both bounds are known.</summary>
    public double? Gap => Solution.RelativeGap(LowerBound, UpperBound);
}

/// <summary>The outcome of a solve. The objective and the bounds are in the problem's own sense, and come from the trajectories.</summary>
public sealed record Solution
{
    /// <summary>How the solve ended.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>The value of the plan, which is one of the two bounds.</summary>
    public double? Objective { get; init; }

    /// <summary>A value that the optimum is not below.</summary>
    public double? LowerBound { get; init; }

    /// <summary>A value that the optimum is not above.</summary>
    public double? UpperBound { get; init; }

    /// <summary>
    /// (upper − lower) / max(|lower|, |upper|), if both bounds are known. It is 0 at an optimum of zero, where both are negligible.
    /// </summary>
    public double? Gap => IsZeroOptimum ? 0 : RelativeGap(LowerBound, UpperBound);

    /// <summary>The relative gap that was asked for, if any. The verifier holds an optimal solution to it or to the absolute one.</summary>
    public double? RequestedGap { get; init; }

    /// <summary>The absolute gap that was asked for, if any.</summary>
    public double? RequestedAbsoluteGap { get; init; }

    /// <summary>
    /// Whether the bound that the prices give, or the proof of infeasibility, has paid for every residual and all rounding, so that it
    /// holds in exact arithmetic.
    /// </summary>
    public bool Rigorous { get; init; }

    /// <summary>The plan.</summary>
    public PrimalTrajectory? Primal { get; init; }

    /// <summary>The prices that prove the other bound.</summary>
    public DualTrajectory? Dual { get; init; }

    /// <summary>The number of the plan's intervals of positive length.</summary>
    public int Intervals => Primal?.Intervals ?? Dynamic?.Plan?.Intervals ?? 0;

    /// <summary>How long the solve took.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>For an infeasible problem, the time past which no plan exists.</summary>
    public double? InfeasibleFrom { get; init; }

    /// <summary>For an infeasible problem, constraints that cannot hold together.</summary>
    public ImmutableArray<ConstraintId> Conflict { get; init; } = [];

    /// <summary>For an infeasible problem, the proof: prices that are feasible without the objective, and worth less than zero.</summary>
    public DualTrajectory? Infeasibility { get; init; }

    /// <summary>For an unbounded problem, the proof.</summary>
    public UnboundednessProof? Unboundedness { get; init; }

    /// <summary>For an unbounded problem, the controls (K3) and states (K4) that run away.</summary>
    public ImmutableArray<ConstraintId> Runaway { get; init; } = [];

    /// <summary>What the user should know, in sentences: why the solve stopped early or failed, say.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>The bounds as they closed.</summary>
    public ImmutableArray<SolveProgress> History { get; init; } = [];

    /// <summary>The work that the solve did.</summary>
    public SolveStatistics Statistics { get; init; } = new();

    /// <summary>
    /// The plan and the proofs of a problem with general dynamics, which has no <see cref="Primal"/> or <see cref="Dual"/>.
    /// </summary>
    internal DynamicSolution? Dynamic { get; init; }

    /// <summary>Whether the first release found this: it has the statistics of a solve, but no gap on record.</summary>
    internal bool IsOfFirstRelease => (RequestedGap ?? RequestedAbsoluteGap) is null && Statistics is { LargestPartition: > 0 };

    /// <summary>Whether only the floor for an optimum of zero can have met the gap.</summary>
    private bool IsZeroOptimum =>
        Status == SolveStatus.Optimal && RequestedAbsoluteGap is null && RelativeGap(LowerBound, UpperBound) > RequestedGap;

    /// <summary>The status, the objective and its bounds, in a line.</summary>
    public override string ToString()
    {
        if (Objective is not { } value)
            return Notes.IsDefaultOrEmpty ? $"{Status}" : $"{Status}: {Notes[0]}";
        string plan = Invariant($"{Status}: {value:G8} on {Intervals} {(Intervals == 1 ? "interval" : "intervals")}");
        return Gap is { } gap ? Invariant($"{plan}, with the optimum in [{LowerBound:G8}, {UpperBound:G8}] (gap {gap:0.#e0})") : plan;
    }

    internal static double? RelativeGap(double? lower, double? upper) => lower is { } low && upper is { } high
        ? high <= low ? 0 : (high - low) / Math.Max(Math.Abs(low), Math.Abs(high))
        : null;
}
