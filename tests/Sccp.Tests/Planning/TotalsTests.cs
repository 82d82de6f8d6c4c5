namespace Sccp.Tests.Planning;

public sealed class TotalsTests
{
    /// <summary>
    /// By the cμ rule the server clears b (4 × 1 beats 1 × 2) by t = 4, keeps it empty with half of its time, and clears a by t = 8.
    /// </summary>
    private static Result TwoClasses() => new Network(10)
    {
        Buffers =
        {
            new("a") { Initial = 4, HoldingCost = 1, Group = "standard" },
            new("b") { Initial = 2, Inflow = 0.5, HoldingCost = 4, Capacity = new Steps([0, 9], [9, 0]), Group = "urgent" },
        },
        Resources = { new("server") { Group = "shop" } },
        Activities =
        {
            new("serve a") { From = "a", Uses = ("server", 0.5), Cost = -3, Group = "standard" },
            new("serve b") { From = "b", Uses = ("server", 1), Cost = 0.1, Group = "urgent" },
        },
    }.Solve(new() { Gap = 1e-8 });

    [Fact]
    public void Work_lists_follow_the_c_mu_rule()
    {
        Result result = TwoClasses();

        Assert.Equal([("serve b", 2, 1)], Items(0, 2));
        Assert.Equal([("serve b", 1, 0.5), ("serve a", 2, 0.5)], Items(5, 7));
        Assert.Equal([("serve b", 2, 0.667), ("serve a", 2, 0.333)], Items(3, 6));
        Assert.Equal([new(0, 4), new(4, 8), new Period(8, 10)], result.Periods(4));

        IEnumerable<(string, double, double)> Items(double start, double end) => result.WorkListOf("server", new(start, end)).Items
            .Select(item => (item.Activity, Math.Round(item.Amount, 3), Math.Round(item.Share, 3)));
    }

    [Fact]
    public void Groups_have_their_stock_output_and_time_in_the_system()
    {
        Result result = TwoClasses();

        Assert.Equal(["standard", "urgent", "shop"], result.Groups.Select(group => group.Name));
        Assert.Equal([2.4, 4, 6, 4, 12], Figures(result.Groups[0]), Near);
        Assert.Equal([0.4, 7, 4.0 / 7, 7, 16.7], Figures(result.Groups[1]), Near);
        Assert.Equal([2.8, 11, 28.0 / 11, 11, 28.7], Figures(result.Totals!), Near);
        Assert.Equal(0.9, result.Groups[2].Utilization!.Value, 1e-4);
        Assert.Null(result.Groups[2].Stock);

        static double?[] Figures(GroupTotal group) => [group.MeanStock, group.Output, group.TimeInSystem, group.Work, group.Cost];
        static bool Near(double? expected, double? actual) => Math.Abs(expected!.Value - actual!.Value) < 1e-3;
    }

    [Fact]
    public void What_is_spent_and_what_is_earned_are_kept_apart()
    {
        Result result = TwoClasses();

        Assert.Equal(12, result.Revenue!.Value, 1e-6);
        Assert.Equal(["holding cost", "serve a", "serve b"], result.Accounts.Select(term => term.Name));
        Assert.Equal(result.Objective!.Value, result.Accounts.Sum(term => term.Value), 1e-9);
    }

    [Fact]
    public void Neither_assembly_nor_rework_counts_as_output()
    {
        Result result = new Network(10)
        {
            Buffers = { new("frames") { Initial = 5, HoldingCost = 1 }, new("wheels") { Initial = 10 }, new("bikes") { HoldingCost = 1 } },
            Activities =
            {
                new("assemble") { From = [("frames", 1), ("wheels", 2)], To = "bikes", MaxRate = 2 },
                new("test and ship") { From = "bikes", MaxRate = 2 },
            },
            Routing = { new("test and ship", "bikes", 0.2) },
        }.Solve();

        Assert.Equal(5, result.Totals!.Output!.Value, 1e-6);
    }

    [Fact]
    public void A_large_network_with_no_groups_is_totalled_by_its_routes()
    {
        var plant = new Network(10);
        foreach (var (product, stock) in new[] { ("part 1", 1), ("part 10", 2) })
        {
            for (int i = 10; i < 20; i++)
            {
                plant.Buffers.Add(new($"{product}/{i}") { Initial = stock, HoldingCost = 1 });
                Amounts next = i < 19 ? $"{product}/{i + 1}" : [];
                plant.Activities.Add(new($"run {product}/{i}") { From = $"{product}/{i}", To = next, MaxRate = 9 });
            }
        }

        var outputs = plant.Solve().Groups.Select(route => (route.Name, Math.Round(route.Output!.Value, 5)));
        Assert.Equal([("part 1", 10.0), ("part 10", 20.0)], outputs);
    }
}
