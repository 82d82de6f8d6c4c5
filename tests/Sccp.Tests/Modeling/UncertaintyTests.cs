using MathNet.Numerics.Distributions;
using static Sccp.Tests.Modeling.Samples;

namespace Sccp.Tests.Modeling;

/// <summary>Plays robust plans against samples of their sets, with arithmetic that shares nothing with the counterparts.</summary>
public class UncertaintyTests
{
    private const double Horizon = 5;

    private static readonly SolverOptions Close = Tight with { Gap = 1e-5 };
    private static readonly double[][] G = [[-1, 0], [0, -1]], F = [[1, 2], [2, 1]], H = [[1, 1]];
    private static readonly double[] Alpha = [1, 2], A = [0.1, 0], B = [1];

    private static readonly Dictionary<string, double[][][]> MatrixDirections = new()
    {
        ["F"] = [[[0.3, 0], [0, 0.2]], [[0, 0.4], [0.1, 0]], [[0.1, -0.2], [-0.2, 0.1]]],
        ["G"] = [[[0.1, 0.05], [0, 0]], [[0, 0.1], [0.05, 0.2]], [[-0.1, 0.1], [0.1, -0.1]]],
        ["H"] = [[[0.2, 0]], [[0, 0.1]], [[0.1, -0.15]]],
    };

    private static readonly Dictionary<string, Schedule[]> VectorDirections = new()
    {
        ["alpha"] = [Schedule.Constant(0.1, 0), new([0, 2], [[0, 0.2], [0.1, -0.1]]), Schedule.Constant(-0.2, 0.1)],
        ["a"] = [Schedule.Constant(0.03, 0), Schedule.Constant(0.04, 0.02), Schedule.Constant(-0.02, 0.05)],
        ["a changing"] = [new([0, 2], [[0.1, 0], [-0.1, 0.1]]), Schedule.Constant(0.04, 0.02), Schedule.Constant(0, -0.05)],
        ["b"] = [Schedule.Constant(0.05), new([0, 3], [[0], [0.1]]), Schedule.Constant(-0.02)],
    };

    private static readonly Dictionary<string, (UncertaintySet Set, double[][] Points)> Sets = new()
    {
        ["ellipsoid"] = (UncertaintySet.Ellipsoid(0.8), Sphere(3, 0.8)),
        ["box"] = (UncertaintySet.Box(0.7), Lattice([-0.7, 0, 0.3, 0.7], None)),
        ["budget 0.6"] = (UncertaintySet.Budget(0.6), Lattice([-0.6, -0.2, 0, 0.2, 0.6], 0.6)),
        ["budget 1.5"] = (UncertaintySet.Budget(1.5), Lattice([-1, -0.5, 0, 0.5, 1], 1.5)),
        ["budget 4"] = (UncertaintySet.Budget(4), Lattice([-1, 0, 1], 4)),
    };

    public static TheoryData<string> SetNames => [.. Sets.Keys];

    public static IEnumerable<object[]> Combinations =>
        from data in new[] { "F", "G", "H", "alpha", "a", "a changing", "b", "F,G,H,alpha,a,b" }
        from set in Sets.Keys
        select new object[] { data, set };

    [Theory]
    [MemberData(nameof(Combinations))]
    public void A_robust_plan_holds_for_all_samples_and_is_tight_for_some(string data, string set)
    {
        string[] uncertain = data.Split(',');
        Result result = Formulation.Of(Nominal(), uncertain.Select(datum => Doubt(datum, Sets[set].Set))).Solved(Close);

        double[] times = [.. result.Times.Distinct().Zip(result.Times.Distinct().Skip(1), (a, b) => (a + b) / 2).Append(Horizon)];
        double[] balance = [.. times.SelectMany(t => new[] { Worst(false, 0, t), Worst(false, 1, t) })];
        double[] capacity = [.. times.Select(t => Worst(true, 0, t))];
        Assert.InRange(balance.Min(), -1e-5, 3e-3);
        Assert.InRange(capacity.Min(), -1e-5, 3e-3);

        // The sets are independent, so a row's worst case is the sum of the worst that each can do to it.
        double Worst(bool onRates, int row, double t)
        {
            double[] u = [.. result.Rates.Select(c => c.At(t))], x = [.. result.Levels.Select(c => c.At(t))];
            double[] total = [.. result.Rates.Select(c => Integral(c.Times, i => c.Values[i], t))];
            double Move(string datum, int j) => datum switch
            {
                "F" or "G" or "H" => -Dot(MatrixDirections[datum][j][row], datum == "F" ? x : datum == "G" ? total : u),
                "alpha" or "b" => VectorDirections[datum][j].At(t)[row],
                _ => Integral([.. VectorDirections[datum][j].Times, Horizon], i => VectorDirections[datum][j].Values[i][row], t),
            };
            double nominal = onRates ? B[row] - Dot(H[row], u) : Alpha[row] + A[row] * t - Dot(G[row], total) - Dot(F[row], x);
            return nominal + uncertain.Where(datum => datum is "H" or "b" == onRates)
                .Select(datum => new[] { Move(datum, 0), Move(datum, 1), Move(datum, 2) })
                .Sum(moves => Sets[set].Points.Min(y => Dot(y, moves)));
        }
    }

    [Theory]
    [MemberData(nameof(SetNames))]
    public void A_robust_network_fits_its_machines_for_all_samples_and_fills_them_for_some(string set)
    {
        Network line = Line(mill: new Steps([0, 99], [1, None]));
        line.Robust = Sets[set].Set;
        Result result = line.Formulate().Solved(Close);
        double Peak(Func<double[], double[], double> load) => result.Times.Where(t => t < 99)
            .Select(t => result.Rates.Select(rate => rate.At(t)).ToArray())
            .Max(u => Sets[set].Points.Max(y => load(u, y)));

        Assert.InRange(Peak((u, y) => 0.4 * (1 + 0.25 * y[0]) * u[0] + 0.2 * (1 + 0.3 * y[2]) * u[2]), 0.999, 1 + 1e-6);
        Assert.InRange(Peak((u, y) => 0.8 * (1 + 0.1 * y[1]) * u[1]), 0.999, 1 + 1e-6);
    }

    [Theory]
    [InlineData("F,G,H,alpha,a,b", "box")]
    [InlineData("F,G,H,alpha,a,b", "budget 1.5")]
    [InlineData("alpha,a,b", "ellipsoid")]
    public void Polyhedral_sets_and_uncertain_vectors_stay_linear(string data, string set)
    {
        Problem robust = Formulation.Of(Nominal(), data.Split(',').Select(datum => Doubt(datum, Sets[set].Set))).Problem;
        Assert.All([.. robust.K1, .. robust.K2, .. robust.K3, .. robust.K4], (Cone cone) => Assert.True(cone.IsLinear));
    }

    [Fact]
    public void A_free_control_is_protected_on_both_sides()
    {
        // u ≥ −1 with a coefficient of 1 ± 0.25 leaves u ≥ −0.8.
        var problem = new Problem(
            2, h: SparseMatrix.Diagonal(-1), b: Schedule.Constant(1), gamma: Schedule.Constant(-1), k3: [Cone.Free(1)]);
        Formulation.Of(problem, Uncertainty.OfH(UncertaintySet.Box(), SparseMatrix.Diagonal(0.25))).Reaches(1.6);
    }

    [Fact]
    public void An_uncertain_speed_limit_becomes_semidefinite_and_is_tight()
    {
        SparseMatrix[] skews = [SparseMatrix.FromRows([0, 0], [0.3, 0], [0, 0]), SparseMatrix.FromRows([0, 0], [0, 0.1], [0.1, 0.2])];
        Formulation robust = Formulation.Of(
            Travel(Cone.SecondOrder(3)),
            Uncertainty.OfH(UncertaintySet.Ellipsoid(1.5), skews),
            Uncertainty.OfB(UncertaintySet.Box(), Schedule.Constant(0.1, 0, 0)));
        Assert.Equal([Cone.Semidefinite(5)], robust.Problem.K2.AsEnumerable());

        Result result = robust.Solved();
        double u = result.Rates["u1"].At(0), v = result.Rates["u2"].At(0);
        double fastest = Sphere(2, 1.5).Max(y => double.Hypot(u - 0.3 * y[0] * u - 0.1 * y[1] * v, v - y[1] * (0.1 * u + 0.2 * v)));
        Assert.InRange(fastest, 0.9 - 1e-4, 0.9 + 1e-6);
    }

    [Fact]
    public void An_uncertain_position_adds_its_radius_to_the_distance()
    {
        var doubt = Uncertainty.OfAlpha(UncertaintySet.Ellipsoid(0.5), Schedule.Constant(0, 1, 0), Schedule.Constant(0, 0, 1));
        Formulation.Of(Travel(Cone.SecondOrder(3)), doubt).Reaches(12.5 + 0.5 * 7);
    }

    [Fact]
    public void What_has_no_exact_counterpart_is_refused_with_the_reason()
    {
        UncertaintySet ball = UncertaintySet.Ellipsoid();
        Problem travel = Travel(Cone.SecondOrder(3));
        Schedule tail = Schedule.Constant(0, 1, 0);
        Refused("an equality", () => Formulation.Of(Line().Formulate().Problem, Uncertainty.OfA(ball, tail)));
        Refused("both the head and the tail", () => Formulation.Of(travel, Uncertainty.OfB(ball, tail, Schedule.Constant(1, 0, 0))));
        Refused("only for an ellipsoid", () => Formulation.Of(travel, Uncertainty.OfB(UncertaintySet.Box(), tail)));
        Refused("second set", () => Formulation.Of(travel, Uncertainty.OfA(ball, tail), Uncertainty.OfAlpha(ball, tail)));
        Refused("Exponential", () => Formulation.Of(Travel(Cone.Exponential), Uncertainty.OfB(ball, tail)));
        Refused("is 1 by 1, but G is 3 by 2", () => Formulation.Of(travel, Uncertainty.OfG(ball, SparseMatrix.Identity(1))));
        Refused("is empty", () => Formulation.Of(travel, Uncertainty.OfG(ball)));
        Assert.Throws<ArgumentOutOfRangeException>("radius", () => UncertaintySet.Box(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("budget", () => UncertaintySet.Budget(-1));
    }

    private static Problem Nominal() => new(
        Horizon, SparseMatrix.FromRows(G), SparseMatrix.FromRows(F), SparseMatrix.FromRows(H), Schedule.Constant(Alpha),
        Schedule.Constant(A), Schedule.Constant(B), gamma: Schedule.Constant(-0.5, -0.3), d: Schedule.Constant(1, 1.2));

    /// <summary>Go from (3, 4) to the origin, with the velocity in a cone, for the least integral of the distance.</summary>
    private static Problem Travel(Cone velocity)
    {
        var moves = SparseMatrix.FromRows([0, 0], [-1, 0], [0, -1]);
        return new(
            7, moves, SparseMatrix.FromRows([-1], [0], [0]), moves, Schedule.Constant(0, 3, 4), b: Schedule.Constant(1, 0, 0),
            d: Schedule.Constant(1), k1: [Cone.SecondOrder(3)], k2: [velocity], k3: [Cone.Free(2)], sense: Sense.Minimize);
    }

    private static Uncertainty Doubt(string datum, UncertaintySet set) => datum switch
    {
        "F" => Uncertainty.OfF(set, MatrixDirections[datum].Select(SparseMatrix.FromRows)),
        "G" => Uncertainty.OfG(set, MatrixDirections[datum].Select(SparseMatrix.FromRows)),
        "H" => Uncertainty.OfH(set, MatrixDirections[datum].Select(SparseMatrix.FromRows)),
        "alpha" => Uncertainty.OfAlpha(set, VectorDirections[datum]),
        "b" => Uncertainty.OfB(set, VectorDirections[datum]),
        _ => Uncertainty.OfA(set, VectorDirections[datum]),
    };

    /// <summary>The points of a grid that fit a budget. The grids are chosen to hold every extreme point.</summary>
    private static double[][] Lattice(double[] values, double budget) =>
    [
        .. from a in values
           from b in values
           from c in values
           where Math.Abs(a) + Math.Abs(b) + Math.Abs(c) <= budget + 1e-12
           select new[] { a, b, c },
    ];

    private static double[][] Sphere(int dimension, double radius) =>
    [
        .. Normal.Samples(new Random(5), 0, 1).Chunk(dimension).Take(4000)
            .Select(y => Array.ConvertAll(y, entry => radius * entry / Math.Sqrt(Dot(y, y)))),
    ];

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private static double Integral(IReadOnlyList<double> times, Func<int, double> value, double end) =>
        Enumerable.Range(0, times.Count - 1).Sum(i => value(i) * Math.Max(0, Math.Min(end, times[i + 1]) - times[i]));
}
