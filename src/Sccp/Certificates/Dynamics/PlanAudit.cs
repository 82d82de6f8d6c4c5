using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>
/// Holds a plan whose states are its true response to every constraint at every instant, and integrates its cost exactly.
/// </summary>
internal sealed class PlanAudit
{
    private readonly DynamicReading reading;
    private readonly DynamicProblem problem;
    private readonly DynamicPlan plan;
    private readonly Sweep data, signals;
    private readonly Discounting discounting;
    private readonly ConeWatch watch = new("K2");
    private readonly PolynomialSum[] sums;
    private readonly double[] rows, scales;

    /// <summary>For each signal, what it counts for among a row's terms in the present window.</summary>
    private readonly double[] sizes;

    /// <summary>For each state, what has flowed through it, or else the farthest that it has been from its start.</summary>
    private readonly double[] moved;
    private readonly double[] opening;

    /// <summary>For each signal, the largest cost of one unit of it.</summary>
    private readonly double[] unitCosts;
    private readonly bool[] isStock;
    private readonly double largestMove, floor;
    private Tally cost, standing;
    private double turnover, strain;

    private PlanAudit(DynamicReading reading, DynamicPlan plan, bool isRay)
    {
        this.reading = reading;
        this.plan = plan;
        problem = reading.Problem;
        data = new(reading.Data);
        signals = new(DynamicReading.SignalsOf(plan));
        discounting = new(problem.Discount);
        int widest = problem.Constraints.Select(c => c.Cone.Size).Concat(problem.Conditions.Select(c => c.Cone.Size)).Append(1).Max();
        sums = [.. Enumerable.Range(0, widest).Select(_ => new PolynomialSum())];
        rows = new double[widest * Bernstein.MostCoefficients];
        scales = new double[widest];
        sizes = new double[reading.Signals];
        moved = new double[reading.States];
        opening = [.. problem.States.Select((state, i) => state.Initial ?? plan.Start[i])];
        isStock = [.. reading.Rates.Select(rate => Array.TrueForAll(rate.Entries, entry => entry.Signal >= reading.States))];
        unitCosts = new double[reading.Signals];
        foreach ((int signal, int datum) in reading.Cost.Entries)
            unitCosts[signal] += reading.Data[datum].Largest;

        IEnumerable<double> moves = plan.States.Select((state, i) => Farthest(state.Coefficients, opening[i]));
        largestMove = moves.Concat(plan.Controls.Select(Use)).Concat(plan.Choices.Select(Math.Abs)).Append(0).Max();
        floor = isRay ? DataScale.FloorShare * Math.Max(largestMove, PolynomialSum.Largest(opening)) : reading.Amounts.Floor(largestMove);
    }

    /// <summary>The audit of a plan whose states came from <see cref="Replay"/>, read as a maximisation.</summary>
    public static Audit Of(DynamicReading reading, DynamicPlan plan) => new PlanAudit(reading, plan, isRay: false).Run();

    /// <summary>
    /// The same for a problem without offsets. A ray has no size of its own, so its floor is a share of its largest move.
    /// </summary>
    public static Audit OfRay(DynamicReading reading, DynamicPlan ray) => new PlanAudit(reading, ray, isRay: true).Run();

    /// <summary>About the mean magnitude of a control, or its total if that is more. A brief spike is no large move.</summary>
    private static double Use(PiecewisePolynomial control)
    {
        double total = 0;
        for (int piece = 0; piece < control.Count; piece++)
            total += (control.Times[piece + 1] - control.Times[piece]) * PolynomialSum.Largest(control[piece]);
        return total / Math.Min(1, control.Times[^1]);
    }

    private static double Farthest(ReadOnlySpan<double> values, double from)
    {
        double farthest = 0;
        foreach (double value in values)
            farthest = Math.Max(farthest, Math.Abs(value - from));
        return farthest;
    }

    private Audit Run()
    {
        double[] grid = reading.Grid([.. plan.States, .. plan.Controls]);
        for (int k = 1; k < grid.Length; k++)
        {
            data.MoveTo(grid[k - 1], grid[k]);
            signals.MoveTo(grid[k - 1], grid[k]);
            discounting.MoveTo(grid[k - 1], grid[k]);
            Measure(grid[k] - grid[k - 1]);
            for (int c = 0, first = 0; c < problem.Constraints.Length; first += problem.Constraints[c++].Cone.Size)
                Inspect(c, first, grid[k - 1], grid[k]);
            AddRunningCost();
        }
        InspectConditions();
        AddPointCosts();

        double paid = Math.Min(turnover, ZeroFloor.MostTurnover(reading.Amounts, reading.Costs)) + Math.Abs(standing.Value);
        return new(0 - cost.Value, cost.Terms, [watch.Worst])
        {
            Doubt = cost.Rounding,
            Strain = strain,
            Stake = ZeroFloor.Stake(cost.Value, paid, floor * reading.Costs.Typical),
            Turnover = paid,
            Dust = ZeroFloor.Dust(reading.Amounts, reading.Costs, largestMove),
        };
    }

    private void Measure(double length)
    {
        for (int signal = reading.States; signal < sizes.Length; signal++)
            sizes[signal] = PolynomialSum.Largest(signals[signal]);
        for (int i = 0; i < moved.Length; i++)
        {
            // Under feedback, flows that cancel say nothing of a state's size: a fast lag has huge ones.
            if (isStock[i])
                moved[i] += length * Terms(reading.Rates[i]);
            moved[i] = Math.Max(moved[i], Farthest(signals[i], opening[i]));
            sizes[i] = moved[i] + Math.Min(PolynomialSum.Largest(signals[i]), reading.Amounts.StockCap);
        }
    }

    private double Terms(Line line)
    {
        double terms = PolynomialSum.Largest(data[line.Offset]);
        foreach ((int signal, int datum) in line.Entries)
            terms += PolynomialSum.Largest(data[datum]) * sizes[signal];
        return terms;
    }

    private void Inspect(int constraint, int first, double from, double to)
    {
        Cone cone = problem.Constraints[constraint].Cone;
        Line head = reading.Rows[first];
        if (data[head.Offset] is [double.PositiveInfinity])
            return;
        int count = 1;
        for (int r = 0; r < cone.Size; r++)
        {
            DynamicReading.Evaluate(reading.Rows[first + r], data, signals, sums[r]);
            count = Math.Max(count, sums[r].Coefficients.Length);
        }
        if (cone.Kind == ConeKind.Nonnegative && Bernstein.IsNonnegative(sums[0].Coefficients))
            return;
        for (int r = 0; r < cone.Size; r++)
        {
            sums[r].RaiseTo(count);
            sums[r].Coefficients.CopyTo(rows.AsSpan(r * count));
            scales[r] = Math.Max(Terms(reading.Rows[first + r]), floor * reading.Rows[first + r].Weakest);
        }
        double share = watch.Check(cone, rows.AsSpan(0, cone.Size * count), scales.AsSpan(0, cone.Size), constraint, from, to);

        // A dear variable that strays past its own limit, however slightly, may earn real money.
        if (cone.IsLinear && head.Entries is [var only] && PolynomialSum.Largest(data[only.Datum]) is > 0 and var coefficient)
            strain += discounting.Total * share * scales[0] / coefficient * unitCosts[only.Signal];
    }

    private void AddRunningCost()
    {
        double constant = discounting.Integral(data[reading.Cost.Offset]);
        cost.Add(constant, Math.Abs(constant));
        standing.Add(constant, 0);
        foreach ((int signal, int datum) in reading.Cost.Entries)
        {
            double term = discounting.Integral(data[datum], signals[signal]);
            double untouched = signal < opening.Length ? opening[signal] * discounting.Integral(data[datum]) : 0;
            cost.Add(term, Math.Abs(term));
            standing.Add(untouched, 0);
            turnover += Math.Abs(term - untouched);
        }
        foreach (Line square in reading.Rows.AsSpan(reading.FirstSquare))
        {
            DynamicReading.Evaluate(square, data, signals, sums[0]);
            Pay(discounting.Integral(sums[0].Coefficients, sums[0].Coefficients));
        }
    }

    private void InspectConditions()
    {
        foreach ((int index, PointConstraint condition) in problem.Conditions.Index())
        {
            (_, Cone cone, PointForm[] forms) = condition;
            for (int r = 0; r < forms.Length; r++)
            {
                rows[r] = plan.ValueOf(forms[r], problem);
                double weakest = forms[r].Terms.Select(term => Math.Abs(term.Coefficient)).Where(size => size > 0).DefaultIfEmpty(1).Min();
                scales[r] = Math.Max(Math.Abs(forms[r].Offset) + forms[r].Terms.Sum(Size), floor * weakest);
            }
            int constraint = problem.Constraints.Length + index;
            double share = watch.Check(cone, rows.AsSpan(0, cone.Size), scales.AsSpan(0, cone.Size), constraint, condition.Time);
            if (share > 0 && cone.IsLinear && forms[0].Terms is [{ Coefficient: not 0 } only])
            {
                IEnumerable<PointTerm> costs = problem.PointCost.Terms.Where(term => term.Unknown == only.Unknown);
                double unitCost = costs.Sum(term => Math.Abs(term.Coefficient));
                strain += share * scales[0] / Math.Abs(only.Coefficient) * unitCost;
            }
        }

        double Size(PointTerm term) => Math.Abs(term.Coefficient) * (term.Unknown.Kind == UnknownKind.Choice
            ? Math.Abs(plan.Read(term, problem))
            : moved[term.Unknown.Index] + Math.Min(Math.Abs(plan.Read(term, problem)), reading.Amounts.StockCap));
    }

    private void AddPointCosts()
    {
        cost.Add(problem.PointCost.Offset, Math.Abs(problem.PointCost.Offset));
        standing.Add(problem.PointCost.Offset, 0);
        foreach (PointTerm term in problem.PointCost.Terms)
            Pay(term.Coefficient * plan.Read(term, problem));
        foreach (PointForm square in problem.PointSquares)
            Pay(Math.Pow(plan.ValueOf(square, problem), 2));
    }

    private void Pay(double amount)
    {
        cost.Add(amount, Math.Abs(amount));
        turnover += Math.Abs(amount);
    }
}
