namespace Sccp.Tests.Planning;

public sealed class WorthTests
{
    /// <summary>The share of a limit by which it is moved. A difference over it is the slope halfway, where worths are measured.</summary>
    private const double Step = 2e-3;

    [Fact]
    public void A_press_that_just_meets_demand_gains_nothing_from_more_and_has_no_plan_with_less()
    {
        Result result = new Network(10)
        {
            Buffers = { new("parts") { Inflow = -4, HoldingCost = 0.5 } },
            Resources = { new("press") },
            Activities = { new("make") { To = "parts", Uses = ("press", 0.25), Cost = 1 } },
        }.Solve();

        BindingLimit press = Assert.Single(result.Limits);
        Assert.Equal(("press", 0, double.PositiveInfinity), (press.Name, press.Worth, press.Loss));
        Assert.Empty(result.Bottlenecks);
    }

    [Fact]
    public void Each_of_two_equal_machines_in_a_row_is_worth_nothing_alone_and_all_the_sales_when_it_fails()
    {
        Result result = new Network(10)
        {
            Buffers = { new("parts") },
            Resources = { new("saw"), new("drill") },
            Activities = { new("cut") { To = "parts", Uses = ("saw", 1) }, new("sell") { From = "parts", Uses = ("drill", 1), Cost = -3 } },
        }.Solve();

        Assert.Equal(2, result.Limits.Length);
        Assert.All(result.Limits, limit => Assert.Equal((0, 30), (limit.Worth, Math.Round(limit.Loss!.Value, 2))));
        Assert.All(result.RankLimits(solveAgain: false), limit => Assert.True(limit is { Worth: >= 0 and <= 30.01, Loss: null }));
    }

    [Fact]
    public void Room_and_rates_are_ranked_beside_resources()
    {
        // The store fills at 1. It sells all that the rate allows in the hour at 9, and the rest in the hour at 5.
        Result result = new Network(10)
        {
            Buffers = { new("store") { Capacity = 3 } },
            Activities =
            {
                new("buy") { To = "store", Cost = new Steps([0, 4], [1, 20]) },
                new("sell") { From = "store", MaxRate = 2, Cost = new Steps([0, 8, 9], [0, -9, -5]) },
            },
        }.Solve();

        // A unit more room is sold at 5, for a gain of 4. A unit more rate sells at 9 in place of 5.
        Assert.Equal(
            [(LimitKind.Storage, "store", 4.0), (LimitKind.Rate, "sell", 4.0)],
            result.Limits.Select(limit => (limit.Kind, limit.Name, Math.Round(limit.Worth, 2))).Order());
        Assert.Equal(new Period(8, 9), Assert.Single(result.Limits.Single(limit => limit.Kind == LimitKind.Rate).Periods));
    }

    [Fact]
    public void Worths_in_drawn_plants_are_the_one_sided_differences()
    {
        int kinks = 0;
        foreach (int seed in TiedPlant.Seeds(12))
        {
            Result result = TiedPlant.Draw(seed).Solve(new() { Threads = 1 }).WithMeasuredLimits();
            double cost = Cost(TiedPlant.Draw(seed));
            foreach (BindingLimit limit in result.Limits)
            {
                Assert.True(limit.Loss is not null, $"Plant {seed}: {limit.Name} was not measured.");
                double step = Step * Size(TiedPlant.Draw(seed), limit);
                Near(seed, limit, (cost - Cost(Moved(seed, limit, step))) / step, limit.Worth);
                Near(seed, limit, (Cost(Moved(seed, limit, -step)) - cost) / step, limit.Loss.Value);
                kinks += limit.Loss > limit.Worth ? 1 : 0;
            }
        }
        Assert.True(kinks > 0, "No plant had a kink.");
    }

    [Fact]
    public void A_reduced_cost_is_what_a_unit_more_would_cost()
    {
        // The dear source covers what the cheap one cannot, so goods are worth 5.
        Result result = new Network(10)
        {
            Buffers = { new("goods") { Inflow = -3, HoldingCost = 1 } },
            Activities =
            {
                new("cheap") { To = "goods", Cost = 2, MaxRate = 1 },
                new("dear") { To = "goods", Cost = 5 },
                new("rush") { To = "goods", Cost = new Steps([0, 5], [9, 6]) },
            },
        }.Solve(new() { Gap = 1e-8 });

        Assert.Equal([-3, 0, 4], result.ReducedCosts.Select(curve => curve.At(2)), (a, b) => Math.Abs(a - b) < 1e-5);
        Assert.Equal(1, result.ReducedCosts["rush"].At(7), 1e-5);
    }

    [Fact]
    public void With_a_discount_and_a_chosen_size_the_prices_and_the_accounts_still_add_up()
    {
        // The panel gives half its size and is sized for the demand, so a unit of it is worth its cost.
        Result result = new Network(10)
        {
            Discount = 0.1,
            Buffers = { new("goods") { Inflow = -3, Capacity = 0 } },
            Resources = { new("panel") { Capacity = 0.5, SizeCost = 5 } },
            Activities = { new("own") { To = "goods", Uses = ("panel", 1), Cost = -0.25 }, new("buy") { To = "goods", Cost = 9 } },
        }.Solve(new() { Gap = 1e-7 });

        double annuity = (1 - Math.Exp(-1)) / 0.1;
        Assert.Equal(5, Assert.Single(result.Limits).Worth, 0.05);
        Assert.Equal(0.25 * 3 * annuity, result.Revenue!.Value, 1e-4);
        Assert.Equal(result.Objective!.Value, result.Accounts.Sum(term => term.Value), 1e-4);
        Assert.Equal(0, result.ReducedCosts["own"].Mean(0, 10), 1e-3);
        Assert.InRange(result.ReducedCosts["buy"].Mean(0, 10), 1, 9.25);
    }

    private static void Near(int seed, BindingLimit limit, double difference, double worth) => Assert.True(
        difference == worth || Math.Abs(difference - worth) <= 0.02 * (1 + difference), $"Plant {seed}: {limit}, but {difference}.");

    private static double Cost(Network plant) => plant.Solve(new() { Gap = 1e-8, Threads = 1 }).Objective ?? double.PositiveInfinity;

    private static double Size(Network plant, BindingLimit limit)
    {
        Steps most = limit.Kind switch
        {
            LimitKind.Resource => plant.Resources.Single(item => item.Name == limit.Name).Capacity,
            LimitKind.Storage => plant.Buffers.Single(item => item.Name == limit.Name).Capacity,
            _ => plant.Activities.Single(item => item.Name == limit.Name).MaxRate,
        };
        return Enumerable.Range(0, (int)plant.Horizon).Select(hour => most.At(hour)).Where(size => size > 0).Average();
    }

    private static Network Moved(int seed, BindingLimit limit, double change)
    {
        Network plant = TiedPlant.Draw(seed);
        if (limit.Kind == LimitKind.Resource)
            Replace(plant.Resources, item => item.Name, item => item with { Capacity = WhereOpen(item.Capacity) });
        else if (limit.Kind == LimitKind.Storage)
            Replace(plant.Buffers, item => item.Name, item => item with { Capacity = item.Capacity + change });
        else
            Replace(plant.Activities, item => item.Name, item => item with { MaxRate = WhereOpen(item.MaxRate) });
        return plant;

        Steps WhereOpen(Steps most) => new(most.Times, most.Values.Select(value => value > 0 ? value + change : 0));

        void Replace<T>(IList<T> items, Func<T, string> name, Func<T, T> moved)
        {
            int place = items.Select(name).ToList().IndexOf(limit.Name);
            items[place] = moved(items[place]);
        }
    }
}
