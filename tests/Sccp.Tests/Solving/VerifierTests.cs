using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Solving;

/// <summary>The verifier, on trajectories that are written out here.</summary>
public class VerifierTests
{
    private static readonly Problem Draining = Queue(8, Fixed(2));

    // A unit more in the queue at t costs 5 − t, and so does a unit less of service.
    private static readonly Solution Best = new()
    {
        Status = SolveStatus.Optimal,
        Objective = 25,
        LowerBound = 25,
        UpperBound = 25,
        Primal = Plan([[2], [0]], [[10], [0], [0]]),
        Dual = Prices([[-1], [0]], [[5], [0], [0]]),
    };

    [Fact]
    public void The_true_optimum_is_accepted()
    {
        Verification found = Solver.Verify(Draining, Best);

        Assert.Empty(found.Faults);
        Assert.Equal((25, 25), (found.LowerBound, found.UpperBound));
    }

    [Fact]
    public void A_rate_that_does_not_give_the_levels_is_refused() =>
        Refused(Best with { Primal = Plan([[1.999], [0]], [[10], [0], [0]]) }, "K1[0]");

    [Fact]
    public void A_rate_over_the_capacity_is_refused() =>
        Refused(Best with { Primal = new([0, 4, 8], new([[2.5], [0]]), new([[10], [0], [0]])) }, "K2[0]");

    [Fact]
    public void A_negative_level_is_refused() => Refused(Best with { Primal = Plan([[2], [1]], [[10], [0], [-3]]) }, "K4[0]");

    [Fact]
    public void Prices_that_are_too_low_are_refused() => Refused(Best with { Dual = Prices([[-1], [0]], [[4.99], [0], [0]]) }, "violated");

    [Fact]
    public void A_claim_that_the_trajectories_do_not_prove_is_refused()
    {
        Refused(Best with { LowerBound = 25.001 }, "lower bound");
        Refused(Best with { UpperBound = 24.999 }, "upper bound");
        Refused(Best with { Objective = 24.999 }, "objective");
        Refused(Best with { Dual = null, LowerBound = null }, "no prices");
    }

    [Fact]
    public void A_plan_for_another_horizon_is_refused() =>
        Refused(Best with { Primal = new([0, 5], new([[2]]), new([[10], [0]])) }, "horizon");

    [Fact]
    public void A_violation_between_the_plans_own_times_is_found()
    {
        Problem withOutage = Queue(8, new([0, 1, 1.001], [[2], [0], [2]]));

        Assert.Contains(Solver.Verify(withOutage, Best).Faults, fault => fault.Contains("K2[0]", StringComparison.Ordinal));
    }

    [Fact]
    public void A_price_that_is_short_without_its_impulse_is_refused()
    {
        static Solution With(params Impulse[] impulses) =>
            new() { Status = SolveStatus.Feasible, Dual = new([0, 2], new([[0]]), new([[0], [0]]), impulses) };

        Verification found = Solver.Verify(Sale, With(new Impulse(2, ImpulseSide.After, [1])));

        Assert.Equal((true, 1), (found.Accepted, found.UpperBound));
        Assert.False(Solver.Verify(Sale, With()).Accepted);
    }

    [Theory]
    [InlineData(ConeKind.SecondOrder, new[] { 5.0, 3, 4 }, 0)]
    [InlineData(ConeKind.RotatedSecondOrder, new[] { 2.0, 4, 4 }, 0)]
    [InlineData(ConeKind.Semidefinite, new[] { 1, 4, 8.0 }, 0)]
    [InlineData(ConeKind.Exponential, new[] { 2, 2, 2 * Math.E }, 2)]
    [InlineData(ConeKind.DualExponential, new[] { -1, -2, Math.E }, 2)]
    [InlineData(ConeKind.Power, new[] { 16.0, 1, -2 }, 1)]
    [InlineData(ConeKind.DualPower, new[] { 4, 0.75, 2 }, 1)]
    public void Each_cone_ends_where_its_definition_says(ConeKind kind, double[] onBoundary, int inward)
    {
        Cone cone = kind switch
        {
            ConeKind.SecondOrder => Cone.SecondOrder(3),
            ConeKind.RotatedSecondOrder => Cone.RotatedSecondOrder(3),
            ConeKind.Semidefinite => Cone.Semidefinite(2),
            ConeKind.Exponential => Cone.Exponential,
            ConeKind.DualExponential => Cone.DualExponential,
            ConeKind.Power => Cone.Power(0.25),
            _ => Cone.DualPower(0.25),
        };
        var problem = new Problem(1, SparseMatrix.Zero(0, 3), k3: [cone]);
        bool Accepts(double[] rates) =>
            Solver.Verify(problem, new() { Status = SolveStatus.Feasible, Primal = new([0, 1], new([rates]), new([[], []])) }).Accepted;

        Assert.True(Accepts(onBoundary));
        Assert.False(Accepts([.. onBoundary.Select((entry, i) => i == inward ? entry - 1e-3 : entry)]));
    }

    private static PrimalTrajectory Plan(double[][] u, double[][] x) => new([0, 5, 8], new(u), new(x));

    private static DualTrajectory Prices(double[][] p, double[][] q) => new([0, 5, 8], new(p), new(q), []);

    private static void Refused(Solution solution, string cause) =>
        Assert.Contains(Solver.Verify(Draining, solution).Faults, fault => fault.Contains(cause, StringComparison.Ordinal));
}
