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
        var impulses = new Stack<Impulse>(dual.Impulses.Where(impulse => impulse.Time > 0).OrderBy(impulse => impulse.Time));
        double[] toCome = [.. rows.Select(row => row.FinalWorth)];
        List<double> times = [], prices = [];
        Record(dual.Times[^1]);
        for (int i = dual.P.Count - 1; i >= 0; i--)
        {
            while (impulses.TryPeek(out Impulse? latest) && latest.Time > dual.Times[i])
            {
                GoBackTo(latest.Time, i);
                while (impulses.TryPeek(out Impulse? impulse) && impulse.Time == latest.Time)
                    Add(1, impulses.Pop().Mass.AsSpan());
                Record(latest.Time);
            }
            GoBackTo(dual.Times[i], i);
        }
        ImmutableArray<double> rising = [.. Enumerable.Reverse(times).Select(clock.ToUser)];
        return new(rows.Select((row, j) =>
            new Curve(row.Name, rising, [.. Enumerable.Range(1, times.Count).Select(k => prices[(times.Count - k) * rows.Count + j])])));

        void GoBackTo(double time, int interval)
        {
            if (time == times[^1])
                return;
            Add(times[^1] - time, dual.P[interval]);
            Record(time);
        }

        void Add(double weight, ReadOnlySpan<double> mass)
        {
            for (int j = 0; j < rows.Count; j++)
                toCome[j] += weight * mass[rows[j].Row];
        }

        void Record(double time)
        {
            times.Add(time);
            prices.AddRange(toCome);
        }
    }
}
