namespace Sccp.Methods;

/// <summary>Ends a refinement that arithmetic can take no further.</summary>
/// <param name="patience">The rounds in a row that may pass without progress.</param>
internal sealed class ProgressWatch(int patience)
{
    /// <summary>The least gap that double precision can resolve, as a share of the objective's terms.</summary>
    private const double Resolution = 1e-11;

    /// <summary>A round makes progress if it leaves at most this share of the gap.</summary>
    private const double Progress = 0.8;

    /// <summary>
    /// What an accurate round without progress counts for. Where a rate wants to be an impulse, the gap can stand still until some
    /// intervals are very short.
    /// </summary>
    private const double AccurateRound = 0.4;

    private double gapAtLastProgress = double.PositiveInfinity;
    private double idleRounds;

    /// <summary>Notes a round's gap and the size of the objective's terms, and says whether another round is worth while.</summary>
    public bool GoesOn(double gap, double terms, bool accurate = false)
    {
        if (gap < Progress * gapAtLastProgress)
        {
            gapAtLastProgress = gap;
            idleRounds = 0;
        }
        else
        {
            idleRounds += accurate ? AccurateRound : 1;
        }
        return idleRounds < patience && gap > Resolution * terms;
    }
}
