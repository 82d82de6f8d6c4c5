using Sccp.Problems;

namespace Sccp.Preparation;

/// <summary>
/// Takes out the huge holding cost of a state that is never negative, such as a backlog that must stay empty. Plans hold that state at
/// zero. Among prices, the price of its limit cancels the cost, so only their difference is solved for, which may then be negative.
/// </summary>
internal sealed class HugePenalties
{
    /// <summary>A cost is huge if a state of its natural size always costs this many times the natural cost.</summary>
    private const double Huge = 1e4;

    /// <summary>Finds the penalties of a problem without choices.</summary>
    public HugePenalties(DynamicProblem given, NaturalSizes sizes)
    {
        List<PathTerm> costs = [.. given.RunningCost.Terms];
        PathConstraint[] constraints = [.. given.Constraints];
        Dictionary<Unknown, PathTerm> huge = costs.Where(IsHuge).DistinctBy(term => term.Unknown).ToDictionary(term => term.Unknown);
        for (int c = 0, row = 0; c < constraints.Length; row += constraints[c++].Rows.Length)
        {
            if (constraints[c] is { Cone.Kind: ConeKind.Nonnegative, Rows: [{ Terms: [var limited], Offset.IsZero: true }] }
                && limited.Coefficient.Coefficients is [> 0 and var factor] && huge.Remove(limited.Unknown, out PathTerm penalty))
            {
                costs.Remove(penalty);
                constraints[c] = constraints[c] with { Cone = Cone.Zero(1) };
                Shifts[row] = penalty.Coefficient.Scaled(1 / factor);
            }
        }
        ForPrices = given with { RunningCost = given.RunningCost with { Terms = [.. costs] } };
        ForPlans = ForPrices with { Constraints = constraints };

        bool IsHuge(PathTerm term) => term.IsOfState && given.States[term.Unknown.Index].Initial is null or 0
            && term.Coefficient.Coefficients.ToArray().Min() * sizes.States[term.Unknown.Index] > Huge * sizes.CostRate;
    }

    /// <summary>A problem whose plans are plans of the given one, at the same cost.</summary>
    public DynamicProblem ForPlans { get; }

    /// <summary>The problem without the penalties. Its densities may fall below zero by <see cref="Shifts"/>.</summary>
    public DynamicProblem ForPrices { get; }

    /// <summary>For some rows, what must be added to their densities to price the given problem, with the same bound.</summary>
    public Dictionary<int, PiecewisePolynomial> Shifts { get; } = [];

    public DynamicPrices Restore(DynamicPrices prices) => prices with
    {
        Densities =
        [
            .. prices.Densities.Select((density, row) =>
                Shifts.TryGetValue(row, out PiecewisePolynomial? shift) ? PiecewisePolynomial.Sum([density, shift]) : density),
        ],
    };
}
