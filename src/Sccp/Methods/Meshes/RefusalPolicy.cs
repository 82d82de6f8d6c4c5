using Sccp.Conic;

namespace Sccp.Methods.Meshes;

/// <summary>What the verifier made of the trajectories that were read from a run.</summary>
internal enum Verdict
{
    Accepted,
    PlanRefused,
    PricesRefused,

    /// <summary>The plan was accepted, but the run's multipliers could not be completed into prices.</summary>
    PricesIncomplete,
}

/// <summary>
/// Decides what follows when the verifier refuses what a run found. Stalls within a run are the interior-point method's affair.
/// </summary>
internal static class RefusalPolicy
{
    /// <summary>One further iteration usually divides a residual by about this.</summary>
    private const double Tightening = 30;

    /// <summary>A residual that double precision seldom reaches.</summary>
    private const double FinestResidual = 1e-13;

    /// <summary>
    /// The nearer goal with which the run should go on, or null if it should not. A trajectory that is refused is usually right but
    /// for a residual, so long as the run has reached its goal.
    /// </summary>
    public static Goal? Retry(Verdict verdict, Outcome outcome, Goal goal, SolveLog? log)
    {
        if (verdict is Verdict.Accepted or Verdict.PricesIncomplete)
            return null;
        string refused = verdict == Verdict.PlanRefused ? "plan" : "prices";
        if (outcome != Outcome.Reached || goal.Feasibility <= FinestResidual)
        {
            log?.Write($"recovery: the verifier refused the {refused}, and the residuals cannot be made smaller");
            return null;
        }
        double residual = Math.Max(goal.Feasibility / Tightening, FinestResidual);
        log?.Write($"recovery: the verifier refused the {refused}; going on to residuals of {residual:0.0e0}");
        return goal with { Feasibility = residual };
    }
}
