using static Sccp.Tests.Modeling.Samples;

namespace Sccp.Tests.Modeling;

public class NetworkTests
{
    private static readonly NetworkBuffer Jobs = new("jobs") { Initial = 8, HoldingCost = 1 };

    [Fact]
    public void A_linear_network_is_just_its_matrices()
    {
        Problem problem = Line().Formulate().Problem;
        Assert.Equal(SparseMatrix.FromRows([1, 0, 0], [-1, 1, 0], [0, -1, 1]).Entries, problem.G.Entries);
        Assert.Equal(SparseMatrix.Identity(3).Entries, problem.F.Entries);
        Assert.Equal(SparseMatrix.FromRows([0.4, 0, 0.2], [0, 0.8, 0]).Entries, problem.H.Entries);
        Assert.Equal(
            [Cone.Zero(3), Cone.Nonnegative(2), Cone.Nonnegative(3), Cone.Nonnegative(3)],
            [.. problem.K1, .. problem.K2, .. problem.K3, .. problem.K4]);
        Assert.Equal([1, 1, 1, 0, 0, 0], [.. problem.D.At(0), .. problem.C.At(0)]);
    }

    [Fact]
    public void Minimums_absent_limits_and_idle_resources_cost_no_rows()
    {
        Network network = Queue(Jobs with { Minimum = new([0, 3], [1, 2]), FinalMinimum = 4, Capacity = new([0, 11], [1e20, 5]) });
        network.Resources.Add(new("idle"));
        Problem problem = network.Formulate().Problem;
        Assert.Equal((1, 1, 1, 1), (problem.G.Rows, problem.H.Rows, problem.ControlCount, problem.StateCount));
    }

    // Each optimum is the area under a level that falls at the rate 2 whenever it may.
    private static readonly Dictionary<string, (NetworkBuffer Buffer, double Area)> Areas = new()
    {
        ["plain"] = (Jobs, 16),
        ["a minimum"] = (Jobs with { Minimum = 2 }, 9 + 20),
        ["a changing minimum and cost"] = (Jobs with { Minimum = new([0, 5], [6, 0]), HoldingCost = new([0, 7], [1, 2]) }, 31 + 8 + 2),
        ["an inflow"] = (Jobs with { Inflow = 1 }, 32),
        ["a late rush"] = (Jobs with { Inflow = new([0, 8], [0, 4]) }, 16 + 4),
        ["no minimum"] = (Jobs with { Minimum = -None }, -20),
        ["no minimum for a while"] = (Jobs with { Minimum = new([0, 6], [-None, 0]) }, 16),
        ["a final minimum"] = (Jobs with { Inflow = new([0, 7], [0, 1]), FinalMinimum = 3 }, 16 + 4.5),
        ["a final minimum alone"] = (Jobs with { Minimum = -None, FinalMinimum = -4 }, 16 - 4 - 16),
    };

    public static TheoryData<string> Variants => [.. Areas.Keys];

    [Theory]
    [MemberData(nameof(Variants))]
    public void Buffer_limits_and_schedules_give_the_area_under_the_level(string variant) =>
        Queue(Areas[variant].Buffer).Formulate().Reaches(Areas[variant].Area);

    [Fact]
    public void Lumps_make_the_level_jump_at_the_start_within_and_at_the_end()
    {
        Network network = Queue(Jobs with { Initial = 5, FinalMinimum = 1 });
        foreach (var (time, amount) in new[] { (6.0, 3.0), (0, 3), (6, 1), (10, 2), (12, 50) })
            network.Arrivals.Add(new(time, "jobs", amount));
        Result result = network.Formulate().Reaches(16 + 4);
        Assert.Equal([6, 10], result.Times.CountBy(time => time).Where(group => group.Value > 1).Select(group => group.Key));
        Assert.All(new[] { (0.0, 8.0), (5.9, 0), (6, 4), (7, 2), (10, 2) }, at => Near(at.Item2, result.Levels["jobs"].At(at.Item1), 1e-3));
    }

    [Fact]
    public void A_step_in_the_minimum_is_no_jump_of_the_level()
    {
        Result result = Queue(Jobs with { Minimum = new([0, 5], [6, 0]) }).Formulate().Reaches(7 + 24 + 9);
        Assert.Equal(result.Times.Distinct(), result.Times);
    }

    [Fact]
    public void Rework_by_routing_slows_the_drain()
    {
        Network network = Queue(Jobs);
        network.Routing.Add(new("serve", "jobs", 0.5));
        network.Formulate().Reaches(32);
    }

    [Fact]
    public void A_battery_trades_up_to_its_capacity_and_its_greatest_rate()
    {
        var tariff = new Steps([0, 4], [1, 3]);
        var network = new Network(6)
        {
            Buffers = { new("battery") { Capacity = 5 } },
            Activities =
            {
                new("buy") { To = ("battery", 0.8), Cost = tariff },
                new("sell") { From = "battery", Cost = -tariff, MaxRate = new([0, 5], [None, 1]) },
            },
        };
        Result result = network.Formulate().Reaches(5 / 0.8 - 15);
        Near(5, result.Levels["battery"].At(4));
        Near(3 - 1 / 0.8, result.StoragePrices["battery"].At(0), 1e-3);
    }

    [Fact]
    public void A_target_costs_its_exact_integral_even_on_one_interval()
    {
        Formulation formulation = Queue(new("jobs") { Initial = 9, Minimum = 1, Target = 1, TargetWeight = 3 }, horizon: 3).Formulate();
        double exact = 3 * (8 * 8 * 8 - 2 * 2 * 2) / 6.0;
        formulation.Reaches(exact);

        Result coarse = formulation.Solve(new() { Intervals = 1 });
        Near(exact, coarse.Objective.Value);
        Assert.True(formulation.Verify(coarse.Solution).Accepted);
        Assert.False(formulation.Verify(coarse.Solution with { Objective = exact - 0.01 }).Accepted);
        Assert.False(formulation.Verify(coarse.Solution with { UpperBound = exact - 0.01 }).Accepted);
        Assert.False(formulation.Verify(coarse.Solution with { LowerBound = coarse.Solution.LowerBound + 1 }).Accepted);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e5)]
    public void A_moving_target_is_met_in_any_units(double unit)
    {
        // The level can fall by 4 in 2 units of time, so it is best to be half way down when the target steps.
        var network = new Network(10)
        {
            Buffers = { new("jobs") { Initial = 8 * unit, Target = new Steps([0, 5], [8 * unit, 4 * unit]) } },
            Activities = { new("serve") { From = "jobs", MaxRate = 2 * unit } },
        };
        network.Formulate().Reaches(8.0 / 3 * unit * unit);
    }

    [Fact]
    public void Every_fault_is_told_at_once_with_its_place()
    {
        var network = new Network(-1)
        {
            Buffers = { new("raw") { Initial = double.NaN }, new("raw") { TargetWeight = -1 }, new(" "), null },
            Resources = { new("mill") { Capacity = new([0, 3], [1, -2]) } },
            Activities = { new("cut") { From = "rwa", To = null, Uses = ("mill", -1), Cost = None } },
            Routing = { new("cute", "raw", -0.5) },
            Arrivals = { new(-1, null, 1) },
        };
        var faults = Assert.Throws<ModelException>(network.Formulate).Faults;
        Assert.Equal(
            [
                "//horizon/", "buffers/0/initial/", "buffers/1/name/", "buffers/1/target_weight/", "buffers/2/name/", "buffers/3//",
                "resources/0/capacity/", "activities/0/from/rwa", "activities/0/to/", "activities/0/uses/mill", "activities/0/cost/",
                "routing/0/activity/cute", "routing/0/fraction/", "arrivals/0/time/", "arrivals/0/buffer/",
            ],
            faults.Select(fault => $"{fault.Table}/{fault.Index}/{fault.Field}/{fault.Key}"));
        Assert.StartsWith("resource 'mill': capacity is -2 from t = 3", faults[6].Message, StringComparison.Ordinal);
        Assert.EndsWith("Did you mean 'raw'?", faults[7].Message, StringComparison.Ordinal);
    }
}
