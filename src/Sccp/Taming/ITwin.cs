namespace Sccp.Taming;

/// <summary>
/// A problem restated without some of its big numbers, and the way back. Nothing is promised of what comes back: the verifier judges
/// it on the problem as it was.
/// </summary>
internal interface ITwin
{
    /// <summary>The restated problem.</summary>
    Problem Problem { get; }

    /// <summary>A plan of the twin as one of the original. A ray is a direction, and takes no constant part.</summary>
    PrimalTrajectory Lift(PrimalTrajectory plan, bool isRay);

    /// <summary>Prices of the twin as those of the original. A ray is a direction, and pays no costs.</summary>
    DualTrajectory Lift(DualTrajectory prices, bool isRay);

    /// <summary>The constraint of the original that one of the twin stands for.</summary>
    ConstraintId Origin(ConstraintId id) => id;
}
