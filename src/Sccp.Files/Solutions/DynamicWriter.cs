using Sccp.Files.Output;
using Sccp.Problems;

namespace Sccp.Files.Solutions;

/// <summary>Writes the polynomial plan and proofs of a problem with general dynamics, as <see cref="DynamicReader"/> reads them.</summary>
internal sealed class DynamicWriter(TreeWriter json)
{
    public void Write(DynamicSolution solution) => json.Map(() =>
    {
        Plan("primal", solution.Plan);
        Prices("dual", solution.Prices);
        Prices("refutation", solution.Refutation);
        Plan("direction", solution.Direction);
    });

    private void Plan(string key, DynamicPlan? plan)
    {
        if (plan is null)
            return;
        json.Key(key).Map(() =>
        {
            json.Key("times").Numbers(plan.Times);
            json.Key("start").Numbers(plan.Start);
            json.Key("chosen").Numbers(plan.Choices);
            Curves("controls", plan.Controls);
            Curves("states", plan.States);
        });
    }

    private void Prices(string key, DynamicPrices? prices)
    {
        if (prices is null)
            return;
        json.Key(key).Map(() =>
        {
            json.Key("multipliers").Numbers(prices.Multipliers);
            Curves("costates", prices.Costates);
            Curves("densities", prices.Densities);
            json.Key("row_impulses").List(() =>
            {
                foreach (var (time, side, row, mass) in prices.Impulses)
                    json.Item().Line((side == ImpulseSide.Before ? "before" : "after", time), ("row", row), ("mass", mass));
            });
        });
    }

    /// <summary>A curve on the same times as the one before it does not repeat them.</summary>
    private void Curves(string key, PiecewisePolynomial[] curves) => json.Key(key).List(() =>
    {
        double[] times = [];
        foreach (PiecewisePolynomial curve in curves)
        {
            json.Item().Map(() =>
            {
                if (!curve.Times.SequenceEqual(times))
                    json.Key("times").Numbers(times = curve.Times);
                json.Key("degrees").Numbers([.. Enumerable.Range(0, curve.Count).Select(piece => curve[piece].Length - 1.0)]);
                json.Key("coefficients").Numbers(curve.Coefficients);
            });
        }
    });
}
