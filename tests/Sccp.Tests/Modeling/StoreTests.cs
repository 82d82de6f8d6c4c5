namespace Sccp.Tests.Modeling;

/// <summary>Decay, cycles, sizes, ramps and final values in networks, against closed forms.</summary>
public sealed class StoreTests
{
    private static readonly SolverOptions Precise = new() { Gap = 1e-7, Threads = 1 };
    private static readonly Steps Price = new([0, 3, 6], [90, 20, 60]);

    [Fact]
    public void A_stock_that_decays_is_worth_what_is_left_of_it_in_the_money_of_the_start()
    {
        var network = new Network(10) { Discount = 0.05, Buffers = { new("wine") { Initial = 8, Decay = 0.1, FinalValue = 3 } } };

        Result result = Solved(network, -3 * 8 * Math.Exp(-1.5));

        Assert.Equal(8 * Math.Exp(-0.4), result.Levels["wine"].At(4), 1e-6);
        Assert.Equal(3 * Math.Exp(-0.15 * 6), result.BufferPrices["wine"].At(4), 1e-4);
    }

    [Fact]
    public void A_free_cycle_starts_full_where_the_day_begins_dear()
    {
        Result result = Solved(Battery(new("battery") { Capacity = 2, Cycle = Cycle.FromChosenLevel }), 2 * 20 / 0.9 - 2 * 90);

        Assert.Equal(2, result.Levels["battery"].At(0), 1e-5);
        Assert.Equal(2, result.Levels["battery"].At(8), 1e-5);
        Assert.All(result.Rates, rate => Assert.Empty(rate.Shapes));
    }

    [Theory]
    [InlineData(Cycle.FromInitial, 0)]
    [InlineData(Cycle.FromInitial, 4)]
    [InlineData(Cycle.FromChosenLevel, 0)]
    [InlineData(Cycle.FromChosenLevel, 4)]
    public void A_lump_at_either_end_counts_once_in_a_cycle(Cycle cycle, double time)
    {
        var network = new Network(4)
        {
            Buffers = { new("yard") { Cycle = cycle, Minimum = -5, Capacity = 9 } },
            Activities = { new("cart away") { From = "yard", Cost = 2, MaxRate = 1 } },
            Arrivals = { new(time, "yard", 3) },
        };

        Solved(network, 6);
    }

    [Fact]
    public void A_peak_charge_counts_only_the_periods_that_have_a_capacity()
    {
        var network = new Network(4)
        {
            Buffers = { new("house") { Capacity = 0, Inflow = new([0, 1, 2], [-7, -3, -2]) } },
            Resources = { new("peak") { SizeCost = 10, Capacity = new([0, 1], [double.PositiveInfinity, 1]) } },
            Activities = { new("buy") { To = "house", Uses = "peak" } },
        };

        Assert.Equal(3, Solved(network, 30).Choices["peak"], 1e-5);
    }

    [Fact]
    public void A_store_is_sized_for_its_fullest_moment_by_the_capacity_of_one_unit()
    {
        var network = new Network(4) { Buffers = { new("tank") { Inflow = new([0, 3], [2, -1]), Capacity = 4, SizeCost = 10 } } };

        Assert.Equal(1.5, Solved(network, 15).Choices["tank"], 1e-5);
    }

    [Fact]
    public void A_ramp_is_a_line_and_has_a_worth()
    {
        var network = new Network(4) { Activities = { new("sell") { Cost = -1, MaxRate = 3, MaxRamp = 2, InitialRate = 0 } } };

        // Sales are cT − c²/2r, for the greatest rate c and the ramp r.
        Result result = Solved(network, -(12 - 9 / 4.0));

        Assert.Equal(1.4, result.Rates["sell"].At(0.7), 1e-4);
        Assert.Equal(9 / 8.0, result.Limits.Single(limit => limit.Kind == LimitKind.Ramp).Worth, 1e-2);
        Assert.Equal(4 - 3 / 2.0, result.Limits.Single(limit => limit.Kind == LimitKind.Rate).Worth, 1e-2);
    }

    [Fact]
    public void A_limit_that_a_ramp_must_come_down_to_is_worth_the_whole_descent()
    {
        Steps most = new([0, 2, 4], [double.PositiveInfinity, 1, 0]);
        var network = new Network(4) { Activities = { new("sell") { Cost = -1, MaxRate = most, MaxRamp = 1 } } };

        // The step at the horizon binds nothing.
        Assert.Equal(4, Solved(network, -6).Limits.Single(limit => limit.Kind == LimitKind.Rate).Worth, 1e-3);
    }

    [Fact]
    public void A_ramp_of_zero_holds_one_rate()
    {
        var network = new Network(4)
        {
            Buffers = { new("stock") { Inflow = new([0, 2], [-1, -3]) } },
            Activities = { new("make") { To = "stock", Cost = 1, MaxRamp = 0 } },
        };

        Assert.Equal(2, Solved(network, 8).Rates["make"].At(1), 1e-5);
    }

    [Fact]
    public void Least_rates_final_limits_final_values_and_given_cycles_stay_separated()
    {
        Network network = Kiln();
        network.Buffers.Add(new("ash") { Initial = 1, Inflow = 0.5, FinalValue = -2 });
        network.Buffers.Add(new("clay") { Initial = 3, Cycle = Cycle.FromInitial });

        Result result = Solved(network, 20 + 3 * 6 + 2 * 6);

        Assert.True(result.Formulation.IsSeparated);
        Assert.Equal(12, result.Costs.Single(term => term.Name == "final value").Value, 1e-6);
        Assert.Equal(-2, result.BufferPrices["ash"].At(5), 1e-4);
        Assert.Equal(40, result.Limits.Single(limit => limit.Kind == LimitKind.LeastRate).Worth, 1e-2);
        Assert.Equal(50, network.Solve(Precise with { Degree = 1 }).Objective!.Value, 1e-4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void A_replan_values_the_final_stock_from_the_level_that_was_observed(double decay)
    {
        var network = new Network(10) { Buffers = { new("wine") { Initial = 8, Minimum = 1, Decay = decay, FinalValue = 3 } } };
        network.Arrivals.Add(new(2, "wine", 1));
        network.Arrivals.Add(new(10, "wine", 2));

        Result rest = network.Formulate().Replan(6, new Dictionary<string, double> { ["wine"] = 5 }).Solve(Precise);

        Assert.Equal(-3 * (5 * Math.Exp(-4 * decay) + 2), rest.Objective!.Value, 1e-5);
        Assert.Equal(rest.Objective.Value, Assert.Single(rest.Costs).Value, 1e-5);
    }

    [Fact]
    public void A_replan_after_a_surprise_keeps_the_size_and_returns_to_the_first_level()
    {
        Network network = Battery(new("battery") { SizeCost = 50, Cycle = Cycle.FromChosenLevel });
        Result first = network.Solve(Precise);
        var observed = new Dictionary<string, double> { ["battery"] = 0.5 };

        Result rest = first.Formulation.Replan(4, observed, first).Solve(Precise);

        Assert.Equal(first.Choices, rest.Choices);
        Assert.Equal(2.7, first.Levels["battery"].At(0), 1e-4);
        Assert.Equal(2.7, rest.Levels["battery"].At(8), 1e-4);
        Assert.Equal(2 * 20 + (2.2 - 1.8) / 0.9 * 60, rest.Objective!.Value, 1e-2);
        Assert.Contains("earlier plan", Assert.Throws<ModelException>(() => first.Formulation.Replan(4, observed)).Message);
    }

    [Fact]
    public void A_replan_goes_on_without_a_store_that_was_too_dear_to_buy()
    {
        Network network = Battery(new("battery") { SizeCost = 500, Decay = 0.1, Cycle = Cycle.FromChosenLevel });
        network.Activities.Add(new("rent") { Cost = 1, MinRate = 1 });
        Result first = Solved(network, 8);

        Result rest = first.Formulation.Replan(4.5, new Dictionary<string, double>(), first).Solve(Precise);

        Assert.Equal(SolveStatus.Optimal, rest.Status);
        Assert.Equal(3.5, rest.Objective!.Value, 1e-5);
    }

    [Fact]
    public void An_endless_source_excuses_no_other_level_in_a_replan()
    {
        var network = new Network(4) { Buffers = { new("mine") { Initial = 1e9 }, new("tank") { Capacity = 2, Decay = 0.1 } } };

        Result rest = network.Formulate().Replan(1, new Dictionary<string, double> { ["mine"] = 1e9, ["tank"] = 3 }).Solve();

        Assert.Equal(SolveStatus.Infeasible, rest.Status);
    }

    [Fact]
    public void A_conflict_names_a_final_maximum_and_a_least_rate()
    {
        Network network = Kiln();
        network.Activities.RemoveAt(1);

        Assert.Equal("Buffer 'bricks' ends above its final maximum at t = 10, with 'fire' at its least rate.", network.Solve().Explanation);
    }

    [Fact]
    public void A_conflict_of_rates_alone_names_each_limit()
    {
        var network = new Network(10) { Activities = { new("fire") { MinRate = 2, MaxRate = new([0, 4], [5, 1]) } } };

        Assert.Equal(
            "No plan exists past t = 4, with 'fire' at its greatest rate and 'fire' at its least rate.", network.Solve().Explanation);
    }

    [Fact]
    public void A_conflict_names_a_ramp()
    {
        var network = new Network(10)
        {
            Buffers = { new("stock") { Initial = 1.5, Inflow = -2 } },
            Activities = { new("make") { To = "stock", MaxRamp = 1, InitialRate = 0 } },
        };

        Result result = network.Solve();

        Assert.Equal(1, result.InfeasibleFrom!.Value, 1e-3);
        Assert.Matches("^Buffer 'stock' runs out at .*, with 'make' at its ramp limit.$", result.Explanation);
    }

    [Theory]
    [InlineData(Cycle.FromInitial)]
    [InlineData(Cycle.FromChosenLevel)]
    public void A_conflict_names_a_cycle(Cycle cycle)
    {
        var network = new Network(10) { Buffers = { new("pond") { Inflow = 1, Cycle = cycle } } };

        Assert.StartsWith("Buffer 'pond' cannot end where it began", network.Solve().Explanation);
    }

    [Fact]
    public void Each_wrong_column_is_named()
    {
        var network = new Network(10)
        {
            Discount = 100,
            Buffers = { new("a") { Decay = -1, SizeCost = 1, Cycle = Cycle.FromChosenLevel, Initial = 1, FinalValue = double.NaN } },
            Resources = { new("a") { SizeCost = -1 } },
            Activities = { new("b") { MinRate = -1, MaxRamp = -1, InitialRate = -1, To = Amounts.OverTime(("a", new([0, 1], [1, -1]))) } },
        };

        Assert.Equal(
            ["discount", "final_value", "decay", "initial", "size_cost", "name", "to", "min_rate", "max_ramp", "initial_rate"],
            Assert.Throws<ModelException>(network.Formulate).Faults.Select(fault => fault.Field));
    }

    private static Network Battery(NetworkBuffer battery) => new(8)
    {
        Buffers = { battery },
        Activities =
        {
            new("charge") { To = ("battery", 0.9), MaxRate = 1, Cost = Price },
            new("discharge") { From = "battery", MaxRate = 1, Cost = -Price },
        },
    };

    private static Network Kiln() => new(10)
    {
        Buffers = { new("bricks") { Inflow = -1, FinalMaximum = 4 } },
        Activities = { new("fire") { To = "bricks", Cost = 1, MinRate = 2, MaxRate = 5 }, new("scrap") { From = "bricks", Cost = 3 } },
    };

    private static Result Solved(Network network, double optimum)
    {
        Result result = network.Solve(Precise);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(optimum, result.Objective!.Value, 1e-6 * Math.Abs(optimum));
        Assert.Empty(result.Formulation.Verify(result.Solution).Faults);
        return result;
    }
}
