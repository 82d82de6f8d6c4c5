using Sccp.Problems;

namespace Sccp.Preparation;

/// <summary>
/// The problem of the least violation: every constraint may miss its cone by a share s ≥ 0 of its natural size, and s is minimised. It
/// always has a plan. Prices that hold s above zero are a proof that the given problem has none.
/// </summary>
internal sealed class Elastic
{
    private readonly DynamicProblem given;
    private readonly double[] sizes;

    public Elastic(DynamicProblem given)
    {
        this.given = given;
        DynamicProblem local = new Localization(given).Problem;
        NaturalSizes natural = NaturalSizes.Guess(local);
        sizes =
        [
            .. local.Constraints.Select(constraint => Largest(constraint.Rows.SelectMany(row => row.Terms).Select(natural.SizeOf))),
            .. local.Conditions.Take(given.Conditions.Length)
                .Select(condition => Largest(condition.Rows.SelectMany(row => row.Terms).Select(natural.SizeOf))),
        ];
        var share = Unknown.Choice(given.Choices.Length);
        Problem = new()
        {
            Horizon = given.Horizon,
            Discount = given.Discount,
            States = given.States,
            Controls = given.Controls,
            Choices = [.. given.Choices, "violation"],
            Lumps = given.Lumps,
            Constraints =
            [
                .. given.Constraints.SelectMany((constraint, c) =>
                    Signs(constraint.Cone).Select(sign => Relaxed(constraint, sign, sizes[c]))),
            ],
            Conditions =
            [
                .. given.Conditions.SelectMany((condition, c) =>
                    Signs(condition.Cone).Select(sign => RelaxedOnce(condition, sign, sizes[given.Constraints.Length + c]))),
                new("violation", Cone.Nonnegative(1), new PointForm([new(share, 1)])),
            ],
            PointCost = new([new(share, 1)]),
        };

        PathConstraint Relaxed(PathConstraint constraint, double sign, double size) => new(
            constraint.Name,
            Widened(constraint.Cone),
            [.. constraint.Rows.Select(row => row.Scaled(sign)).Zip(Inward(constraint.Cone), (row, inward) =>
                inward == 0 ? row : row with { Terms = [.. row.Terms, new(share, inward * size)] })]);

        PointConstraint RelaxedOnce(PointConstraint condition, double sign, double size) => new(
            condition.Name,
            Widened(condition.Cone),
            [.. condition.Rows.Zip(Inward(condition.Cone), (row, inward) => new PointForm(
                [.. row.Terms.Select(term => term with { Coefficient = sign * term.Coefficient }), new(share, inward * size)],
                sign * row.Offset))]);

        static double Largest(IEnumerable<double> terms) => terms.Where(size => size > 0).DefaultIfEmpty(1).Max();
    }

    public DynamicProblem Problem { get; }

    /// <summary>The natural size of each of the given problem's constraints, and then of each condition.</summary>
    public IReadOnlyList<double> Sizes => sizes;

    /// <summary>Prices of <see cref="Problem"/> as prices of the given one, with none on its squares.</summary>
    public DynamicPrices Restore(DynamicPrices prices)
    {
        (int Row, double Sign)[] pathRows = Origins(given.Constraints.Select(constraint => constraint.Cone));
        (int Row, double Sign)[] pointRows = Origins(given.Conditions.Select(condition => condition.Cone));
        double[] multipliers = new double[given.PointRows.Count()];
        foreach (((int row, double sign), double multiplier) in pointRows.Zip(prices.Multipliers))
            multipliers[row] += sign * multiplier;

        var zero = new PiecewisePolynomial.Builder();
        double[] times = prices.Costates.Concat(prices.Densities).FirstOrDefault()?.Times ?? [0, given.Horizon];
        for (int piece = 1; piece < times.Length; piece++)
            zero.Add([0]);
        PiecewisePolynomial[] densities =
        [
            .. pathRows.Zip(prices.Densities)
                .GroupBy(pair => pair.First.Row, pair => pair.Second.Scaled(pair.First.Sign))
                .Select(PiecewisePolynomial.Sum),
            .. Enumerable.Repeat(zero.Build(times), given.RunningSquares.Length),
        ];
        RowImpulse[] impulses =
        [
            .. prices.Impulses.Select(impulse =>
                impulse with { Row = pathRows[impulse.Row].Row, Mass = pathRows[impulse.Row].Sign * impulse.Mass }),
        ];
        return new(prices.Costates, densities, impulses, multipliers);
    }

    /// <summary>An equality becomes two inequalities.</summary>
    private static double[] Signs(Cone cone) => cone.Kind == ConeKind.Zero ? [1, -1] : [1];

    private static Cone Widened(Cone cone) => cone.IsLinear ? Cone.Nonnegative(1) : cone;

    /// <summary>For each relaxed row, the given row that it is a multiple of.</summary>
    private static (int Row, double Sign)[] Origins(IEnumerable<Cone> cones)
    {
        List<(int, double)> origins = [];
        int first = 0;
        foreach (Cone cone in cones)
        {
            origins.AddRange(Signs(cone).SelectMany(sign => Enumerable.Range(first, cone.Size).Select(row => (row, sign))));
            first += cone.Size;
        }
        return [.. origins];
    }

    /// <summary>A direction into a cone's interior.</summary>
    private static IEnumerable<double> Inward(Cone cone) => cone.Kind switch
    {
        ConeKind.Exponential or ConeKind.DualExponential => [-1, 1, 1],
        ConeKind.Semidefinite =>
            Enumerable.Range(0, cone.Order).SelectMany(j => Enumerable.Range(j, cone.Order - j).Select(i => i == j ? 1.0 : 0)),
        _ => Enumerable.Range(0, cone.Size).Select(row => row < (cone.Kind == ConeKind.SecondOrder ? 1 : 2) ? 1.0 : 0),
    };
}
