namespace Sccp.Tests.Planning;

public sealed class TieTests
{
    [Fact]
    public void Stock_is_not_shuttled_through_an_empty_depot()
    {
        Result result = new Network(10)
        {
            Buffers = { new("shop") { Initial = 20, Inflow = -5, HoldingCost = 1 }, new("depot") { Capacity = 50, HoldingCost = 1 } },
            Activities =
            {
                new("make") { To = "shop", Cost = 1, MaxRate = 6 },
                new("out") { From = "shop", To = "depot" },
                new("back") { From = "depot", To = "shop" },
            },
        }.Solve();

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.All(result.Rates["out"].Values.Concat(result.Rates["back"].Values), rate => Assert.Equal(0, rate));
    }

    [Fact]
    public void Tied_work_is_done_as_late_as_it_can_be_and_by_the_activity_listed_first()
    {
        // Six units are due at the end. Nothing costs anything to hold, and the dummy inflow only marks three shifts.
        Result result = new Network(3)
        {
            Buffers = { new("goods") { FinalMinimum = 6 }, new("clock") { Inflow = new Steps([0, 1, 2], [1, 2, 3]) } },
            Resources = { new("crew") { Capacity = 4 } },
            Activities =
            {
                new("first") { To = "goods", Uses = ("crew", 1), Cost = 1, MaxRate = 3 },
                new("second") { To = "goods", Uses = ("crew", 1), Cost = 1, MaxRate = 5 },
            },
        }.Solve();

        Assert.Equal([0, 0, 2, 6], Enumerable.Range(0, 4).Select(time => Math.Round(result.Levels["goods"].At(time), 9)));
        Assert.Equal(5, result.Rates["first"].Integral(), 1e-9);
    }

    [Fact]
    public void Drawn_plants_have_no_free_cycles_and_no_dust()
    {
        foreach (int seed in TiedPlant.Seeds(60))
        {
            Network plant = TiedPlant.Draw(seed);
            Result result = plant.Solve(new() { Threads = 1 });

            Assert.True(result.Status == SolveStatus.Optimal, $"Plant {seed}: {result}");
            Assert.Empty(result.Formulation.Verify(result.Solution).Faults);
            Assert.False(TiedPlant.Circulates(plant, result), $"Plant {seed} has a free cycle.");
            Assert.DoesNotContain(result.Rates.Concat(result.Levels).SelectMany(curve => curve.Values), value => value is > 0 and < 1e-7);
        }
    }

    [Fact]
    public void A_battery_with_a_target_does_not_charge_and_discharge_at_once()
    {
        Result result = new Network(4)
        {
            Buffers = { new("battery") { Capacity = 2, Target = 1 } },
            Activities =
            {
                new("charge") { To = "battery", MaxRate = 1, Cost = 0.1 },
                new("discharge") { From = "battery", MaxRate = 1, Cost = -0.1 },
            },
        }.Solve();

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.All(result.Rates[0].Values.Zip(result.Rates[1].Values, Math.Min), both => Assert.Equal(0, both));
    }

    [Fact]
    public void A_leaking_store_that_ends_as_it_began_runs_one_way_at_a_time_and_no_slower_than_it_must()
    {
        Steps price = new([0, 2], [1, 3]);
        Result result = new Network(4)
        {
            Buffers = { new("battery") { Capacity = 1, Cycle = Cycle.FromChosenLevel, Decay = 0.01 } },
            Activities =
            {
                new("charge") { To = "battery", MinRate = 0.1, MaxRate = 2, Cost = price },
                new("discharge") { From = "battery", MaxRate = 2, Cost = -price },
            },
        }.Solve();

        Assert.Equal(SolveStatus.Optimal, result.Status);
        var needless = result.Rates[0].Values.Zip(result.Rates[1].Values, (charge, discharge) => Math.Min(charge - 0.1, discharge));
        Assert.All(needless, both => Assert.Equal(0, both, 1e-9));
    }

    [Fact]
    public void A_long_route_leaves_its_stock_alone_at_first_and_then_holds_it_in_few_buffers()
    {
        const int Stages = 1600, Slow = 1500;
        var line = new Network(200) { Resources = { new("oven") } };
        for (int i = 0; i < Stages; i++)
        {
            // The oven passes 1 an hour, so in the first shift it needs only the stock of the eight stages before it.
            line.Buffers.Add(new($"b{i}") { Initial = i <= Slow ? 1 : 0, HoldingCost = 1, Inflow = i > 0 ? 0 : new Steps([0, 8], [0, 1]) });
            NetworkActivity stage = new($"a{i}") { From = $"b{i}", To = i + 1 < Stages ? $"b{i + 1}" : [], MaxRate = 4 };
            line.Activities.Add(i == Slow ? stage with { Uses = ("oven", 1) } : stage);
        }

        Result result = line.Solve(new() { Method = SolveMethod.Adaptive, Threads = 1 });

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Empty(result.Formulation.Verify(result.Solution).Faults);
        Assert.All(result.Rates.Take(Slow - 8), rate => Assert.Equal(0, rate.At(0)));
        Assert.InRange(result.Levels.Count(level => level.At(200) > 0), 1, Stages / 32);
    }
}
