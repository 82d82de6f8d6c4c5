using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Solving;

public class ClosedFormTests
{
    private static readonly Dictionary<string, (Problem Problem, double Optimum)> Cases = new()
    {
        ["a queue drains in a triangle"] = (Queue(20, Fixed(2)), 25),
        ["a queue waits for its server"] = (Queue(20, new([0, 3], [[0], [2]])), 55),
        ["a queue is served at once when its limit is lifted"] = (Queue(20, new([0, 1], [[2], [double.PositiveInfinity]])), 9),
        ["a sale needs a dual impulse"] = (Sale, 1),
        ["a supremum is never attained"] = (new(3, Rows([1]), alpha: Fixed(1), c: Fixed(1)), 3),
        ["a lump arrives"] = (
            new(10, Rows([1]), Rows([1]), Rows([1]), new([0, 4], [[2], [5]]), b: Fixed(1), d: Fixed(-1), k1: [Cone.Zero(1)]),
            -2 - 4.5),
        ["an order is due at the horizon"] = (
            new(10, Rows([-1]), h: Rows([1]), alpha: new([0, 10], [[0], [-6]]), b: Fixed(2), c: Fixed(-1)),
            -9),
        ["a battery buys low and sells high"] = (
            new(
                4, Rows([1], [-1]), h: Rows([1], [-1]), alpha: Fixed(0, 3), b: Fixed(2, 2),
                gamma: new([0, 2], [[1], [5]]), k3: [Cone.Free(1)]),
            12),
        ["a point returns to the origin at unit speed"] = (
            new(
                7, Rows([0, 0], [-1, 0], [0, -1]), Rows([-1], [0], [0]), Rows([0, 0], [-1, 0], [0, -1]),
                Fixed(0, 3, 4), b: Fixed(1, 0, 0), d: Fixed(-1), k1: [Cone.SecondOrder(3)], k2: [Cone.SecondOrder(3)], k3: [Cone.Free(2)]),
            -12.5),
        ["a square of the rate is spread evenly"] = (
            new(
                2, Rows([0, 0, -1]), h: Rows([0, 1, 0]), alpha: new([0, 2], [[0], [-6]]), b: Fixed(0.5), gamma: Fixed(-1, 0, 0),
                k2: [Cone.Zero(1)], k3: [Cone.RotatedSecondOrder(3)]),
            -18),
        ["the logarithm of a growing stock"] = (
            new(
                3, Rows([0], [0], [-1]), Rows([-1], [0], [0]), Rows([1]), Fixed(0, 1, 1), b: Fixed(1), d: Fixed(1),
                k1: [Cone.Exponential], k4: [Cone.Free(1)]),
            4 * Math.Log(4) - 3),
        ["a power of consumption"] = (
            new(
                2, Rows([1, 0]), h: Rows([-1, 0], [0, 0], [0, -1]), alpha: Fixed(8), b: Fixed(0, 1, 0), gamma: Fixed(0, 1),
                k2: [Cone.Power(0.3)], k3: [Cone.Nonnegative(1), Cone.Free(1)]),
            2 * Math.Pow(4, 0.3)),

        // [[4 − U1, 1], [1, 2 − U2]] has the eigenvalue 3 − t/2 + √((1 − t/2)² + 1) until t = 2, and 4 − t/2 from then on.
        ["the largest eigenvalue is brought down"] = (
            new(
                4, Rows([-1, 0], [0, 0], [0, -1]), Rows([-1], [0], [-1]), Rows([1, 1]), Fixed(-4, -Math.Sqrt(2), -2),
                b: Fixed(1), d: Fixed(1), k1: [Cone.Semidefinite(2)], k4: [Cone.Free(1)], sense: Sense.Minimize),
            10 + Math.Sqrt(2) + Math.Asinh(1)),
        ["rows are repeated, dependent, empty or no limit"] = (
            new(
                20, Rows([1, 0], [1, 0], [3, 0], [0, 0]), Rows([1], [1], [3], [0]), Rows([1, 0], [2, 0], [1, 1], [0, 0]),
                Fixed(10, 10, 30, 0), b: Fixed(2, 4, 1e20, 0), d: Fixed(-1), k1: [Cone.Zero(4)]),
            -25),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_default_method_closes_on_the_optimum(string name)
    {
        Solution solution = Expect.Optimal(Cases[name].Problem);

        Expect.Holds(solution, Cases[name].Optimum);
        Assert.InRange(solution.Gap.Value, 0, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_papers_method_closes_on_the_optimum(string name) =>
        Expect.Holds(Expect.Optimal(Cases[name].Problem, 2e-3, SolveMethod.Paper), Cases[name].Optimum);

    [Fact]
    public void The_line_comes_back_in_its_four_steps_with_no_dust()
    {
        PrimalTrajectory plan = Expect.Optimal(Line, SolverOptions.DefaultGap).Primal;

        Assert.Equal([0, 24.667, 38.284, 65.518, 100], plan.Times, (a, b) => Math.Abs(a - b) < 0.05);
        Assert.All(plan.U.Data, rate => Assert.True(rate is 0 or > 1e-3, $"{rate} is dust."));
    }

    [Fact]
    public void The_line_reaches_a_gap_of_1e_8() =>
        Assert.Equal(LineOptimum, Expect.Optimal(Line, 1e-8).Objective.Value, 2e-4);

    [Fact]
    public void A_year_of_hourly_prices_is_ordinary_input()
    {
        // A store of 1 that fills or empties in an hour earns every rise in the price.
        var random = new Random(1);
        double[] prices = [.. Enumerable.Range(0, 8760).Select(_ => 1 + random.NextDouble())];
        var tariff = new Schedule(prices.Select((_, hour) => (double)hour), prices.Select(price => new[] { price }));
        var store = new Problem(
            8760, Rows([1], [-1]), h: Rows([1], [-1]), alpha: Fixed(0, 1), b: Fixed(1, 1), gamma: tariff, k3: [Cone.Free(1)]);

        Expect.Holds(Expect.Optimal(store), prices.Zip(prices.Skip(1), (now, next) => Math.Max(0, next - now)).Sum());
    }
}
