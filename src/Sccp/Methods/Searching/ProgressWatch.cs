namespace Sccp.Methods.Searching;

/// <summary>Ends a refinement that arithmetic can take no further.</summary>
internal sealed class ProgressWatch(Search search, int patience = 5)
{
    /// <summary>The least gap that double precision can resolve, as a share of the objective's terms.</summary>
    private const double Resolution = 1e-11;

    private double mark = double.PositiveInfinity;
    private double idle;

    /// <summary>
    /// Whether another round is worth while. If not, the search gets a note of why. Where a rate wants to be an impulse, the gap can
    /// stand still until some intervals are very short, so rounds that were <paramref name="accurate"/> use up less patience.
    /// </summary>
    public bool GoesOn(bool accurate = false)
    {
        double gap = search.Best.Gap;
        (idle, mark) = gap < 0.8 * mark ? (0, gap) : (idle + (accurate ? 0.4 : 1), mark);
        return (idle < patience && gap > Resolution * search.Best.Terms) || GiveUp();
    }

    /// <summary>Notes why the search ends, unless it has met its target. Returns false.</summary>
    public bool GiveUp()
    {
        if (!search.Best.MeetsTarget)
        {
            search.Notes.Add(search.Best switch
            {
                { Plan: null } =>
                    "The interior-point method found no plan accurate enough for the verifier. The data may be nearly infeasible.",
                { Prices: null } => "The interior-point method found no prices accurate enough to trust, so one bound is missing. "
                    + "If some variables can grow without limit at no cost, give them limits.",
                _ => "Finer partitions no longer narrow the gap: it is at the limit of double precision for this problem.",
            });
        }
        return false;
    }
}
