namespace Sccp.Conic;

/// <summary>When a run of the interior-point method is done.</summary>
/// <param name="Feasibility">The largest residual, at its natural scale.</param>
/// <param name="AbsoluteGap">A gap that is small enough.</param>
/// <param name="RelativeGap">A gap that is small enough, as a share of the objective.</param>
/// <param name="Offset">The constant that the objective leaves out.</param>
internal readonly record struct Goal(double Feasibility, double AbsoluteGap, double RelativeGap = 0, double Offset = 0)
{
    /// <summary>As near to the optimum as double precision reliably gets.</summary>
    public static Goal Precise => new(Feasibility: 1e-11, AbsoluteGap: 1e-13, RelativeGap: 1e-10);

    /// <summary>Any feasible point, of a program with no objective.</summary>
    public static Goal Feasible => new(Feasibility: 1e-10, AbsoluteGap: 1e-3);

    /// <summary>Whether small residuals, and their part in the gap, are left to be removed afterwards.</summary>
    public bool IsRough { get; init; }

    /// <summary>Whether the program is known to have an optimum, so that what looks like a ray is only a very large point.</summary>
    public bool HasOptimum { get; init; }

    /// <summary>
    /// Larger residuals that will do. When only x is wanted, or only y and z, the other side serves just to show how near the optimum is.
    /// </summary>
    public PrimalDual Allowance { get; init; }

    /// <summary>The primal and dual residuals to be reached in the end.</summary>
    public PrimalDual Limits => new(Math.Max(Feasibility, Allowance.Primal), Math.Max(Feasibility, Allowance.Dual));

    /// <summary>The largest residuals that a point may have and still meet the goal.</summary>
    public PrimalDual Residual => IsRough ? new(ConicSettings.Measuring.RoughResidual) : Limits;

    /// <summary>The gap of a point, as this goal counts it.</summary>
    public double GapOf(Residuals at) => IsRough ? at.Complementarity : at.Gap;

    public double GapAt(Residuals at) =>
        Math.Max(AbsoluteGap, RelativeGap * Math.Min(Math.Abs(at.PrimalValue + Offset), Math.Abs(at.DualValue + Offset)));

    /// <summary>By what factor a point misses the goal: at most 1 if it meets it.</summary>
    public double Miss(Residuals at) =>
        Math.Max(Math.Max(at.PrimalError / Residual.Primal, at.DualError / Residual.Dual), GapOf(at) / GapAt(at));

    /// <summary>How a run ends at a point, or null if it must go on.</summary>
    public Outcome? OutcomeAt(Residuals at, Iterate point) =>
        Miss(at) <= 1 ? Outcome.Reached
        : HasOptimum ? null
        : at.PrimalError > Feasibility && at.ProvesInfeasible(point) ? Outcome.Infeasible
        : at.DualError > Feasibility && at.ProvesUnbounded(point) ? Outcome.Unbounded
        : null;
}

/// <summary>How a run of the interior-point method ended.</summary>
internal enum Outcome
{
    /// <summary>The point meets the goal.</summary>
    Reached,

    /// <summary>Progress stopped. The point is the best that was seen.</summary>
    Stalled,

    /// <summary>y and z are a ray that proves the program infeasible.</summary>
    Infeasible,

    /// <summary>x is an improving ray: the dual is infeasible, and the program unbounded if it is feasible.</summary>
    Unbounded,
}
