using Sccp.Problems;
using Sccp.Solving;

namespace Sccp.Tests.Dynamics;

/// <summary>Solutions that a careless verifier would accept.</summary>
public class ForgeryTests
{
    private static readonly double[] Whole = [0, 1];
    private static readonly PathTerm Y = new(Unknown.State(0), 1), Z = new(Unknown.Control(0), 1);

    /// <summary>y' = 3y from y = 1, with the cost −∫y. There is nothing to choose, and the cost is −(e³ − 1) / 3.</summary>
    private static readonly DynamicProblem Growth = new()
    {
        Horizon = 1,
        States = [new("y", 1, new([Y with { Coefficient = 3 }], 0))],
        RunningCost = new([Y with { Coefficient = -1 }], 0),
    };

    [Fact]
    public void Levels_that_obey_the_equation_only_at_a_collocation_point_are_refused()
    {
        // The line 1 − 6t has the slope 3y at t = ½, and stays under a limit that the true level passes.
        DynamicProblem problem = Growth with { Constraints = [AtLeastZero(PathForm.Of(Y.Unknown, -1, 2))] };
        Verification found = DynamicSolver.Verify(problem, Feasible(new(Whole, [], [1], [], [Curve(1, -5)])));

        Assert.Contains(found.Faults, fault => fault.Contains("from the true response", StringComparison.Ordinal));
        Assert.Contains(found.Faults, fault => fault.Contains("is violated", StringComparison.Ordinal));
    }

    [Fact]
    public void A_small_defect_that_unstable_dynamics_magnify_is_refused()
    {
        // Holding y at 1 needs z = −16. With z off by 1e-8 of that, the true level ends 0.09 higher.
        Assert.True(HoldsLevel(growth: 16, control: -16));
        Assert.False(HoldsLevel(growth: 16, control: -16 + 1.6e-7));
    }

    [Fact]
    public void A_replay_that_its_own_rounding_could_overturn_proves_nothing() => Assert.False(HoldsLevel(growth: 40, control: -40));

    [Theory]
    [InlineData(0.5, true)]
    [InlineData(0.4999, false)]
    public void A_limit_holds_between_the_nodes_and_is_judged_by_the_curve_and_not_its_coefficients(double limit, bool isAccepted)
    {
        // z = 2t(1 − t) is 0 at both nodes and peaks at ½, though its middle coefficient is 1.
        DynamicProblem problem = new() { Horizon = 1, Controls = ["z"], Constraints = [AtLeastZero(PathForm.Of(Z.Unknown, -1, limit))] };

        Assert.Equal(isAccepted, DynamicSolver.Verify(problem, Feasible(new(Whole, [Curve(0, 1, 0)], [], [], []))).Accepted);
    }

    [Theory]
    [InlineData(1e-9, true)]
    [InlineData(1e-4, false)]
    public void Big_numbers_elsewhere_widen_no_tolerance(double excess, bool isAccepted)
    {
        DynamicProblem problem = new()
        {
            Horizon = 1,
            States = [new("source", 1e9, new([Z with { Coefficient = -1 }], 0)), new("tank", 0, new([Z], 0))],
            Controls = ["z"],
            Constraints = [AtLeastZero(new([Z with { Coefficient = -1 }], 1e12)), AtLeastZero(new([new(Unknown.State(1), -1)], 1))],
        };
        DynamicPlan plan = new(Whole, [Curve(1 + excess)], [1e9, 0], [], [Curve(1e9, 1e9 - 1), Curve(0, 1 + excess)]);

        Assert.Equal(isAccepted, DynamicSolver.Verify(problem, Feasible(plan)).Accepted);
    }

    [Fact]
    public void A_trace_of_a_penalty_below_zero_earns_nothing()
    {
        DynamicProblem problem = new()
        {
            Horizon = 1,
            Controls = ["z"],
            Constraints = [AtLeastZero(new([Z], 0))],
            RunningCost = new([Z with { Coefficient = 1e12 }], 5),
        };
        Solution forged = Feasible(new(Whole, [Curve(-1e-12)], [], [], [])) with { Objective = 4, UpperBound = 4, RequestedGap = 1e-4 };

        Assert.Contains("may be worth", Assert.Single(DynamicSolver.Verify(problem, forged).Faults), StringComparison.Ordinal);
    }

    [Fact]
    public void Costates_that_obey_their_equation_only_at_a_collocation_point_are_refused()
    {
        // P = 2(1 − t) has −P' = 3P − 1 at t = ½, and would prove that the cost is at least 2.
        Solution forged = Bounded(2, new([Curve(2, 0)], [], [], []));

        Assert.Contains(DynamicSolver.Verify(Growth, forged).Faults, fault => fault.Contains("is violated", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(1 - 1e-4, false)]
    public void Costates_that_are_shaded_to_raise_the_bound_are_refused(double factor, bool isAccepted)
    {
        Solution solution = DynamicSolver.Solve(Growth, new() { Gap = 1e-9 });
        DynamicPrices prices = solution.Dynamic.Prices;
        Solution shaded = Bounded(factor * solution.LowerBound.Value, prices with { Costates = [prices.Costates[0].Scaled(factor)] });

        Assert.Equal((1 - Math.Exp(3)) / 3, solution.LowerBound.Value, 1e-10);
        Assert.Equal(isAccepted, DynamicSolver.Verify(Growth, shaded).Accepted);
    }

    [Fact]
    public void A_costate_may_not_jump_without_an_impulse()
    {
        DynamicProblem problem = new() { Horizon = 1, States = [new("y", 1, PathForm.Zero)] };
        DynamicPrices prices = new([new([0, 0.5, 1], [[7], [0]])], [], [], []);

        Assert.False(DynamicSolver.Verify(problem, Bounded(7, prices)).Accepted);
    }

    [Fact]
    public void Huge_prices_that_cancel_hide_no_residual()
    {
        // Two rows hold z1 = z2, and each unit earns 1. Prices of 1e9 on both leave a residual of 1e-9 of their terms.
        PathForm same = new([Z, new(Unknown.Control(1), -1)], 0);
        DynamicProblem problem = new()
        {
            Horizon = 1,
            Controls = ["z1", "z2"],
            Constraints = [AtLeastZero(same), AtLeastZero(same.Scaled(-1)), AtLeastZero(new([Z with { Coefficient = -1 }], 1))],
            RunningCost = new([Z with { Coefficient = -1 }], 0),
        };
        Solution forged = new()
        {
            Status = SolveStatus.Optimal,
            Objective = 0,
            LowerBound = 0,
            UpperBound = 0,
            Dynamic = new()
            {
                Plan = new(Whole, [Curve(0), Curve(0)], [], [], []),
                Prices = new([], [Curve(1e9), Curve(1e9), Curve(0)], [], []),
            },
        };

        Assert.Contains("may be worth", Assert.Single(DynamicSolver.Verify(problem, forged).Faults), StringComparison.Ordinal);
    }

    [Fact]
    public void A_weak_control_is_not_overlooked_by_a_proof_of_infeasibility()
    {
        DynamicProblem problem = new()
        {
            Horizon = 1,
            States = [new("y", 0, new([Z with { Coefficient = 1e-13 }], 0))],
            Controls = ["z"],
            Conditions = [new("final", Cone.Zero(1), new PointForm([new(Unknown.State(0), 1, Time: 1)], -1))],
        };
        Solution forged = new() { Status = SolveStatus.Infeasible, Dynamic = new() { Refutation = new([Curve(-1)], [], [], [1]) } };

        Assert.False(DynamicSolver.Verify(problem, forged).Accepted);
        Assert.True(DynamicSolver.Verify(problem with { States = [new("y", 0, PathForm.Zero)] }, forged).Accepted);
    }

    [Fact]
    public void A_verdict_needs_its_proof_and_optimal_needs_its_gap()
    {
        Result rough = KnownModels.All["weak motor"]().Model.Solve(new() { Gap = 1e-2, Threads = 1 });
        Solution solution = rough.Solution, bare = new() { Status = SolveStatus.Infeasible, Dynamic = new() };

        Assert.True(rough.Formulation.Verify(solution).Accepted);
        Assert.False(rough.Formulation.Verify(solution with { RequestedGap = 1e-9 }).Accepted);
        Assert.False(rough.Formulation.Verify(bare).Accepted);
        Assert.False(rough.Formulation.Verify(bare with { Dynamic = new() { Refutation = solution.Dynamic.Prices } }).Accepted);
        DynamicSolution runaway = new() { Plan = solution.Dynamic.Plan, Direction = solution.Dynamic.Plan };
        Assert.False(rough.Formulation.Verify(new() { Status = SolveStatus.Unbounded, Dynamic = runaway }).Accepted);
    }

    private static bool HoldsLevel(double growth, double control)
    {
        DynamicProblem problem = new()
        {
            Horizon = 1,
            States = [new("y", 1, new([Y with { Coefficient = growth }, Z], 0))],
            Controls = ["z"],
            Constraints = [AtLeastZero(new([Y with { Coefficient = -1 }], 1.01)), AtLeastZero(new([Y], -0.99))],
        };
        return DynamicSolver.Verify(problem, Feasible(new(Whole, [Curve(control)], [1], [], [Curve(1)]))).Accepted;
    }

    private static PiecewisePolynomial Curve(params double[] coefficients) => new(Whole, [coefficients]);

    private static PathConstraint AtLeastZero(PathForm row) => new("limit", Cone.Nonnegative(1), row);

    private static Solution Bounded(double bound, DynamicPrices prices) =>
        new() { Status = SolveStatus.Failed, LowerBound = bound, Dynamic = new() { Prices = prices } };

    private static Solution Feasible(DynamicPlan plan) => new() { Status = SolveStatus.Feasible, Dynamic = new() { Plan = plan } };
}
