using Sccp.Problems;

namespace Sccp.Tests.Dynamics;

/// <summary>
/// Plays a plan's controls through the classical Runge-Kutta method, which shares nothing with the solver or the verifier.
/// </summary>
internal static class RungeKutta
{
    /// <summary>The plan's cost, the worst shortfall of any linear or second-order constraint, and the levels' worst departure.</summary>
    public static (double Cost, double Shortfall, double Departure) Play(DynamicProblem problem, DynamicPlan plan, double longestStep)
    {
        int count = problem.States.Length;
        double[] y = [.. problem.States.Select((state, i) => state.Initial ?? plan.Start[i]), 0];
        Dictionary<(double, ImpulseSide), double[]> seen = [];
        double shortfall = 0, departure = 0;
        double[] grid = [.. plan.Times.Union(problem.Breaks()).Order()];
        foreach ((int k, double from) in grid.Index())
        {
            seen[(from, ImpulseSide.Before)] = [.. y];
            foreach (Lump lump in problem.Lumps.Where(lump => lump.Time == from))
                y[lump.State] += lump.Amount;
            seen[(from, ImpulseSide.After)] = [.. y];
            if (k + 1 == grid.Length)
                break;
            double to = grid[k + 1];
            int steps = Math.Max(16, (int)Math.Ceiling((to - from) / longestStep));
            double h = (to - from) / steps;
            for (int step = 0; step < steps; step++)
            {
                double t = from + step * h;
                double[] k1 = Slope(t, y), k2 = Slope(t + h / 2, Moved(h / 2, k1));
                double[] k3 = Slope(t + h / 2, Moved(h / 2, k2)), k4 = Slope(t + h, Moved(h, k3));
                y = [.. y.Select((value, i) => value + h / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]))];
                foreach (PathConstraint constraint in problem.Constraints)
                    shortfall = Math.Max(shortfall, Shortfall(constraint.Cone, [.. constraint.Rows.Select(row => Value(row, t + h, y))]));
            }
            for (int i = 0; i < count; i++)
                departure = Math.Max(departure, Math.Abs(y[i] - plan.States[i].Before(to)));

            double[] Moved(double length, double[] slope) => [.. y.Select((value, i) => value + length * slope[i])];

            double[] Slope(double t, double[] levels) =>
            [
                .. problem.States.Select(state => Value(state.Rate, t, levels)),
                Math.Exp(-problem.Discount * t)
                    * (Value(problem.RunningCost, t, levels) + problem.RunningSquares.Sum(square => Math.Pow(Value(square, t, levels), 2))),
            ];

            double Value(PathForm form, double t, double[] levels) =>
                Inside(form.Offset, t) + form.Terms.Sum(term => Inside(term.Coefficient, t) * Read(term.Unknown, t, levels));

            double Read(Unknown unknown, double t, double[] levels) => unknown.Kind switch
            {
                UnknownKind.State => levels[unknown.Index],
                UnknownKind.Control => Inside(plan.Controls[unknown.Index], t),
                _ => plan.Choices[unknown.Index],
            };

            double Inside(PiecewisePolynomial curve, double t) => t == from ? curve.At(from) : curve.Before(Math.Min(t, to));
        }
        foreach (PointConstraint condition in problem.Conditions)
            shortfall = Math.Max(shortfall, Shortfall(condition.Cone, [.. condition.Rows.Select(Once)]));
        return (y[count] + Once(problem.PointCost) + problem.PointSquares.Sum(square => Math.Pow(Once(square), 2)), shortfall, departure);

        double Once(PointForm form) => form.Offset + form.Terms.Sum(term =>
            term.Coefficient * (term.Unknown.Kind == UnknownKind.Choice ? plan.Choices : seen[(term.Time, term.Side)])[term.Unknown.Index]);
    }

    private static double Shortfall(Cone cone, double[] rows) => cone.Kind switch
    {
        ConeKind.Zero => Math.Abs(rows[0]),
        ConeKind.Nonnegative => -rows[0],
        ConeKind.SecondOrder => Math.Sqrt(rows[1..].Sum(row => row * row)) - rows[0],
        _ => throw new NotSupportedException($"{cone} is not played."),
    };
}
