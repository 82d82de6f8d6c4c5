using Sccp.Conic;

namespace Sccp.Methods.Dynamics;

/// <summary>
/// The adaptive method for general dynamics. Each round finds a polynomial plan and polynomial prices on one mesh, and cuts the intervals
/// that hold the gap between them. docs/dynamics.md explains it.
/// </summary>
/// <param name="degree">The degree of the controls, or null for the lowest that serves.</param>
/// <param name="intervals">The one even mesh to solve on, or null to refine.</param>
internal sealed class PolynomialMethod(int? degree = null, int? intervals = null) : IDynamicMethod
{
    private const string Magnified =
        "The dynamics are so unstable over this horizon that rounding the rates to 16 digits changes the levels "
        + "too much to meet the gap. Shorten the horizon, or write a stabilising feedback into the dynamics and plan the rest.";

    public string Name => "polynomial";

    /// <summary>Ends the search early, for a caller that wants less than the optimum.</summary>
    public Func<DynamicIncumbent, bool> Suffices { get; init; } = _ => false;

    /// <summary>Whether a plan is known to exist, so that the search goes on through meshes that are too coarse for one.</summary>
    public bool ExpectsPlan { get; init; }

    /// <summary>Likewise for prices.</summary>
    public bool ExpectsPrices { get; init; }

    /// <summary>The times that the first mesh must have.</summary>
    public double[] Nodes { get; init; } = [];

    public Ending Solve(DynamicIncumbent best, SolveContext context)
    {
        var search = new MeshSearch(best, context, degree, intervals, Nodes);
        if (intervals is not null)
        {
            search.SolveRound();
            return best.Plan is null ? Ending.NoPlan : best.Prices is null ? Ending.NoPrices : Ending.Finished;
        }
        var watch = new ProgressWatch(PolynomialSettings.Patience);
        for (int misses = 0, lostRounds = 0; ;)
        {
            search.SolveRound();
            if (Suffices(best))
                return Ending.Finished;
            if (best.MeetsTarget)
            {
                search.Shorten();
                return Ending.Finished;
            }
            if (search.IsLostToRounding && ++lostRounds == PolynomialSettings.MostLostRounds)
                return Ending.Stalled with { Notes = [Magnified] };
            if (best is { Plan: not null, Prices: not null })
            {
                if (!watch.GoesOn(best.Gap, best.Terms) || !search.Refine())
                    return Ending.Stalled;
                continue;
            }
            bool isExpected = best.Plan is null ? ExpectsPlan || lostRounds > 0 : ExpectsPrices;
            if (++misses > (isExpected ? PolynomialSettings.MostMisses : PolynomialSettings.MissesBeforeDiagnosis) || !search.Widen())
                return best.Plan is null ? Ending.NoPlan : Ending.NoPrices;
        }
    }
}
