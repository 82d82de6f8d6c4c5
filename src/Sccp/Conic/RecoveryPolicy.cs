using Sccp.Conic.Newton;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic;

/// <summary>Where a run begins, from the cheapest to the surest.</summary>
internal enum Start
{
    /// <summary>The point that was given, or at which the last run ended.</summary>
    Given,

    /// <summary>The stalled point, moved towards the cones' centre.</summary>
    Inward,

    /// <summary>Mehrotra's point.</summary>
    LeastSquares,

    /// <summary>The same, in the homogeneous self-dual embedding.</summary>
    EmbeddedLeastSquares,

    /// <summary>The cones' centre, in the embedding.</summary>
    EmbeddedCentre,
}

/// <summary>
/// Decides what the interior-point method does about each kind of trouble, and logs the decision. It changes nothing itself, and null
/// always means that there is nothing left to try.
/// </summary>
internal sealed class RecoveryPolicy(ConicProgram program, SolveLog? log)
{
    /// <summary>Whether a stalled point is so near its goal that no restart is worth while.</summary>
    public static bool Tolerates(Goal goal, Residuals residuals, double tolerated) =>
        tolerated > 1 && (goal with { Feasibility = Recovering.ToleratedResidual * goal.Feasibility }).Miss(residuals) <= tolerated;

    /// <summary>The factors with which to find a direction again. Without any, the step is taken as it is.</summary>
    public Factors? AfterInaccurateDirection(NewtonSystem newton)
    {
        Factors? safer = Safer(newton);
        if (safer is { } factors)
            log?.Write($"recovery: refinement left the direction inaccurate; {Describe(factors)}");
        return safer;
    }

    /// <summary>The factors with which to go on from the best point, once rounding has spoilt a step.</summary>
    public Factors? AfterLeavingCones(NewtonSystem newton, bool canGoBack, int backtracks)
    {
        if (!canGoBack || backtracks >= Recovering.MostBacktracks)
        {
            log?.Write($"recovery: the point is outside the cones; ending this run");
            return null;
        }
        Factors factors = Safer(newton) ?? newton.Factors;
        log?.Write($"recovery: the point is outside the cones; going back to the best one, and {Describe(factors)}");
        return factors;
    }

    /// <summary>Where to begin again after a run has stalled.</summary>
    public Start? AfterStall(Start failed)
    {
        Start? next = failed < Start.EmbeddedCentre ? failed + 1 : null;
        log?.Write($"recovery: the run stalled; {Describe(next)}");
        return next;
    }

    private static string Describe(Factors factors) => factors switch
    {
        Factors.Plain => "factoring the matrix in place of its sketch",
        Factors.Shifted => "factoring with a shifted diagonal",
        _ => "factoring in extended precision",
    };

    private static string Describe(Start? start) => start switch
    {
        Start.Inward => "moving the point inward",
        Start.LeastSquares => "starting afresh",
        Start.EmbeddedLeastSquares => "starting afresh in the self-dual embedding",
        Start.EmbeddedCentre => "starting from the cones' centre in the self-dual embedding",
        _ => "keeping the best point of all runs",
    };

    private Factors? Safer(NewtonSystem newton) => newton.Factors switch
    {
        Factors.Sketched => Factors.Plain,
        Factors.Plain => Factors.Shifted,
        Factors.Shifted when AffordsExtended(newton.Work) => Factors.Extended,
        _ => null,
    };

    private bool AffordsExtended(double work) =>
        program.Lines <= Recovering.MostLinesExtended && work <= Recovering.ExtendedWork + Recovering.ExtendedWorkPerLine * program.Lines;
}
