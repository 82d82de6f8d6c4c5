using System.Globalization;

namespace Sccp.Tests.BigNumbers;

/// <summary>Seeded plants with big numbers, each held to its tame twin and to an exact replay. SCCP_DRAWS sets their number.</summary>
public class PlantTests
{
    private const double Gap = SolverOptions.DefaultGap;

    private static readonly SolverOptions Options = new() { Threads = 1 };

    private static readonly Big[] Kinds = [Big.IdleLimits, Big.EndlessSources, Big.UnpaidPenalties, Big.All];

    private static int Draws => int.Parse(Environment.GetEnvironmentVariable("SCCP_DRAWS") ?? "80", CultureInfo.InvariantCulture);

    public static TheoryData<int> Seeds(int oneIn) => [.. Enumerable.Range(0, Draws / oneIn)];

    [Theory]
    [MemberData(nameof(Seeds), 1)]
    public void Big_numbers_that_do_not_matter_leave_the_answer_as_it_is(int seed)
    {
        var plant = new DrawnPlant(seed, Kinds[seed % Kinds.Length]);

        Solution written = Solved(plant.Written), tame = Solved(plant.Tame);

        // A transfer at a rate of 1e6 is not quite instant, and a backlog at a cost of 1e6 is worth having for a moment.
        double slack = (1e-7 + 100 / plant.LeastBig) * Math.Abs(tame.UpperBound.Value) + 1e-9;
        Assert.InRange(written.LowerBound.Value, double.MinValue, tame.UpperBound.Value + slack);
        Assert.InRange(written.UpperBound.Value, tame.LowerBound.Value - slack, double.MaxValue);
    }

    [Theory]
    [InlineData(171)]
    [InlineData(203)]
    public void A_backlog_at_a_huge_cost_stays_exactly_empty_beside_instant_transfers(int seed) =>
        Solved(new DrawnPlant(seed, Big.All).Written);

    [Theory]
    [MemberData(nameof(Seeds), 4)]
    public void A_penalty_that_must_be_paid_costs_the_least_shortage(int seed)
    {
        var plant = new DrawnPlant(seed, Kinds[seed % Kinds.Length]);
        double penalty = Math.Pow(10, 6 + seed % 14);
        double ordinary = Solved(plant.Tame).UpperBound.Value;

        // Whatever else the plant does, a kiln makes at most 10 an hour against orders of 13.
        Network network = plant.Written;
        bool waits = seed / 14 % 2 == 0;
        network.Resources.Add(new("kiln"));
        network.Buffers.Add(waits ? new("backlog") { Inflow = 13, HoldingCost = penalty } : new("backlog") { Inflow = 13, Capacity = 0 });
        network.Activities.Add(new("fire") { From = "backlog", Uses = ("kiln", 0.1), Cost = 0.5 });
        if (!waits)
            network.Activities.Add(new("cancel") { From = "backlog", Cost = penalty });
        double horizon = network.Horizon, least = penalty * 3 * horizon * (waits ? horizon / 2 : 1) + 5 * horizon + ordinary;

        Solution paid = Solved(network);

        Assert.InRange(least, paid.LowerBound.Value * (1 - 1e-7) - Gap * ordinary, paid.UpperBound.Value * (1 + 1e-7) + Gap * ordinary);
    }

    [Theory]
    [MemberData(nameof(Seeds), 4)]
    public void A_plant_that_is_short_by_a_thousandth_of_a_percent_is_proved_infeasible(int seed)
    {
        Network network = new DrawnPlant(seed, Kinds[seed % Kinds.Length]).Written;
        network.Resources.Add(new("kiln") { Capacity = 0.99999 });
        network.Buffers.Add(new("clay") { Initial = Math.Pow(10, 6 + seed % 14) });
        network.Buffers.Add(new("bricks") { Inflow = -10, Capacity = 1e12 });
        network.Activities.Add(new("fire") { From = "clay", To = "bricks", Uses = ("kiln", 0.1), Cost = 1, MaxRate = 1e9 });
        Formulation formulation = network.Formulate();

        Result result = formulation.Solve(Options);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Empty(formulation.Verify(result.Solution).Faults);
        Assert.Superset(new HashSet<string> { "bricks", "kiln" }, result.Conflict.ToHashSet());
    }

    /// <summary>Solves a network, and holds the result to the verifier, to the gap, and to an exact replay of its rates.</summary>
    private static Solution Solved(Network network)
    {
        Formulation formulation = network.Formulate();
        Result result = formulation.Solve(Options);
        Solution solution = result.Solution;
        Assert.True(result.Status == SolveStatus.Optimal, $"{solution} {string.Join(' ', solution.Notes)}");
        Assert.Empty(formulation.Verify(solution).Faults);
        Assert.InRange(solution.UpperBound.Value - solution.LowerBound.Value, -1e-9, Gap * Math.Abs(solution.UpperBound.Value) + 1e-6);
        Assert.Equal(ExactReplay.Cost(network, result), result.Objective.Value, 1e-6 * Math.Abs(result.Objective.Value) + 1e-9);
        return solution;
    }
}
