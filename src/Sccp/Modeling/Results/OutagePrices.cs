using Sccp.LinearAlgebra;
using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// While a resource has no capacity, any price that is high enough is optimal, and an interior-point method gives a huge one. What a
/// little capacity is worth is the least of them: the best gain, per unit of load, of the controls that wait for the resource.
/// </summary>
internal sealed class OutagePrices(Problem problem, SymbolTable symbols, DualTrajectory dual)
{
    private readonly ConeKind[] rowKinds = [.. problem.Kinds(K2)], controlKinds = [.. problem.Kinds(K3)];

    /// <summary>w − G'P for each control, at the start (row 2i) and the end (row 2i + 1) of each interval i.</summary>
    public Series Gains => field ??= SweepBack();

    /// <summary>A row of q at each of the dual's times, lowered wherever the row's capacity is zero.</summary>
    public double[] Of(int row)
    {
        double[] prices = [.. dual.Times.Select((_, i) => dual.Q[i][row])];
        if (Steps.Of(problem.B, row) is var capacity && (capacity.All(value => value != 0) || !StopsItsUsers(row)))
            return prices;
        for (int i = 0; i < prices.Length; i++)
        {
            // The ends of the intervals that meet at this time.
            int[] ends = [.. new[] { 2 * i - 1, 2 * i }.Where(end => end >= 0 && end / 2 < dual.P.Count && Length(end / 2) > 0)];
            if (ends.Length > 0 && ends.All(end => capacity.At(dual.Times[end / 2]) == 0))
                prices[i] = Math.Min(prices[i], ends.Max(end => BestGain(row, end)));
        }
        return prices;
    }

    private double Length(int interval) => dual.Times[interval + 1] - dual.Times[interval];

    /// <summary>Whether a row is a load of nonnegative controls. In a network, the resource's other rows only protect that load.</summary>
    private bool StopsItsUsers(int row) => symbols.Kind == FormulationKind.Network
        || (rowKinds[row] == ConeKind.Nonnegative && symbols[K2].Count(label => label == symbols[K2][row]) == 1
            && Affine.Row(problem.H, row, Quantity.Rate)
                .All(load => controlKinds[load.Index] == ConeKind.Nonnegative && load.Coefficient.At(0) > 0));

    /// <summary>The greatest (w − G'P − H'q) / load among a row's controls, leaving the resource's own rows out of H'q.</summary>
    private double BestGain(int row, int end)
    {
        double best = 0;
        foreach (int j in problem.H.Transpose().RowsOf(row))
        {
            double gain = Gains[end][j];
            foreach (int other in problem.H.RowsOf(j))
                gain -= symbols[K2][other] == symbols[K2][row] ? 0 : problem.H[other, j] * dual.Q[(end + 1) / 2][other];
            best = Math.Max(best, gain / problem.H[row, j]);
        }
        return best;
    }

    private Series SweepBack()
    {
        double sign = problem.Sense == Sense.Maximize ? 1 : -1;
        var gains = new Series(2 * dual.P.Count, problem.ControlCount);
        var impulses = new Stack<Impulse>(dual.Impulses.OrderBy(impulse => impulse.Time));
        double[] future = new double[problem.ControlCount];
        for (int i = dual.P.Count - 1; i >= 0; i--)
        {
            Record(2 * i + 1, time => time >= dual.Times[i + 1]);
            problem.G.Transpose().MultiplyAdd(-Length(i), dual.P[i], future);
            Vectors.AddScaled(sign * Length(i), problem.C.At(dual.Times[i]), future);
            Record(2 * i, time => time > dual.Times[i]);
        }
        return gains;

        void Record(int end, Func<double, bool> isLater)
        {
            while (impulses.TryPeek(out Impulse? impulse) && isLater(impulse.Time))
                problem.G.Transpose().MultiplyAdd(-1, impulses.Pop().Mass.AsSpan(), future);
            future.CopyTo(gains.Row(end));
            Vectors.AddScaled(sign, problem.Gamma.At(dual.Times[end / 2]), gains.Row(end));
        }
    }
}
