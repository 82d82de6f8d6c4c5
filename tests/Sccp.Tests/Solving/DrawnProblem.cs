namespace Sccp.Tests.Solving;

/// <summary>
/// A seeded problem, built around a feasible plan and feasible prices, so that its optimum is known to lie between their values.
/// </summary>
internal sealed class DrawnProblem
{
    public static readonly ConeKind[] Linear =
        [ConeKind.Nonnegative, ConeKind.Nonnegative, ConeKind.Nonnegative, ConeKind.Zero, ConeKind.Free];

    public static readonly ConeKind[] AllKinds = [.. Enum.GetValues<ConeKind>(), ConeKind.Nonnegative];

    private readonly Random random;
    private readonly double onBoundary;

    /// <summary>Draws a problem. A share of the known point's linear entries may be zero, which can leave it with no interior.</summary>
    public DrawnProblem(int seed, ConeKind[] kinds, int mostPeriods = 4, double onBoundary = 0, int size = 3)
    {
        (random, this.onBoundary) = (new(seed), onBoundary);
        Cone[] k1 = Cones(kinds, 1, size), k2 = Cones(kinds, 0, size), k3 = Cones(kinds, 1, size), k4 = Cones(kinds, 0, size);
        SparseMatrix g = Matrix(k1, k3), f = Matrix(k1, k4), h = Matrix(k2, k3);
        double horizon = 1 + 4 * random.NextDouble();
        double[] times = [0, .. Enumerable.Range(1, random.Next(mostPeriods)).Select(_ => horizon * random.NextDouble()).Order()];
        double[] lengths = [.. times.Select((time, k) => (k + 1 < times.Length ? times[k + 1] : horizon) - time)];

        List<double[]> alpha = [], a = [], b = [], gamma = [], c = [], d = [];
        List<(double[] U, double[] X, double[] P, double[] Q)> known = [];
        double[] drifted = new double[g.Rows];
        foreach (double length in lengths)
        {
            (double[] u, double[] x, double[] first, double[] last) = (Point(k3), Point(k4), Point(k1), Point(k1));
            alpha.Add(Sum(Times(f, x), first, Scaled(-1, drifted)));
            a.Add(Sum(Times(g, u), Scaled(1 / length, last), Scaled(-1 / length, first)));
            b.Add(Sum(Times(h, u), Point(k2)));
            drifted = Sum(drifted, last, Scaled(-1, first));
            known.Add((u, x, Point(Dual(k1)), Point(Dual(k2))));
        }
        drifted = new double[g.Columns];
        for (int k = times.Length - 1; k >= 0; k--)
        {
            (double[] first, double[] last) = (Point(Dual(k3)), Point(Dual(k3)));
            gamma.Insert(0, Sum(Times(h.Transpose(), known[k].Q), Scaled(-1, last), drifted));
            c.Insert(0, Sum(Times(g.Transpose(), known[k].P), Scaled(-1 / lengths[k], first), Scaled(1 / lengths[k], last)));
            d.Insert(0, Sum(Times(f.Transpose(), known[k].P), Scaled(-1, Point(Dual(k4)))));
            drifted = Sum(drifted, first, Scaled(-1, last));
        }
        Problem = new(
            horizon, g, f, h, new(times, alpha), new(times, a), new(times, b), new(times, gamma), new(times, c), new(times, d),
            k1, k2, k3, k4);

        // Each time is given twice, so that x and q can jump there.
        double[] doubled = [.. times.SelectMany((time, k) => new[] { time, k + 1 < times.Length ? times[k + 1] : horizon })];
        Series Twice(Func<int, double[]> of, int less) => new(Enumerable.Range(0, doubled.Length - less).Select(i => of(i / 2)));
        Known = new()
        {
            Status = SolveStatus.Feasible,
            Primal = new(doubled, Twice(k => known[k].U, 1), Twice(k => known[k].X, 0)),
            Dual = new(doubled, Twice(k => known[k].P, 1), Twice(k => known[k].Q, 0), []),
        };
    }

    public Problem Problem { get; }

    /// <summary>The plan and the prices that the problem was built around.</summary>
    public Solution Known { get; }

    public static Cone[] Dual(IEnumerable<Cone> cones) => [.. cones.Select(cone => cone.Dual())];

    public static double[] Times(SparseMatrix matrix, double[] v)
    {
        double[] product = new double[matrix.Rows];
        foreach (var (row, column, value) in matrix.Entries)
            product[row] += value * v[column];
        return product;
    }

    private static double[] Scaled(double factor, double[] v) => [.. v.Select(entry => factor * entry)];

    private static double[] Sum(params double[][] terms) => [.. terms[0].Select((_, i) => terms.Sum(term => term[i]))];

    private double Signed() => 2 * random.NextDouble() - 1;

    private double Positive() => 0.1 + random.NextDouble();

    private Cone[] Cones(ConeKind[] kinds, int fewest, int size) =>
    [
        .. Enumerable.Range(0, random.Next(fewest, 4)).Select(_ => kinds[random.Next(kinds.Length)] switch
        {
            ConeKind.Zero => Cone.Zero(random.Next(1, size)),
            ConeKind.Free => Cone.Free(random.Next(1, size)),
            ConeKind.Nonnegative => Cone.Nonnegative(random.Next(1, size + 1)),
            ConeKind.SecondOrder => Cone.SecondOrder(random.Next(1, size + 2)),
            ConeKind.RotatedSecondOrder => Cone.RotatedSecondOrder(random.Next(2, size + 2)),
            ConeKind.Semidefinite => Cone.Semidefinite(random.Next(1, size + 1)),
            ConeKind.Exponential => Cone.Exponential,
            ConeKind.DualExponential => Cone.DualExponential,
            ConeKind.Power => Cone.Power(0.5 + 0.4 * Signed()),
            _ => Cone.DualPower(0.5 + 0.4 * Signed()),
        }),
    ];

    private SparseMatrix Matrix(Cone[] rows, Cone[] columns)
    {
        (int height, int width) = (rows.Sum(cone => cone.Size), columns.Sum(cone => cone.Size));
        double density = 0.2 + 0.6 * random.NextDouble();
        return SparseMatrix.FromEntries(
            height,
            width,
            Enumerable.Range(0, height * width).Where(_ => random.NextDouble() < density)
                .Select(k => new MatrixEntry(k / width, k % width, Math.Sign(Signed()) * Positive())));
    }

    private double[] Point(Cone[] cones) => [.. cones.SelectMany(Point)];

    private double[] Point(Cone cone)
    {
        double[] v = [.. Enumerable.Range(0, cone.Size).Select(_ => Signed())];
        (double first, double second, double e) = (Positive(), Positive(), cone.Exponent);
        return cone.Kind switch
        {
            ConeKind.Zero => new double[cone.Size],
            ConeKind.Free => v,
            ConeKind.Nonnegative => [.. v.Select(_ => random.NextDouble() < onBoundary ? 0 : Positive())],
            ConeKind.SecondOrder => [first + Math.Sqrt(v[1..].Sum(x => x * x)), .. v[1..]],
            ConeKind.RotatedSecondOrder => [first, second + v[2..].Sum(x => x * x) / (2 * first), .. v[2..]],
            ConeKind.Semidefinite => DiagonallyDominant(v, cone.Order),
            ConeKind.Exponential => [first * v[0], first, second + first * Math.Exp(v[0])],
            ConeKind.DualExponential => [-first, first * v[0], second + first * Math.Exp(-v[0] - 1)],
            ConeKind.Power => [first, second, 0.9 * v[0] * Math.Pow(first, e) * Math.Pow(second, 1 - e)],
            _ => [e * first, (1 - e) * second, 0.9 * v[0] * Math.Pow(first, e) * Math.Pow(second, 1 - e)],
        };
    }

    private double[] DiagonallyDominant(double[] packed, int order)
    {
        for (int j = 0, k = 0; j < order; k += order - j++)
            packed[k] = Positive() + (order - 1) / Math.Sqrt(2);
        return packed;
    }
}
