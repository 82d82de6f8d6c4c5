using System.Collections.Immutable;
using Sccp.LinearAlgebra;

namespace Sccp.Modeling;

/// <summary>
/// What the objective loses for a unit more of each control: its own cost, and what it takes and occupies at their prices, less what
/// it gives. A control's own greatest rate is not priced in, so the loss is negative while it runs at that rate and more would pay.
/// </summary>
internal static class ReducedCostCurves
{
    /// <summary>Values on the two sides of a time that differ by less than this share of their size are one.</summary>
    private const double Rounding = 1e-9;

    /// <summary>G'P + H'q − w.</summary>
    public static CurveSet Of(DualTrajectory dual, Formulation formulation)
    {
        Problem problem = formulation.Problem;
        SymbolTable symbols = formulation.Symbols;
        var outages = new OutagePrices(problem, symbols, dual);
        HashSet<int?> resources = [.. symbols.Resources.Select(resource => resource.Row)];
        var q = new Series(dual.Times.Length, problem.H.Rows);
        for (int row = 0; row < q.Width; row++)
        {
            double[]? lowered = resources.Contains(row) ? outages.Of(row) : null;
            for (int i = 0; i < q.Count && symbols[ConstraintGroup.K2][row].Role != Role.MaxRate; i++)
                q.Row(i)[row] = lowered?[i] ?? dual.Q[i][row];
        }

        List<(double Time, double[] Losses)> points = [];
        for (int end = 0; end < outages.Gains.Count; end++)
        {
            if (dual.Times[end / 2] == dual.Times[end / 2 + 1])
                continue;
            int node = (end + 1) / 2;
            double[] losses = new double[problem.ControlCount];
            problem.H.Transpose().MultiplyAdd(1, q[node], losses);
            Vectors.AddScaled(-1, outages.Gains[end], losses);
            if (end % 2 == 1 || points.Count == 0 || Differ(points[^1].Losses, losses))
                points.Add((formulation.Clock.ToUser(dual.Times[node]), losses));
        }
        ImmutableArray<double> times = [.. points.Select(point => point.Time)];
        return new(symbols.Rates.Select((name, j) => new Curve(name, times, [.. points.Select(point => point.Losses[j])])));
    }

    /// <summary>The same for a network with general dynamics, from the prices of its buffers and resources.</summary>
    public static CurveSet Of(ShapedPrices prices, Formulation formulation, NetworkOutline network)
    {
        Steps[] stocks = [.. formulation.Symbols.Stocks.Select(stock => prices.OfSupply(stock.Row))];
        Steps[] capacities = [.. formulation.Symbols.Resources.Select(resource => prices.OfCapacity(resource.Row))];
        return new(network.Activities.Select(activity => ShapedCurves.Whole(
            activity.Name,
            activity.Cost + Priced(activity.Inputs, stocks) + Priced(activity.Uses, capacities) - Priced(activity.Outputs, stocks),
            formulation.Clock)));

        static Steps Priced(Share[] shares, Steps[] each) =>
            shares.Aggregate((Steps)0, (sum, share) => sum + share.Amount * each[share.Index]);
    }

    private static bool Differ(double[] before, double[] after) =>
        before.Zip(after).Any(pair => Math.Abs(pair.First - pair.Second) > Rounding * Math.Abs(pair.First));
}
