using Sccp.Tests.Solving;
using static Sccp.Functions;
using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.BigNumbers;

/// <summary>Big numbers in networks, models and matrices whose optimum is known in closed form.</summary>
public class BigNumberTests
{
    public static TheoryData<double> Sizes => [1e6, 1e9, 1e12, 1e15, 1e19];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_closed_window_stays_closed(double big)
    {
        // Stock of 20 lasts until 4, so 15 more is bought by 2 and held until it is needed.
        var network = new Network(10)
        {
            Buffers = { new("parts") { Initial = 20, Inflow = -5, HoldingCost = 1, Capacity = big } },
            Activities = { new("buy") { To = "parts", Cost = 2, MaxRate = new([0, 2, 7], [big, 0, big]) } },
        };

        Holds(152.5, network.Formulate());
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_big_limit_that_binds_is_kept(double big)
    {
        var network = new Network(10)
        {
            Buffers = { new("parts") { Initial = 20, Inflow = -5 } },
            Activities = { new("buy") { To = "parts", Cost = 1, MaxRate = big }, new("sell") { From = "parts", Cost = -2 } },
        };

        Holds(-10 * big + 60, network.Formulate());
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_backlog_that_cannot_be_avoided_is_paid_for(double big)
    {
        // The stock covers the shortfall of 3 until 20/3, and the backlog then grows at that rate.
        var network = new Network(168)
        {
            Buffers = { new("parts") { Initial = 20 }, new("orders") { Inflow = 5, HoldingCost = big } },
            Activities = { new("make") { To = "parts", Cost = 0.01, MaxRate = 2 }, new("ship") { From = [("parts", 1), ("orders", 1)] } },
        };

        Holds(big * 1.5 * Math.Pow(168 - 20.0 / 3, 2) + 3.36, network.Formulate());
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void An_endless_stock_pays_for_its_holding_and_is_still_planned(double big)
    {
        var network = new Network(10)
        {
            Buffers = { new("ore") { Initial = big, HoldingCost = 1e-3 }, new("parts") { Inflow = -10, HoldingCost = 1 } },
            Activities = { new("make") { From = "ore", To = "parts", Cost = 1, MaxRate = 20 } },
        };

        Result result = Holds(1e-2 * big - 0.5 + 100, network.Formulate());

        Assert.Equal(10, result.Rates["make"].At(5), 1e-2);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Idle_limits_do_not_hide_that_a_problem_is_unbounded(double big)
    {
        Formulation formulation = new Network(10)
        {
            Buffers = { new("parts") { Inflow = -5, Capacity = big }, new("ore") { Initial = big } },
            Activities =
            {
                new("buy") { To = "parts", Cost = 1 },
                new("sell") { From = "parts", Cost = -1.5 },
                new("make") { From = "ore", To = "parts", MaxRate = big },
                new("slack") { To = "parts", Cost = big },
            },
        }.Formulate();

        Result result = formulation.Solve();

        Assert.Equal(SolveStatus.Unbounded, result.Status);
        Assert.Empty(formulation.Verify(result.Solution).Faults);
        Assert.Equal(["buy", "sell"], result.Runaway.Order());
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_model_with_a_curved_limit_a_source_and_a_penalty_has_its_tame_value(double big)
    {
        // A queue of 10 is served at the rate 2, from an endless supply, and never overflows.
        var model = new Model(horizon: 20);
        Expression serve = model.Control("serve"), queue = model.State("queue"), supply = model.State("supply");
        model.Require(queue == 10 - Integral(serve));
        model.Require(supply == big - Integral(serve));
        model.Require(queue >= 0);
        model.Require(supply >= 0);
        model.Require(Abs(serve) <= 2);
        model.Require(Norm([queue, 2 * queue]) <= big);
        model.Minimize(queue + big * Abs(Max(queue - 12, 0)));

        Holds(25, model.Formulate());
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Matrices_with_an_endless_supply_and_dear_totals_have_their_tame_value(double big)
    {
        // The first control empties a stock of 1 at the rate 1, and earns 1 for each unit of time left. The second is dear slack.
        var problem = new Problem(
            3, Rows([1, -1], [1, 0]), h: Rows([1, 0], [0, 1]), alpha: Fixed(1, 0), a: Fixed(0, big), b: Fixed(1, big), c: Fixed(1, -big));

        Holds(2.5, Formulation.Of(problem));
    }

    [Fact]
    public void A_solve_that_is_cancelled_keeps_what_its_twin_had_found()
    {
        Formulation formulation = new DrawnPlant(3, Big.All).Written.Formulate();
        using var stop = new CancellationTokenSource();

        Result result = formulation.Solve(new() { Gap = 1e-9, Progress = new Canceller(stop) }, stop.Token);

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.Empty(formulation.Verify(result.Solution).Faults);
    }

    private static Result Holds(double optimum, Formulation formulation)
    {
        Result result = formulation.Solve(new() { Threads = 1 });
        Assert.True(result.Status == SolveStatus.Optimal, result.Solution.ToString());
        Assert.Empty(formulation.Verify(result.Solution).Faults);
        Expect.Holds(result.Solution, optimum);
        Assert.Equal(optimum, result.Objective.Value, SolverOptions.DefaultGap * Math.Abs(optimum) * 1.001);
        return result;
    }

    private sealed class Canceller(CancellationTokenSource stop) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => stop.Cancel();
    }
}
