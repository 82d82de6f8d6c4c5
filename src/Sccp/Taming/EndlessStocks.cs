using Sccp.LinearAlgebra;

namespace Sccp.Taming;

/// <summary>
/// Takes a big supply S(t) out of a buffer's balance, by writing its level as x = S + x'. The twin is the same problem: x' is free, and
/// a new row S + x' ≥ 0 keeps the sign. That row is a plain limit, which <see cref="IdleLimits"/> can drop.
/// </summary>
internal sealed class EndlessStocks : ITwin
{
    private readonly Problem original;
    private readonly double[] times;
    private readonly List<Shift> shifts = [];

    /// <summary>Shifts the stocks whose supply, on the scale of its row, reaches a threshold.</summary>
    public EndlessStocks(Problem problem, Stock?[] stocks, double[] rowScales, double threshold)
    {
        original = problem;
        var copy = new ProblemCopy(problem);
        times = copy.Times;
        List<double> scales = [.. rowScales];
        for (int row = 0; row < stocks.Length; row++)
        {
            if (stocks[row] is not { } stock || Split(copy, row, stock, threshold / rowScales[row]) is not { } shift)
                continue;
            shifts.Add(stock.IsSigned ? shift with { SignRow = copy.A.Count } : shift);
            TakeFromOtherRows(copy, shift);
            if (stock.IsSigned)
            {
                copy.LimitState(stock.State, -1, shift.Level, shift.Rate);
                scales.Add(rowScales[row] * Math.Abs(stock.Coefficient));
            }
        }
        ProblemCopy.Replace(copy.K4, shifts.Select(shift => shift.Stock.State).ToHashSet(), ConeKind.Free);

        // The cost of holding S is a constant. Unless it cancels another, it is left out, or a relative gap would let anything pass.
        double withHolding = copy.Constant + shifts.Sum(shift => HoldingCost(copy, shift));
        copy.Constant = Math.Abs(withHolding) < Math.Abs(copy.Constant) ? withHolding : copy.Constant;
        RowScales = [.. scales];
        Problem = shifts.Count == 0 ? problem : copy.ToProblem();
    }

    public Problem Problem { get; }

    /// <summary>The scale of each of the twin's rows of K1.</summary>
    public double[] RowScales { get; }

    public PrimalTrajectory Lift(PrimalTrajectory plan, bool isRay)
    {
        if (isRay || shifts.Count == 0)
            return plan;
        plan = Lifting.WithNodes(plan, Corners());
        return new(plan.Times, plan.U, new Lifting(times).OfNodes(plan.Times, plan.X, forBothSides: false, (x, time, period) =>
        {
            foreach (Shift shift in shifts)
                x[shift.Stock.State] += shift.At(period, time - times[period]);
        }));
    }

    /// <summary>
    /// The price of a balance multiplies S, so it may carry no rounding. It is worked out from the other prices of its stock.
    /// </summary>
    public DualTrajectory Lift(DualTrajectory prices, bool isRay)
    {
        if (shifts.Count == 0)
            return prices;
        var lifting = new Lifting(times);
        double sign = isRay ? 0 : original.Sense == Sense.Maximize ? 1 : -1;
        Series p = lifting.OfIntervals(prices.Times, prices.P, (density, time, _) => PriceBalances(density, sign, time));
        Impulse[] impulses = lifting.OfImpulses(prices.Impulses, (mass, time, _) => PriceBalances(mass, 0, time));
        return Lifting.Truncated(new(prices.Times, p, prices.Q, impulses), original);
    }

    public ConstraintId Origin(ConstraintId id) =>
        id.Group == ConstraintGroup.K1 && shifts.Find(shift => shift.SignRow == id.Row) is { } signed
            ? new(ConstraintGroup.K4, signed.Stock.State)
            : id;

    /// <summary>Takes the big part out of a row's supply, and returns it in units of the stock. Null if there is none.</summary>
    private Shift? Split(ProblemCopy copy, int row, Stock stock, double least)
    {
        double[] alpha = copy.Alpha[row], a = copy.A[row];
        double sign = Math.Sign(stock.Coefficient), leastRate = least / original.Horizon;
        if (!Array.Exists(alpha, level => sign * level >= least) && !Array.Exists(a, rate => sign * rate >= leastRate))
            return null;
        var shift = new Shift(row, stock, new double[times.Length], new double[times.Length], new double[times.Length]);
        for (int k = 0; k < times.Length; k++)
        {
            if (sign * alpha[k] >= least)
            {
                double rest = k == 0 ? 0 : alpha[k - 1];
                shift.Level[k] = (alpha[k] - rest) / stock.Coefficient;
                alpha[k] = rest;
            }
            if (sign * a[k] >= leastRate)
            {
                shift.Rate[k] = a[k] / stock.Coefficient;
                a[k] = 0;
            }
            if (k > 0)
                shift.Flowed[k] = shift.Flowed[k - 1] + (times[k] - times[k - 1]) * shift.Rate[k - 1];
        }
        return shift;
    }

    /// <summary>The times at which S bends and, given twice, those at which it jumps.</summary>
    private IEnumerable<double> Corners()
    {
        for (int k = 1; k < times.Length; k++)
        {
            bool jumps = shifts.Exists(shift => shift.Level[k] != shift.Level[k - 1]);
            if (jumps)
                yield return times[k];
            if (jumps || shifts.Exists(shift => shift.Rate[k] != shift.Rate[k - 1]))
                yield return times[k];
        }
    }

    private void TakeFromOtherRows(ProblemCopy copy, Shift shift)
    {
        ReadOnlySpan<int> rows = original.F.RowsOf(shift.Stock.State);
        ReadOnlySpan<double> entries = original.F.ValuesOf(shift.Stock.State);
        for (int e = 0; e < rows.Length; e++)
        {
            for (int k = 0; k < times.Length && rows[e] != shift.Row; k++)
            {
                ref double alpha = ref copy.Alpha[rows[e]][k];
                alpha = alpha >= Problem.NoLimit ? alpha : WithinRange(alpha - entries[e] * shift.Level[k]);
                copy.A[rows[e]][k] = WithinRange(copy.A[rows[e]][k] - entries[e] * shift.Rate[k]);
            }
        }

        static double WithinRange(double datum) =>
            Math.Clamp(datum, -Math.BitDecrement(Problem.NoLimit), Math.BitDecrement(Problem.NoLimit));
    }

    private double HoldingCost(ProblemCopy copy, Shift shift) => Enumerable.Range(0, times.Length - 1).Sum(k =>
        copy.D[shift.Stock.State][k] * (times[k + 1] - times[k]) * shift.At(k, (times[k + 1] - times[k]) / 2));

    /// <summary>Sets each balance's price so that F'p = weight × d holds in the twin's column of its stock.</summary>
    private void PriceBalances(Span<double> p, double weight, double time)
    {
        foreach ((int row, Stock stock, _, _, _, int? signRow) in shifts)
        {
            p[row] = 0;
            double others = original.F.ColumnDot(stock.State, p) - (signRow is { } sign ? p[sign] : 0);
            p[row] = (weight * original.D.At(time)[stock.State] - others) / stock.Coefficient;
        }
    }

    /// <summary>S in each period: the part that came as a level, the rate at which more comes, and what has so come by its start.</summary>
    private sealed record Shift(int Row, Stock Stock, double[] Level, double[] Rate, double[] Flowed, int? SignRow = null)
    {
        public double At(int period, double elapsed) => Level[period] + Flowed[period] + elapsed * Rate[period];
    }
}
