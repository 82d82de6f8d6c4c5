using Sccp.Conic.Narrow;
using Sccp.Problems;

namespace Sccp.Methods.Narrow;

/// <summary>Reads the values of <see cref="DynamicStages"/> on whole intervals as a plan, and the prices on halved ones.</summary>
internal sealed class DynamicStageReading(DynamicProblem problem, DynamicStages stages)
{
    private readonly StageGrid grid = stages.Grid;

    public PiecewisePolynomial[] Controls(double[][] values) => Array.ConvertAll(stages.Controls, control =>
    {
        var rates = new PiecewisePolynomial.Builder();
        for (int k = 0; k < grid.Count; k++)
        {
            if (grid.Kinds[k] == StageKind.Whole)
                rates.Add([values[control][k] / grid.Lengths[k]]);
        }
        return rates.Build(grid.Nodes);
    });

    public double[] Start(double[][] values) =>
        [.. problem.States.Select((state, i) => state.Initial ?? values[stages.Starts[i]!.Value][0])];

    public double[] Choices(double[][] values) => Array.ConvertAll(stages.Choices, choice => values[choice][0]);

    /// <summary>
    /// The program's prices are in the money of time 0, and for whole stages. These are in that of their time, and densities.
    /// </summary>
    public DynamicPrices Prices(double[][] prices)
    {
        Bend[] bends = stages.Laws.Bends;
        double[] worth = stages.Laws.Worth, factors = StageLaws.Discounts(grid, problem.Discount);
        PiecewisePolynomial[] costates = Array.ConvertAll(
            stages.Equations, row => Curve(k => (-prices[row][k] / factors[k], -prices[row][k + 1] / factors[k])));
        PiecewisePolynomial[] densities = Array.ConvertAll(stages.Constraints, rows => rows is [var early, var late]
            ? Curve(k => (prices[early][k] / (factors[k] * bends[k].Early), prices[late][k] / (factors[k] * bends[k].Late)))
            : Curve(k => (prices[rows[0]][k] / worth[k], prices[rows[0]][k + 1] / worth[k + 1])));

        List<RowImpulse> impulses = [];
        for (int k = 0; k < grid.Count; k++)
        {
            ImpulseSide side = grid.Kinds[k] == StageKind.Jump ? ImpulseSide.After : ImpulseSide.Before;
            for (int c = 0; c < densities.Length && grid.Kinds[k] != StageKind.FirstHalf; c++)
            {
                if (stages.Constraints[c] is [var row, _] && prices[row][k] != 0)
                    impulses.Add(new(grid.Times[k + 1], side, c, prices[row][k] / factors[k + 1]));
            }
        }
        return new(costates, densities, [.. impulses], Array.ConvertAll(stages.Conditions, at => prices[at.Row][at.Stage]));
    }

    /// <summary>About what the relaxation gains in each interval from rates that differ between its halves, by the first half.</summary>
    public double[] Gaps(StageOptimum optimum)
    {
        double[] gaps = new double[grid.Count];
        foreach (var (i, state) in problem.States.Index())
        {
            double[] prices = optimum.Prices[stages.Equations[i]];
            foreach (Unknown control in state.Rate.Terms.Select(term => term.Unknown).Where(u => u.Kind == UnknownKind.Control).Distinct())
            {
                PerStage yield = stages.Coefficient(state.Rate, control);
                double[] amounts = optimum.Values[stages.Controls[control.Index]];
                for (int k = 0; k < gaps.Length; k++)
                {
                    if (grid.Kinds[k] == StageKind.FirstHalf)
                        gaps[k] += (prices[k] - prices[k + 1]) * yield[k] * (amounts[k] - amounts[k + 1]) / 4;
                }
            }
        }
        return gaps;
    }

    private PiecewisePolynomial Curve(Func<int, (double Start, double End)> ends)
    {
        var curve = new PiecewisePolynomial.Builder();
        for (int k = 0; k < grid.Count; k++)
        {
            if (grid.Kinds[k] == StageKind.FirstHalf && ends(k) is var (start, end))
                stages.Laws.Bends[k].Draw(start, end, curve);
        }
        return curve.Build(grid.Nodes);
    }
}
