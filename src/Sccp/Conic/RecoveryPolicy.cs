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

    /// <summary>The cones' centre, in the homogeneous self-dual embedding, which can also grow a ray.</summary>
    Embedded,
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
        Factors? surer = newton.Factors switch
        {
            Factors.Sketched => Factors.Plain,
            Factors.Plain => Factors.Shifted,
            Factors.Shifted when AffordsExtended(newton.Work) => Factors.Extended,
            _ => null,
        };
        if (surer is { } factors)
            log?.Write($"recovery: refinement left the direction inaccurate; {Describe(factors)}");
        return surer;
    }

    /// <summary>Where to begin again after a run has stalled.</summary>
    public Start? AfterStall(Start failed)
    {
        Start? next = failed < Start.Embedded ? failed + 1 : null;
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
        Start.Embedded => "starting afresh in the self-dual embedding",
        _ => "keeping the best point of all runs",
    };

    private bool AffordsExtended(double work) =>
        program.Lines <= Recovering.MostLinesExtended
        && work <= Math.Min(Recovering.ExtendedWork + Recovering.ExtendedWorkPerLine * program.Lines, Recovering.MostWorkToRedo);
}
