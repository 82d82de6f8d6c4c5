using System.Collections.Immutable;
using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>
/// The prices of a dynamic problem by the builder's rows, on the user's clock. Each is the gain from one unit more, in the money of its
/// own time.
/// </summary>
internal sealed class ShapedPrices(DynamicPrices prices, DynamicForm form, Clock clock)
{
    /// <summary>Money that is discounted by more than e to this power is beyond any gap, so its prices are not scaled further.</summary>
    private const double MostGrowth = 40;

    private readonly Dictionary<int, int> stateOfRow = form.Unknowns.Evolutions.Index().ToDictionary(e => e.Item.Row, e => e.Index);
    private readonly ILookup<int, RowImpulse> impulses = prices.Impulses.ToLookup(impulse => impulse.Row);

    private double Discount => form.Problem.Discount;

    public CurveSet OfResources(List<Resource> resources) =>
        new(resources.Select(resource => ShapedCurves.Whole(resource.Name, OfCapacity(resource.Row), clock)));

    public CurveSet OfSupplies(List<PricedRow> rows) => new(rows.Select(row => ShapedCurves.Whole(row.Name, OfSupply(row.Row), clock)));

    /// <summary>The worth, per unit of time, of loosening a row of K2.</summary>
    public Steps OfCapacity(int? row) =>
        row is { } place && form.Rows.GetValueOrDefault(new(ConstraintGroup.K2, place)) is { PathRow: { } path, Scale: var scale }
            ? (scale ?? 1) * Density(path)
            : 0;

    /// <summary>The worth of loosening a row of K2 at single instants, in the money of time 0. A row with controls has none.</summary>
    public IEnumerable<(double Time, ImpulseSide Side, double Worth)> AtInstants(int row) =>
        form.Rows.GetValueOrDefault(new(ConstraintGroup.K2, row)).PathRow is { } path
            ? impulses[path].Select(price => (clock.ToUser(price.Time), price.Side, Math.Exp(-Discount * price.Time) * price.Mass))
            : [];

    /// <summary>The worth of adding one unit to a row of K1 from each time on.</summary>
    public Steps OfSupply(int row)
    {
        if (stateOfRow.TryGetValue(row, out int state))
            return -form.Unknowns.Evolutions[state].SupplyPerUnit * OnClock(prices.Costates[state]);

        // All that is still to come, in the money of time 0.
        var (pathRow, pointRow, lastRead) = form.Rows.GetValueOrDefault(new(ConstraintGroup.K1, row));
        List<(double Time, double Mass)> masses = pointRow is { } point ? [(lastRead, prices.Multipliers[point])] : [];
        Steps spread = 0;
        if (pathRow is { } path)
        {
            Steps sofar = (Discounting.Weights(Discount, clock.End) * Density(path)).Integral(clock.End);
            spread = sofar.At(clock.End) - sofar;
            masses.AddRange(impulses[path].Select(price => (clock.ToUser(price.Time), Math.Exp(-Discount * price.Time) * price.Mass)));
        }
        Steps toCome = spread + ToCome(masses);
        return Discount == 0 ? toCome : Discounting.Weights(-Math.Min(Discount, MostGrowth / clock.End), clock.End) * toCome;
    }

    /// <summary>The sum of the masses after each time.</summary>
    private static Steps ToCome(List<(double Time, double Mass)> masses)
    {
        ILookup<double, double> at = masses.Where(mass => mass.Time > 0).ToLookup(mass => mass.Time, mass => mass.Mass);
        ImmutableArray<double> times = [0, .. at.Select(group => group.Key).Order()];
        double[] sums = new double[times.Length];
        for (int k = sums.Length - 2; k >= 0; k--)
            sums[k] = sums[k + 1] + at[times[k + 1]].Sum();
        return new(times, sums);
    }

    private Steps Density(int pathRow) => OnClock(prices.Densities[pathRow]);

    /// <summary>A re-plan's cost is in the money of the user's time 0, which is taken out again here.</summary>
    private Steps OnClock(PiecewisePolynomial curve) =>
        Math.Exp(Discount * clock.Start) * ShapedPlayback.OnClock(curve, clock, curve.At(form.Problem.Horizon));
}
