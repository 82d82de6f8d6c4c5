using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Certificates;

/// <summary>The proofs that there is no optimum.</summary>
public class RayTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(1e-5)]
    public void A_shortfall_is_proved_rigorously_and_its_proof_fails_once_there_is_none(double shortfall)
    {
        Solution solution = Solver.Solve(Demand(10 * (1 - shortfall)));

        Assert.Equal((SolveStatus.Infeasible, true), (solution.Status, solution.Rigorous));
        Assert.True(Solver.Verify(Demand(10 * (1 - shortfall)), solution) is { Accepted: true, Rigorous: true });
        Assert.All([10, 11, 1e12, Problem.NoLimit], limit => Assert.False(Solver.Verify(Demand(limit), solution).Accepted));
    }

    [Fact]
    public void A_big_limit_in_a_later_period_does_not_spoil_a_proof()
    {
        var problem = new Problem(10, Rows([-1]), h: Rows([1]), a: Fixed(-10), b: new([0, 3], [[9.9999], [1e15]]));
        var ray = new DualTrajectory([0, 3, 3, 10], new(3, 1), new([[1], [1], [0], [0]]), [new(3, ImpulseSide.Before, [1])]);

        Assert.Empty(Solver.Verify(problem, new() { Status = SolveStatus.Infeasible, Infeasibility = ray }).Faults);
    }

    [Fact]
    public void A_ray_that_pays_is_proved_and_its_proof_fails_under_any_limit()
    {
        Solution solution = Solver.Solve(Trade(Problem.NoLimit));

        Assert.Equal(SolveStatus.Unbounded, solution.Status);
        Assert.Empty(Solver.Verify(Trade(Problem.NoLimit), solution).Faults);
        Assert.All([10, 1e9, 1e19], limit => Assert.False(Solver.Verify(Trade(limit), solution).Accepted));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1)]
    [InlineData(1e200)]
    public void Prices_that_overlook_a_feeble_source_prove_nothing_at_any_size(double size)
    {
        // The source yields 1e-12 a unit, but has no limit.
        var problem = new Problem(10, Rows([-1e-12]), a: Fixed(-10));
        var ray = new DualTrajectory([0, 10], new(1, 1), new(2, 0), [new(10, ImpulseSide.After, [size])]);

        Assert.False(Solver.Verify(problem, new() { Status = SolveStatus.Infeasible, Infeasibility = ray }).Accepted);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e10)]
    [InlineData(1e18)]
    public void A_ray_that_sells_what_it_has_not_is_refused_even_inside_a_round_trip(double rate)
    {
        var problem = new Problem(1, Rows([1, 1, -1]), alpha: Fixed(5), gamma: Fixed(1, 0, 0));
        static PrimalTrajectory Rates(params double[] u) => new([0, 1], new([u]), new(2, 0));
        var bounded = new Problem(1, Rows([1, 1, -1], [0, -1, 1]), alpha: Fixed(5, 0), gamma: problem.Gamma);
        var claim = new Solution { Status = SolveStatus.Unbounded, Unboundedness = new(Rates(0, 0, 0), Rates(1, rate, rate)) };

        Assert.False(Solver.Verify(bounded, claim).Accepted);
        Assert.True(Solver.Verify(problem, claim with { Unboundedness = new(Rates(0, 0, 0), Rates(1, 0, 1)) }).Accepted);
    }

    [Fact]
    public void A_ray_proves_nothing_without_a_feasible_plan()
    {
        Solution solution = Solver.Solve(Trade(Problem.NoLimit));
        var overdrawn = new PrimalTrajectory([0, 10], new([[0, 100]]), new(2, 0));

        Solution forged = solution with { Unboundedness = new(overdrawn, solution.Unboundedness.Ray) };

        Assert.False(Solver.Verify(Trade(Problem.NoLimit), forged).Accepted);
    }

    [Theory]
    [InlineData(SolveStatus.Infeasible)]
    [InlineData(SolveStatus.Unbounded)]
    public void A_verdict_with_no_proof_is_refused_even_beside_a_good_plan(SolveStatus status)
    {
        var shop = new Workshop(BigNumber.None, 0);

        Verification found = Solver.Verify(shop.Problem, shop.Trajectories with { Status = status });

        Assert.Contains("no proof", Assert.Single(found.Faults), StringComparison.Ordinal);
    }

    /// <summary>A demand of 10 and a limit on production.</summary>
    private static Problem Demand(double limit) => new(10, Rows([-1]), h: Rows([1]), a: Fixed(-10), b: Fixed(limit), gamma: Fixed(-1));

    /// <summary>Buys at 1, up to a limit, and sells at 2.</summary>
    private static Problem Trade(double limit) =>
        new(10, Rows([-1, 1]), h: Rows([1, 0]), alpha: Fixed(20), b: Fixed(limit), gamma: Fixed(-1, 2));
}
