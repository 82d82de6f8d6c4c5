using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic;

/// <summary>How long one run of the interior-point method may go on.</summary>
/// <param name="Patience">The iterations in a row that may make no progress.</param>
/// <param name="MostIterations">The iterations in all.</param>
/// <param name="Tolerated">A point that misses the goal by no more than this factor is worth little patience.</param>
internal readonly record struct RunLimits(int Patience, int MostIterations, double Tolerated = 1);

/// <summary>Follows one run: which point was its best, and whether it still gets anywhere.</summary>
internal sealed class Progress(Goal goal, RunLimits limits, Residuals residuals, PredictorCorrector stepper)
{
    private double bestMiss = double.PositiveInfinity;
    private double distanceToBeat = double.PositiveInfinity;
    private int iterations, idle;

    public PrimalDual LastSteps { get; private set; } = new(1);

    /// <summary>Whether any point has been the best.</summary>
    public bool HasPoint => double.IsFinite(bestMiss);

    /// <summary>Why the run should end, or null.</summary>
    public string? Stall =>
        iterations >= limits.MostIterations ? "out of iterations"
        : idle >= limits.Patience ? "no progress"
        : idle >= Recovering.PatienceWhenTolerable && stepper.HasLostAccuracy && bestMiss <= limits.Tolerated ? "as near as rounding allows"
        : null;

    /// <summary>A measure that falls whenever any part of the goal comes nearer.</summary>
    private double Distance =>
        Math.Max(residuals.PrimalError, goal.Residual.Primal) * Math.Max(residuals.DualError, goal.Residual.Dual)
        * Math.Max(residuals.Complementarity, goal.AbsoluteGap);

    private bool IsGrowingRay =>
        stepper.IsHomogeneous && LastSteps.Least > Recovering.RayStep && stepper.Kappa > Recovering.RayKappa * residuals.Complementarity;

    /// <summary>Takes note of the point whose residuals are current, and says whether it is the best so far.</summary>
    public bool RecordPoint()
    {
        if (Distance < (stepper.HasLostAccuracy ? Recovering.ProgressOnceInaccurate : Recovering.Progress) * distanceToBeat)
        {
            distanceToBeat = Distance;
            idle = 0;
        }
        else if (!IsGrowingRay)
        {
            idle++;
        }
        double miss = goal.Miss(residuals);
        bool isBest = miss < bestMiss;
        if (isBest)
            bestMiss = miss;
        return isBest;
    }

    public void RecordStep(PrimalDual steps)
    {
        LastSteps = steps;
        iterations++;
    }
}
