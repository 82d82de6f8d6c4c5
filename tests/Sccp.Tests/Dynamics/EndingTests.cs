using static Sccp.Functions;
using static Sccp.Tests.Dynamics.KnownModels;

namespace Sccp.Tests.Dynamics;

public class EndingTests
{
    private static readonly SolverOptions Options = new() { Gap = 1e-6, Threads = 1 };

    [Fact]
    public void Stock_that_runs_out_is_infeasible_from_that_time()
    {
        var model = new Model(20);
        Expression make = model.Control("make", 0, 1), stock = model.State("stock", 3, min: 0), spare = model.State("spare", 1, min: 0);
        model.Derivative(stock, make - 2 - 0.1 * stock);
        model.Derivative(spare, -spare);
        model.Minimize(make);
        Result result = Verified(model, SolveStatus.Infeasible);

        // At full rate the stock is 13 e^(−t / 10) − 10.
        Assert.Equal(10 * Math.Log(1.3), result.InfeasibleFrom.Value, 1e-3);
        Assert.Contains(result.Conflict, name => name.Contains("stock", StringComparison.Ordinal));
        Assert.Contains(result.Conflict, name => name.Contains("make", StringComparison.Ordinal));
        Assert.DoesNotContain(result.Conflict, name => name.Contains("spare", StringComparison.Ordinal));
    }

    /// <summary>From rest to rest in 3 units of time, with a push of at most ½ and a pull of at most 1, a mass moves 1.5 at most.</summary>
    [Theory]
    [InlineData(1.499, SolveStatus.Optimal)]
    [InlineData(1.501, SolveStatus.Infeasible)]
    public void A_coarse_mesh_without_a_plan_proves_nothing(double distance, SolveStatus status)
    {
        var model = new Model(3);
        Expression u = model.Control("u", -1, 0.5);
        Mass(model, u, model.State("x", -distance, 0), model.State("v", 0, 0));
        model.Minimize(Square(u));

        Verified(model, status);
    }

    [Fact]
    public void A_control_that_earns_more_than_it_costs_runs_away()
    {
        var model = new Model(3);
        Expression u = model.Control("u", min: 0), w = model.Control("w"), x = model.State("x", 1);
        model.Derivative(x, u + w - x);
        model.Minimize(Square(w) + 0.5 * u - x);

        Assert.Equal(["u", "x"], Verified(model, SolveStatus.Unbounded).Runaway.Order());
    }

    [Fact]
    public void A_huge_limit_that_binds_is_no_runaway()
    {
        var model = new Model(1);
        Expression u = model.Control("u", 0, 1e12), x = model.State("x", 1);
        model.Derivative(x, u - x);
        model.Maximize(x);

        Assert.Equal(1, Verified(model, SolveStatus.Optimal).Objective.Value / (1e12 / Math.E), 1e-6);
    }

    [Theory]
    [InlineData(1e12, 100, 100)]
    [InlineData(100, 1e9, 100)]
    [InlineData(100, 100, 1e9)]
    [InlineData(1e12, 1e9, 1e9)]
    public void Idle_limits_endless_sources_and_unpaid_penalties_change_nothing(double limit, double source, double penalty)
    {
        var model = new Model(20);
        Expression make = model.Control("make", 0, new Steps([0, 8, 12], [5, 0, 5])), buy = model.Control("buy", 0, limit);
        Expression stock = model.State("stock", 3, min: 0, max: limit);
        model.Derivative(stock, make + buy - 2 - 0.1 * stock);
        model.Derivative(model.State("raw", source, min: 0), -make);
        model.Minimize(make + 0.2 * stock + penalty * buy);

        Assert.Equal(1, Verified(model, SolveStatus.Optimal).Objective.Value / 49.3733573, 1e-6);
    }

    [Fact]
    public void A_backlog_that_is_too_dear_to_hold_changes_nothing()
    {
        var model = new Model(20);
        Expression make = model.Control("make", 0, new Steps([0, 8, 12], [5, 0, 5]));
        Expression borrow = model.Control("borrow", 0, 10), repay = model.Control("repay", 0, 10);
        Expression stock = model.State("stock", 3, min: 0), backlog = model.State("backlog", 0, min: 0);
        model.Derivative(stock, make + borrow - repay - 2 - 0.1 * stock);
        model.Derivative(backlog, borrow - repay);
        model.Minimize(make + 0.2 * stock + 2 * borrow + 1e9 * backlog);

        Assert.Equal(1, Verified(model, SolveStatus.Optimal, gap: 1e-4).Objective.Value / 49.3733573, 1e-4);
    }

    [Fact]
    public void An_offset_that_rounding_has_left_sets_no_unit()
    {
        var model = new Model(2);
        Expression u = model.Control("u"), x = model.State("x", min: 1);
        model.Derivative(x, u - x);
        model.Require(x.At(2) - x.At(0) == 0.1 + 0.2 - 0.3);
        model.Minimize(Square(u));

        Assert.Equal(2, Verified(model, SolveStatus.Optimal).Objective.Value, 1e-5);
    }

    [Fact]
    public void A_state_that_must_follow_a_curve_exactly_does()
    {
        var model = new Model(Math.PI);
        Expression u = model.Control("u"), x = model.State("x", 0);
        model.Derivative(x, u - x);
        model.Require(x == Sin(model.Time));
        model.Minimize(Square(u));

        // u = cos t + sin t.
        Assert.Equal(Math.PI, Verified(model, SolveStatus.Optimal).Objective.Value, 1e-8);
    }

    [Fact]
    public void Dynamics_that_magnify_rounding_past_all_hope_get_a_true_bound_and_the_reason()
    {
        var model = new Model(40);
        Expression u = model.Control("u"), x = model.State("x", 1);
        model.Derivative(x, x + u);
        model.Minimize(Square(x) + Square(u));
        Result result = Verified(model, SolveStatus.Failed);

        Assert.InRange(result.Solution.LowerBound.Value, 2.4, 1 + Math.Sqrt(2) + 1e-9);
        Assert.Contains("unstable", Assert.Single(result.Solution.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Cancelling_keeps_the_best_certified_plan()
    {
        using var stop = new CancellationTokenSource();
        Result result = All["weak motor"]().Model.Solve(Options with { Progress = new Listener(stop.Cancel) }, stop.Token);

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.True(result.Formulation.Verify(result.Solution).Accepted);
    }

    private static Result Verified(Model model, SolveStatus status, double gap = 1e-6)
    {
        Result result = model.Solve(Options with { Gap = gap });
        Assert.Equal(status, result.Status);
        Assert.Empty(result.Formulation.Verify(result.Solution).Faults);
        return result;
    }

    private sealed class Listener(Action act) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => act();
    }
}
