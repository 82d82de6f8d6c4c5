namespace Sccp.Files.Tests;

public sealed class CanonicalTests : Folder
{
    private const string Head = "kind: sccp\nhorizon: 10\n";

    [Fact]
    public void Every_key_reaches_its_place()
    {
        var expected = new Problem(
            10, SparseMatrix.FromRows([1, 2], [0, -3]), SparseMatrix.Diagonal(4, 5), SparseMatrix.FromRows([0, 6]),
            alpha: new([0, 10], [[1, 2], [0, 2]]), a: Schedule.Constant(7, 7), b: new([0, 4], [[1], [0.5]]),
            gamma: Schedule.Constant(8, 9), c: new([0, 2], [[3, 3], [1, -1]]), d: Schedule.Constant(-1, -2),
            k1: [Cone.Zero(1), Cone.Nonnegative(1)], k3: [Cone.SecondOrder(2)], k4: [Cone.Free(1), Cone.Free(1)],
            sense: Sense.Minimize, constant: 2.5);

        AssertSame(expected, Read(Head + """
            sense: minimize
            constant: 2.5
            G: [[1, 2], [0, -3]]
            F: {diagonal: [4, 5]}
            H: {rows: 1, columns: 2, entries: [[0, 1, 6]]}
            alpha: {times: [0, 10, 11], values: [[1, 2], [0, 2], [9, 9]]}
            a: 7
            b: {times: [0, 4], values: [1, 0.5]}
            gamma: [8, 9]
            c: {times: [0, 2], values: [3, [1, -1]]}
            d: [-1, -2]
            cones:
              K1: [{zero: 1}, {nonnegative: 1}]
              K3: [{soc: 2}]
              K4: [{free: 1, repeat: 2}]
            """).Problem);
    }

    [Fact]
    public void Every_block_is_read_and_gives_a_size_where_no_matrix_does()
    {
        Problem problem =
            Read(Head + "cones: {K3: [{rsoc: 4}, {psd: 3}, {exp: 3}, {dual_exp: 3}, {power: 0.3}, {dual_power: 0.6}]}").Problem;

        Assert.Equal(
            [Cone.RotatedSecondOrder(4), Cone.Semidefinite(3), Cone.Exponential, Cone.DualExponential, Cone.Power(0.3),
                Cone.DualPower(0.6)],
            problem.K3.ToArray());
        Assert.Equal(22, problem.ControlCount);
    }

    [Theory]
    [InlineData(".inf")]
    [InlineData("1e20")]
    [InlineData("1.0e+30")]
    [InlineData("Infinity")]
    [InlineData("none")]
    public void No_limit_has_many_spellings(string spelling) =>
        Assert.True(Read(Head + $"H: [[1], [1]]\nb: [{spelling}, 2]").Problem.B.At(0) is [>= Problem.NoLimit, 2]);

    [Fact]
    public void Uncertainty_is_what_the_library_builds()
    {
        var nominal = new Problem(10, SparseMatrix.FromRows([1, 0]), SparseMatrix.FromRows([1]), SparseMatrix.FromRows([1, 1]));
        Formulation expected = Formulation.Of(
            nominal,
            Uncertainty.OfF(UncertaintySet.Ellipsoid(2), SparseMatrix.FromRows([0.1])),
            Uncertainty.OfG(UncertaintySet.Box(), SparseMatrix.FromRows([0.2, 0])),
            Uncertainty.OfH(UncertaintySet.Budget(1.5), SparseMatrix.FromRows([0.3, 0]), SparseMatrix.FromRows([0, 0.4])),
            Uncertainty.OfA(UncertaintySet.Box(3), Schedule.Constant(0.5)),
            Uncertainty.OfB(UncertaintySet.Ellipsoid(), new Schedule([0, 5], [[0.6], [0.7]])),
            Uncertainty.OfAlpha(UncertaintySet.Box(), Schedule.Constant(0.8)));

        AssertSame(expected.Problem, Read(Head + """
            G: [[1, 0]]
            F: [[1]]
            H: [[1, 1]]
            uncertainty:
              - {of: F, set: ellipsoid, radius: 2, directions: [[[0.1]]]}
              - {of: G, set: box, directions: [[[0.2, 0]]]}
              - {of: H, set: budget, budget: 1.5, directions: [[[0.3, 0]], [[0, 0.4]]]}
              - {of: a, set: box, radius: 3, directions: [0.5]}
              - {of: b, set: ellipsoid, directions: [{times: [0, 5], values: [0.6, 0.7]}]}
              - {of: alpha, set: box, directions: [[0.8]]}
            """).Problem);
    }

    [Fact]
    public void A_linear_quadratic_problem_is_what_the_library_builds()
    {
        var expected = new LinearQuadratic(5, SparseMatrix.FromRows([1, -1], [0, 1]))
        {
            Initial = [3, 4],
            Drift = new([0, 2], [[0, -1], [0, -2]]),
            H = SparseMatrix.FromRows([1, 1]),
            Limit = Schedule.Constant(6),
            Q = SparseMatrix.FromRows([1, 1], [1, 1]),
            R = SparseMatrix.Diagonal(2, 0),
            Target = Schedule.Constant(7, 8),
            StateCost = Schedule.Constant(0.1, 0.2),
            ControlCost = Schedule.Constant(0.3, 0.3),
        };

        AssertSame(expected.Formulate().Problem, Read("""
            kind: lq
            horizon: 5
            B: [[1, -1], [0, 1]]
            initial: [3, 4]
            drift: {times: [0, 2], values: [[0, -1], [0, -2]]}
            H: [[1, 1]]
            limit: 6
            Q: [[1, 1], [1, 1]]
            R: {diagonal: [2, 0]}
            target: [7, 8]
            state_cost: [0.1, 0.2]
            control_cost: 0.3
            """).Problem);
    }

    [Fact]
    public void A_vector_schedule_can_come_from_columns()
    {
        Save("load.csv", "hour,north,south\n0,1,2\n6,3,4\n");
        Schedule a = Read(Head + "G: [[1], [1]]\na: {file: load.csv, time_column: hour, columns: [south, north], scale: -1}").Problem.A;

        Assert.Equal([0, 6], a.Times.ToArray());
        Assert.Equal([[-2, -1], [-4, -3]], Rows(a.Values));
    }
}
