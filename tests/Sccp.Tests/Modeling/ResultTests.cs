using static Sccp.Tests.Modeling.Samples;

namespace Sccp.Tests.Modeling;

public class ResultTests
{
    private static readonly SolverOptions Tighter = Tight with { Gap = 1e-7 };

    [Fact]
    public void A_result_prints_its_verdict()
    {
        var solution = new Solution { Status = SolveStatus.Feasible, Objective = 12.5, LowerBound = 10, UpperBound = 12.5 };
        Assert.Equal("Feasible: 12.5 on 0 intervals, with the optimum in [10, 12.5] (gap 2e-1)", solution.ToString());
        Assert.StartsWith("Optimal: 16", Queue(new("jobs") { Initial = 8, HoldingCost = 1 }).Solve(Tighter).ToString());
        Assert.StartsWith("Infeasible: Buffer 'jobs' runs out", Queue(new("jobs") { Initial = 1, Inflow = -1 }).Solve().ToString());
    }

    [Fact]
    public void A_queue_has_its_textbook_plan_and_prices()
    {
        Network network = Queue(new("jobs") { Initial = 8, HoldingCost = 1 });
        network.Resources.Add(new("spare") { Capacity = 5 });
        network.Activities[0] = network.Activities[0] with { Uses = [("server", 0.5), ("spare", 1)], Cost = 0.5 };
        Result result = network.Formulate().Reaches(16 + 4);

        Assert.Equal(["holding cost", "activity cost"], result.Costs.Select(term => term.Name));
        Near(4, result.Costs[1].Value);
        Near(8, result.Rates["serve"].Integral());
        Near(6, result.Levels["jobs"].At(1), 1e-4);
        Near(0.4, result.Utilization["spare"].At(1), 1e-4);
        Assert.Equal(5, result.Capacities["spare"].At(1));

        // One more job at t = 1 waits until 4 and is then served. One more server serves two jobs, which each save that wait.
        Near(-3.5, result.BufferPrices["jobs"].At(1), 1e-2);
        Near(6, result.ResourcePrices["server"].At(1), 1e-2);
        Bottleneck bottleneck = Assert.Single(result.Bottlenecks);
        Assert.Equal(("server", 0), (bottleneck.Resource, Assert.Single(bottleneck.Periods).Start));
        Near(4, bottleneck.Periods[0].End, 1e-2);
        Near(16, bottleneck.Worth, 1e-2);
    }

    [Theory]
    [InlineData("mill", false)]
    [InlineData("welder", false)]
    [InlineData("mill", true)]
    public void A_shadow_price_predicts_the_saving_from_a_nudge_of_capacity(string resource, bool robust)
    {
        const double Nudge = 0.01, From = 30, To = 50;
        Result Solve(double extra)
        {
            var capacity = new Steps([0, From, To], [1, 1 + extra, 1]);
            Network line = resource == "mill" ? Line(mill: capacity) : Line(welder: capacity);
            line.Robust = robust ? UncertaintySet.Ellipsoid() : null;
            return line.Formulate().Solved(Tighter);
        }

        Curve price = Solve(0).ResourcePrices[resource];
        double predicted = Enumerable.Range(0, 200).Average(i => price.At(From + (i + 0.5) / 200 * (To - From))) * (To - From);
        double measured = (Solve(-Nudge).Objective.Value - Solve(Nudge).Objective.Value) / (2 * Nudge);
        Assert.True(measured > 10, $"The resource saves only {measured}.");
        Near(measured, predicted, 0.01);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_price_of_a_machine_that_is_down_is_the_worth_of_a_little_of_it(bool robust)
    {
        const double Nudge = 0.01;
        Result Solve(double left)
        {
            Network queue = Queue(new("jobs") { Initial = 8, HoldingCost = 1 });
            queue.Resources[0] = new("server") { Capacity = new([0, 1, 3], [1, left, 1]) };
            queue.Activities[0] = queue.Activities[0] with { Cost = 0.5, TimeSpread = 0.2 };
            queue.Robust = robust ? UncertaintySet.Box() : null;
            return queue.Formulate().Solved(Tighter);
        }

        Result down = Solve(0);
        Near((down.Objective.Value - Solve(Nudge).Objective.Value) / Nudge, 2 * down.ResourcePrices["server"].At(2), 0.01);
    }

    [Fact]
    public void A_buffer_price_predicts_the_cost_of_a_lump()
    {
        double Cost(double amount)
        {
            Network line = Line();
            line.Arrivals.Add(new(10, "raw", amount));
            return line.Formulate().Solved(Tighter).Objective.Value;
        }

        Near((Cost(-0.1) - Cost(0.1)) / 0.2, Line().Formulate().Solved(Tighter).BufferPrices["raw"].At(10), 0.01);
    }

    [Fact]
    public void The_line_has_a_plan_of_few_steps()
    {
        Result result = Line().Solve();
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.InRange(result.Times.Length - 1, 4, 8);
    }

    [Fact]
    public void A_shortage_is_told_in_names()
    {
        var network = new Network(10)
        {
            Buffers = { new("frames") { Initial = 100 }, new("bikes") { Initial = 5, Inflow = -3 } },
            Resources = { new("bench") { Capacity = 9 }, new("crew") },
            Activities = { new("assemble") { From = "frames", To = "bikes", Uses = [("bench", 1), ("crew", 0.5)] } },
        };
        Result result = network.Solve();
        Assert.Equal("Buffer 'bikes' runs out at t = 5, with 'crew' at its limit.", result.Explanation);
        Assert.Equal(["bikes", "crew"], result.Conflict.Order());
        Assert.Empty(result.Rates);
    }

    [Theory]
    [InlineData(100, 1, None, "at t = 5, with 'untested' exhausted and 'crew' at its limit.")]
    [InlineData(4, 5, None, "at t = 3, with 'frames' and 'untested' exhausted.")]
    [InlineData(100, 5, 1, "at t = 2.5, with 'test' at its greatest rate.")]
    public void Empty_buffers_and_idle_machines_that_are_not_at_fault_go_unnamed(double frames, double crew, double rate, string cause)
    {
        var network = new Network(10)
        {
            Buffers = { new("frames") { Initial = frames }, new("untested"), new("bikes") { Initial = 5, Inflow = -3 }, new("scrap") },
            Resources = { new("crew") { Capacity = crew }, new("broken") { Capacity = 0 } },
            Activities =
            {
                new("assemble") { From = "frames", To = "untested", Uses = ("crew", 0.5) },
                new("test") { From = "untested", To = "bikes", MaxRate = rate },
                new("shred") { From = "scrap", Uses = "broken" },
            },
        };
        Assert.Equal($"Buffer 'bikes' runs out {cause}", network.Solve().Explanation);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(5e6)]
    public void An_optimum_of_zero_with_squares_is_optimal_in_any_units(double level)
    {
        Result result = Queue(new("jobs") { Initial = level, Inflow = 1, Target = level }).Formulate().Solved(new());
        Assert.InRange(result.Objective.Value, 0, 1e-6);
        Assert.InRange(result.Solution.LowerBound.Value, -1e-2, 1e-6);
    }

    [Fact]
    public void An_overflow_and_a_missed_final_minimum_are_told_apart()
    {
        Assert.Equal(
            "Buffer 'jobs' overflows at t = 4, with 'server' at its limit.",
            Queue(new("jobs") { Inflow = 3, Capacity = 4 }).Solve().Explanation);
        Assert.Equal(
            "Buffer 'jobs' falls short of its final minimum at t = 10.",
            Queue(new("jobs") { Initial = 1, FinalMinimum = 4 }).Solve().Explanation);
        Assert.Equal(
            "Buffer 'jobs' cannot stay within its limits at t = 5.",
            Queue(new("jobs") { Initial = 3, Inflow = 1, Minimum = new([0, 5], [0, 5]), Capacity = 4 }).Solve().Explanation);
    }

    [Fact]
    public void A_money_pump_is_told_in_names()
    {
        var network = new Network(1)
        {
            Buffers = { new("stock") { Capacity = 1 } },
            Activities = { new("buy") { To = "stock", Cost = 1 }, new("sell") { From = "stock", Cost = -2 }, new("rest") { MaxRate = 1 } },
        };
        Result result = network.Solve();
        Assert.Equal(SolveStatus.Unbounded, result.Status);
        Assert.Equal(["buy", "sell"], result.Runaway.Order());
        Assert.Contains("'buy' and 'sell' grow", result.Explanation, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stored_solution_is_read_by_name_and_cut_where_the_data_change()
    {
        Network network = Queue(new("jobs") { Initial = 8, HoldingCost = new([0, 1], [1, 3]) }, horizon: 4);
        var plan = new PrimalTrajectory([0, 4], new([[2]]), new([[8], [0]]));
        Result result = network.Formulate().Interpret(new() { Status = SolveStatus.Feasible, Primal = plan });
        Assert.Equal([8, 6, 0], result.Levels["jobs"].Values.AsEnumerable());
        Assert.Equal(new("holding cost", 7 + 3 * 9), Assert.Single(result.Costs));
        Assert.Contains("'jobs'?", Assert.Throws<KeyNotFoundException>(() => result.Levels["job"]).Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentOutOfRangeException>("time", () => result.Levels["jobs"].At(4.1));
        Assert.Throws<ArgumentException>("solution", () => Line(horizon: 4).Formulate().Interpret(result.Solution));
    }

    [Fact]
    public void A_plan_that_overloads_a_machine_is_refused_in_its_name()
    {
        Verification verification = Line(mill: 0.5).Formulate().Verify(Line().Solve().Solution);
        Assert.StartsWith("K2[0] ('mill') is violated", verification.Faults[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_plain_problem_gets_names_too()
    {
        Problem problem = Line().Formulate().Problem;
        var formulation = Formulation.Of(problem);
        Result result = formulation.Reaches(4317.845645);
        Assert.Same(problem, formulation.Problem);
        Assert.Equal(["u1", "u2", "u3", "x1", "x2", "x3"], result.Rates.Concat(result.Levels).Select(curve => curve.Name));
        Assert.Equal(["K2[0]", "K2[1]"], result.Bottlenecks.Select(bottleneck => bottleneck.Resource).Order());
        Assert.Equal("x2", formulation.NameOf(new(ConstraintGroup.K4, 1)));
    }
}
