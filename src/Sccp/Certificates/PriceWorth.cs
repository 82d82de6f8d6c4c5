namespace Sccp.Certificates;

/// <summary>
/// What the residuals of prices may be worth. The gap between any plan and any prices is a sum of products, each of a constraint on the
/// prices with a variable or a slack of the plan. So a residual can lower the bound by itself times the most that its partner can be
/// (Neumaier and Shcherbina, 2004).
/// </summary>
/// <param name="data">The problem.</param>
/// <param name="amount">What a plan is taken to move, where the noise of a solver is priced.</param>
internal sealed class PriceWorth(ProblemReading data, double amount)
{
    /// <summary>Covers the rounding of these sums, whose terms are all positive.</summary>
    private const double Outward = 1 + 1e-6;

    private double most;

    /// <summary>The most that the residuals can be worth. It is infinite if one has a partner with no known limit.</summary>
    public double Most => Outward * most;

    /// <summary>The same, but with noise priced at a typical amount where its partner's limit is larger.</summary>
    public double Estimate { get; private set; }

    /// <summary>Counts the residuals of dP ∈ K1*, which hold for a length of time or at a number of impulses.</summary>
    public Violation OfSupplies(Shortfalls group, double extent) =>
        Count(group, extent, row => data.Implied.SupplySlack(row), row => data.LargestSupply[row] + amount * data.SupplyUnits[row]);

    public Violation OfCapacities(Shortfalls group) => Count(
        group,
        data.Problem.Horizon,
        row => data.Implied.CapacitySlack(row),
        row => data.LargestCapacity[row] + amount * data.CapacityUnits[row] / data.Problem.Horizon);

    public Violation OfControls(Shortfalls group) => Count(group, 1, column => data.Implied.Total(column), _ => amount);

    /// <summary>
    /// Counts the residuals of K4*. A level is taken to be all of its supply, since it is so in a plan that does nothing.
    /// </summary>
    public Violation OfStates(Shortfalls group, double extent)
    {
        double[] stocks = new double[data.Problem.StateCount];
        foreach (LevelRow level in data.Levels)
            stocks[level.State] += level.IsBalance ? data.LargestSupply[level.Row] / Math.Abs(level.Coefficient) : 0;
        return Count(group, extent, column => data.Implied.State(column), column => stocks[column] + amount);
    }

    private Violation Count(Shortfalls group, double extent, Func<int, double> limitOf, Func<int, double> typicalOf)
    {
        for (int line = 0; line < group.Residuals.Length; line++)
        {
            if (group.Moves[line] == 0)
                continue;
            double residual = extent * group.Residuals[line], limit = limitOf(line);
            most += extent * group.Moves[line] * limit;

            // Curved cones set limits that are not worked out, so there a missing limit shows nothing.
            bool isExcused = group.IsBelow(line, Audit.Noise) || (!data.IsLinear && double.IsInfinity(limit));
            Estimate += isExcused ? residual * Math.Min(limit, typicalOf(line)) : extent * group.Moves[line] * limit;
        }
        return group.Worst;
    }
}
