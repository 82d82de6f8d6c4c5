using System.Collections.Immutable;

namespace Sccp.Modeling;

/// <summary>
/// Shadow prices by name, on the user's clock. The dual prices a maximisation, so a price is always the gain from one unit more:
/// for a cost, what it saves.
/// </summary>
internal static class PriceCurves
{
    /// <summary>q, for each resource.</summary>
    public static CurveSet OfResources(DualTrajectory dual, Formulation formulation)
    {
        ImmutableArray<double> times = [.. dual.Times.Select(formulation.Clock.ToUser)];
        var prices = new OutagePrices(formulation.Problem, formulation.Symbols, dual);
        return new(formulation.Symbols.Resources.Select(resource =>
            new Curve(resource.Name, times, [.. resource.Row is { } row ? prices.Of(row) : new double[times.Length]])));
    }

    /// <summary>P, all of the density and the impulses still to come, for some rows of K1. It jumps at each impulse.</summary>
    public static CurveSet OfSupplies(DualTrajectory dual, Clock clock, List<PricedRow> rows)
    {
        ILookup<double, Impulse> impulses = dual.Impulses.Where(impulse => impulse.Time > 0).ToLookup(impulse => impulse.Time);
        double[] jumps = [.. impulses.Select(group => group.Key)], times = [.. dual.Times.Union(jumps).Concat(jumps).Order()];

        var prices = new Series(times.Length, rows.Count);
        for (int i = times.Length - 2; i >= 0; i--)
        {
            prices[i + 1].CopyTo(prices.Row(i));
            if (times[i + 1] > times[i])
                Add(i, times[i + 1] - times[i], dual.DensityAt(times[i]));
            else
                foreach (Impulse impulse in impulses[times[i]])
                    Add(i, 1, impulse.Mass.AsSpan());
        }
        ImmutableArray<double> userTimes = [.. times.Select(clock.ToUser)];
        return new(rows.Select((row, j) => new Curve(row.Name, userTimes, [.. times.Select((_, i) => prices[i][j])])));

        void Add(int i, double weight, ReadOnlySpan<double> mass)
        {
            for (int j = 0; j < rows.Count; j++)
                prices.Row(i)[j] += weight * mass[rows[j].Row];
        }
    }
}
