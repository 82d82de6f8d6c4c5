using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>
/// Audits prices. Each row is charged at its price, and the dynamics at the costates. What is then left of the cost is the bound, plus each
/// unknown times a residual: −P' − (A' − ρ)P + C'λ − f for a state, which is the costate's defect, with its like at each jump, and
/// c + B'P − D'λ for a control. The residuals must be negligible beside their terms, and so must what they are worth beside the bound.
/// </summary>
internal sealed class PriceAudit
{
    /// <summary>
    /// A difference of two coefficients is known only to a few roundings of them, which is this share over the tolerance.
    /// </summary>
    private const double DifferenceNoise = 1e-8;

    private readonly DynamicReading reading;
    private readonly DynamicProblem problem;
    private readonly DynamicPrices prices;
    private readonly Sweep data, costates, densities;
    private readonly Discounting discounting;
    private readonly ConeWatch cones = new("K2*"), controls = new("K3*"), states = new("K4*");
    private readonly RowImpulse[] impulses;

    /// <summary>For each time, what the point terms add to the price of a state then, in the money of time 0.</summary>
    private readonly ILookup<double, (PointTerm Term, double Price)> pointPrices;

    /// <summary>For each signal, its residual over the present window.</summary>
    private readonly PolynomialSum[] residuals;

    /// <summary>For each state and control, its residual at the present node. For each choice, its residual so far.</summary>
    private readonly Tally[] atNode;

    /// <summary>For each signal, the size at which its residual is charged, and the least that the residual's terms count for.</summary>
    private readonly double[] sizes, floors;

    /// <summary>For each row, the least that its price counts for, and the size of its terms but the offset.</summary>
    private readonly double[] rowFloors, rowSizes;
    private readonly double[] masses, block, scales;
    private readonly int[] constraintOf, firstRows;
    private Tally bound;
    private double doubt;
    private int nextImpulse;

    private PriceAudit(DynamicReading reading, DynamicPrices prices, double[] sizes, bool isRay)
    {
        this.reading = reading;
        this.prices = prices;
        this.sizes = sizes;
        problem = reading.Problem;
        data = new(reading.Data);
        costates = new(prices.Costates);
        densities = new(prices.Densities);
        discounting = new(problem.Discount);
        impulses = [.. prices.Impulses.OrderBy(impulse => (impulse.Time, impulse.Side, impulse.Row))];
        residuals = [.. sizes.Select(_ => new PolynomialSum())];
        atNode = new Tally[sizes.Length];
        constraintOf = [.. problem.Constraints.SelectMany((constraint, c) => Enumerable.Repeat(c, constraint.Cone.Size))];
        firstRows = [.. Enumerable.Range(0, constraintOf.Length).Where(row => row == 0 || constraintOf[row] != constraintOf[row - 1])];
        int widest = problem.Constraints.Select(c => c.Cone.Size).Concat(problem.Conditions.Select(c => c.Cone.Size)).Append(1).Max();
        masses = new double[widest];
        scales = new double[widest];
        block = new double[widest * Bernstein.MostCoefficients];

        (PointTerm Term, double Price)[] priced =
        [
            .. problem.PointCost.Terms.Select(term => (term, term.Coefficient)),
            .. problem.PointRows.SelectMany((row, r) => row.Terms.Select(term => (term, -prices.Multipliers[r] * term.Coefficient))),
        ];
        pointPrices = priced.Where(pair => pair.Term.Unknown.Kind == UnknownKind.State).ToLookup(pair => pair.Term.Time);
        foreach ((PointTerm term, double price) in priced.Where(pair => pair.Term.Unknown.Kind == UnknownKind.Choice))
            atNode[reading.SignalOf(term.Unknown)].Add(price, Math.Abs(price));

        double peak = prices.Costates.Concat(prices.Densities).Select(curve => curve.Largest)
            .Concat(prices.Multipliers.Select(Math.Abs)).Append(0).Max();
        Floor = isRay ? DataScale.FloorShare * peak : reading.Costs.Floor(peak);
        floors = [.. sizes.Select(_ => Floor)];
        foreach ((int signal, int datum) in reading.Rates.Concat(reading.Rows).SelectMany(line => line.Entries))
        {
            // A control that acts only weakly has only small terms, and gets no more tolerance than they do.
            if (signal >= reading.States && reading.Data[datum].Largest is > 0 and var coefficient)
                floors[signal] = Math.Min(floors[signal], Floor * coefficient);
        }
        rowFloors = [.. reading.Rows.Select(row => Floor / reading.Strongest(row))];
        rowSizes = [.. reading.Rows.Select(row => row.Entries.Sum(entry => reading.Data[entry.Datum].Largest * sizes[entry.Signal]))];
    }

    private double Floor { get; }

    /// <summary>The audit, read as a maximisation, with each signal's residual charged at the given size.</summary>
    public static Audit Of(DynamicReading reading, DynamicPrices prices, double[] sizes) =>
        new PriceAudit(reading, prices, sizes, isRay: false).Run();

    /// <summary>The sizes at which residuals are charged: those that a plan reaches, or else typical ones.</summary>
    public static double[] SizesOf(DynamicReading reading, DynamicPlan? plan)
    {
        double[] sizes = plan is null
            ? [.. Enumerable.Repeat(reading.Amounts.Typical, reading.Signals)]
            : [.. DynamicReading.SignalsOf(plan).Select(signal => signal.Largest)];
        double least = reading.Amounts.Floor(PolynomialSum.Largest(sizes));
        return [.. sizes.Select(size => Math.Max(size, least))];
    }

    /// <summary>
    /// The audit for a problem without costs. With no plan to go by, residuals are charged at the largest ordinary amount.
    /// </summary>
    public static Audit OfRay(DynamicReading reading, DynamicPrices ray)
    {
        double size = reading.Amounts.Ordinary > 0 ? reading.Amounts.Ordinary : Math.Max(1, reading.Amounts.Largest);
        return new PriceAudit(reading, ray, [.. Enumerable.Repeat(size, reading.Signals)], isRay: true).Run();
    }

    private Audit Run()
    {
        double[] grid = reading.Grid([.. prices.Costates, .. prices.Densities], impulses.Select(impulse => impulse.Time));
        for (int k = 0; k < grid.Length; k++)
        {
            if (k > 0)
                AddSide(grid[k], ImpulseSide.Before);
            if (k + 1 < grid.Length)
            {
                data.MoveTo(grid[k], grid[k + 1]);
                costates.MoveTo(grid[k], grid[k + 1]);
                densities.MoveTo(grid[k], grid[k + 1]);
                discounting.MoveTo(grid[k], grid[k + 1]);
            }
            InspectNode(grid[k]);
            if (k + 1 < grid.Length)
                InspectWindow(grid[k], grid[k + 1]);
        }
        for (int signal = reading.FirstChoice; signal < sizes.Length; signal++)
            Settle(signal, problem.Horizon, weight: 1);
        InspectMultipliers();
        return new(0 - bound.Value, bound.Terms, [cones.Worst, controls.Worst, states.Worst])
        {
            Doubt = doubt + bound.Rounding,
            Stake = ZeroFloor.Stake(
                bound.Value,
                Math.Min(bound.Terms, ZeroFloor.MostTurnover(reading.Amounts, reading.Costs)),
                Floor * reading.Amounts.Typical),
        };
    }

    /// <summary>
    /// Completes a node, whose side before has been added: the jump of each costate must be what the instant's prices make it.
    /// </summary>
    private void InspectNode(double time)
    {
        double weight = discounting.At(time);
        ReadOnlySpan<Lump> lumps = reading.Lumps.Contains(time) ? [.. reading.Lumps[time]] : default(Lump[]);

        // A lump is worth the costate just after it, which is what the side after adds to the residual.
        foreach (Lump lump in lumps)
            Gain(-weight * lump.Amount * atNode[lump.State].Value);
        if (time < problem.Horizon)
            AddSide(time, ImpulseSide.After);
        AddPointPrices(time, ImpulseSide.After);
        foreach (Lump lump in lumps)
            Gain(weight * lump.Amount * atNode[lump.State].Value);
        AddPointPrices(time, ImpulseSide.Before);
        for (int i = 0; i < reading.States; i++)
        {
            if (time == 0 && problem.States[i].Initial is { } initial)
            {
                Gain(initial * atNode[i].Value);
                atNode[i] = default;
            }
            Settle(i, time, weight);
        }
    }

    private void AddPointPrices(double time, ImpulseSide side)
    {
        if (!pointPrices.Contains(time))
            return;
        foreach ((PointTerm term, double price) in pointPrices[time].Where(pair => pair.Term.Side == side))
            atNode[term.Unknown.Index].Add(price / discounting.At(time), Math.Abs(price) / discounting.At(time));
    }

    /// <summary>Adds the costates and the impulses on one side of a node, from the window on that side.</summary>
    private void AddSide(double time, ImpulseSide side)
    {
        Index end = side == ImpulseSide.After ? 0 : ^1;
        double weight = discounting.At(time);
        for (int i = 0; i < reading.States; i++)
            atNode[i].Add((side == ImpulseSide.After ? 1 : -1) * costates[i][end], Math.Abs(costates[i][end]));
        bool reachesControls = false;
        while (IsNext(time, side))
        {
            int constraint = constraintOf[impulses[nextImpulse].Row], first = firstRows[constraint];
            Cone cone = problem.Constraints[constraint].Cone;
            Span<double> mass = masses.AsSpan(0, cone.Size);
            mass.Clear();
            for (; IsNext(time, side) && constraintOf[impulses[nextImpulse].Row] == constraint; nextImpulse++)
                mass[impulses[nextImpulse].Row - first] += impulses[nextImpulse].Mass;
            for (int r = 0; r < mass.Length; r++)
            {
                scales[r] = Math.Max(Math.Abs(mass[r]), rowFloors[first + r]);
                if (mass[r] == 0)
                    continue;
                Line row = reading.Rows[first + r];
                Gain(-weight * mass[r] * data[row.Offset][end]);
                foreach ((int signal, int datum) in row.Entries)
                {
                    double price = -mass[r] * data[datum][end] * (signal < reading.FirstChoice ? 1 : weight);
                    atNode[signal].Add(price, Math.Abs(price));
                    reachesControls |= signal >= reading.States && signal < reading.FirstChoice;
                }
            }
            doubt += weight * WorthOf(cones.Check(cone.Dual(), mass, scales.AsSpan(0, cone.Size), constraint, time), first, cone.Size);
        }
        for (int signal = reading.States; reachesControls && signal < reading.FirstChoice; signal++)
            Settle(signal, time, weight);
    }

    private bool IsNext(double time, ImpulseSide side) =>
        nextImpulse < impulses.Length && impulses[nextImpulse].Time == time && impulses[nextImpulse].Side == side;

    /// <summary>Judges and clears a residual that is a single number.</summary>
    private void Settle(int signal, double time, double weight)
    {
        Judge(signal, Math.Abs(atNode[signal].Value), Math.Max(atNode[signal].Terms, floors[signal]), time, weight);
        atNode[signal] = default;
    }

    private void Judge(int signal, double residual, double scale, double time, double weight)
    {
        if (residual == 0)
            return;
        if (signal >= reading.States && signal < reading.FirstChoice)
            controls.Note(residual / scale, signal - reading.States, time);
        else
            states.Note(residual / scale, signal < reading.States ? signal : signal - problem.Controls.Length, time);
        doubt += weight * residual * sizes[signal];
    }

    private void InspectWindow(double from, double to)
    {
        foreach (PolynomialSum residual in residuals)
            residual.Clear();
        Gain(discounting.Integral(data[reading.Cost.Offset]));
        foreach ((int signal, int datum) in reading.Cost.Entries)
            residuals[signal].Add(1, data[datum]);
        for (int i = 0; i < reading.States; i++)
            Charge(reading.Rates[i], 1, costates[i]);
        for (int r = 0; r < reading.Rows.Length; r++)
            Charge(reading.Rows[r], -1, densities[r]);
        for (int r = reading.FirstSquare; r < reading.Rows.Length; r++)
            Gain(-discounting.Integral(densities[r], densities[r]) / 4);
        for (int c = 0; c < firstRows.Length; c++)
            InspectDensity(c, from, to);

        for (int signal = 0; signal < residuals.Length; signal++)
        {
            PolynomialSum residual = residuals[signal];
            if (signal >= reading.FirstChoice)
            {
                atNode[signal].Add(discounting.Integral(residual.Coefficients), discounting.Total * residual.Terms);
                continue;
            }
            double least = signal < reading.States ? AddSlope(signal, to - from) : floors[signal];
            Judge(signal, PolynomialSum.Largest(residual.Coefficients), Math.Max(residual.Terms, least), from, discounting.Total);
        }
    }

    /// <summary>Adds a form, times a price, to the bound and to the residuals.</summary>
    private void Charge(Line line, double sign, ReadOnlySpan<double> price)
    {
        if (price is [0])
            return;
        Gain(sign * discounting.Integral(data[line.Offset], price));
        foreach ((int signal, int datum) in line.Entries)
            residuals[signal].AddProduct(sign, data[datum], price);
    }

    /// <summary>Adds P' − ρP to a state's residual, and returns the least that its terms count for.</summary>
    private double AddSlope(int state, double length)
    {
        ReadOnlySpan<double> costate = costates[state];
        int degree = costate.Length - 1;
        if (problem.Discount != 0)
            residuals[state].Add(-problem.Discount, costate);
        if (degree > 0)
        {
            Span<double> slope = stackalloc double[degree];
            for (int k = 0; k < degree; k++)
                slope[k] = costate[k + 1] - costate[k];
            residuals[state].Add(degree / length, slope);
        }
        double size = PolynomialSum.Largest(costate);
        return Math.Max(size, floors[state]) / problem.Horizon + DifferenceNoise * size * (degree + 1) / length;
    }

    private void InspectDensity(int constraint, double from, double to)
    {
        Cone cone = problem.Constraints[constraint].Cone;
        int first = firstRows[constraint], count = 1;
        if (cone.Kind == ConeKind.Zero || (cone.IsLinear && Bernstein.IsNonnegative(densities[first])))
            return;
        for (int r = 0; r < cone.Size; r++)
            count = Math.Max(count, densities[first + r].Length);
        Span<double> rows = block.AsSpan(0, cone.Size * count);
        rows.Clear();
        for (int r = 0; r < cone.Size; r++)
        {
            Bernstein.Add(1, densities[first + r], rows.Slice(r * count, count));
            scales[r] = Math.Max(PolynomialSum.Largest(densities[first + r]), rowFloors[first + r]);
        }
        double share = cones.Check(cone.Dual(), rows, scales.AsSpan(0, cone.Size), constraint, from, to);
        doubt += discounting.Total * WorthOf(share, first, cone.Size);
    }

    /// <summary>What prices that miss their cone by a share of the present scales may gain on the rows that they price.</summary>
    private double WorthOf(double share, int first, int count)
    {
        double worth = 0;
        for (int r = 0; r < count && share != 0; r++)
            worth += share * scales[r] * (rowSizes[first + r] + PolynomialSum.Largest(data[reading.Rows[first + r].Offset]));
        return worth;
    }

    private void InspectMultipliers()
    {
        Gain(problem.PointCost.Offset);
        foreach ((PointForm row, double multiplier) in problem.PointRows.Zip(prices.Multipliers))
            Gain(-multiplier * row.Offset);
        foreach (double multiplier in prices.Multipliers[^problem.PointSquares.Length..])
            Gain(-multiplier * multiplier / 4);
        int first = 0;
        foreach ((int index, (_, Cone cone, PointForm[] rows)) in problem.Conditions.Index())
        {
            double[] own = prices.Multipliers[first..(first += cone.Size)];
            for (int r = 0; r < own.Length; r++)
            {
                double strongest = rows[r].Terms.Select(term => Math.Abs(term.Coefficient)).Where(size => size > 0).DefaultIfEmpty(1).Max();
                scales[r] = Math.Max(Math.Abs(own[r]), Floor / strongest);
            }
            double share = cones.Check(cone.Dual(), own, scales.AsSpan(0, own.Length), problem.Constraints.Length + index, problem.Horizon);
            for (int r = 0; r < own.Length; r++)
            {
                double terms = rows[r].Terms.Sum(term => Math.Abs(term.Coefficient) * sizes[reading.SignalOf(term.Unknown)]);
                doubt += share * scales[r] * (terms + Math.Abs(rows[r].Offset));
            }
        }
    }

    private void Gain(double amount) => bound.Add(amount, Math.Abs(amount));
}
