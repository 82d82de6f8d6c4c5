namespace Sccp.Tests.Solving;

public sealed class NarrowTests
{
    private static readonly int Draws = int.TryParse(Environment.GetEnvironmentVariable("SCCP_DRAWS"), out int count) ? count : 12;

    [Theory]
    [InlineData(97, 1)]
    [InlineData(4500, 1)]
    [InlineData(4500, 2)]
    public void A_lossless_store_that_fills_in_a_period_earns_every_rise_in_price(int periods, int threads)
    {
        double[] price = Prices(periods, random => 1 + random.NextDouble());

        Solution solution = Alone(Battery(price, capacity: 1).Formulate(), gap: 1e-10, threads);

        double rises = price.Zip(price.Skip(1), (before, after) => Math.Max(0, after - before)).Sum();
        Assert.Equal(-rises, solution.Objective.Value, 1e-11 * rises);
    }

    [Fact]
    public void Ties_end_at_a_vertex_with_no_flows_that_cancel()
    {
        double[] price = Prices(2000, random => random.Next(1, 5));

        PrimalTrajectory plan = Alone(Battery(price, capacity: 3).Formulate()).Primal!;

        // With whole data, every vertex has whole levels.
        Assert.All(plan.X.Data, level => Assert.Equal(Math.Round(level), level, 1e-12));
        Assert.All(Enumerable.Range(0, plan.U.Count), i => Assert.Equal(0, plan.U[i][0] * plan.U[i][1]));
    }

    [Fact]
    public void A_holding_cost_moves_the_switches_into_the_periods()
    {
        // Each cheap hour fills the store at its very end, and each dear hour empties it at its very start.
        const int Days = 60;
        const double Holding = 0.4;
        double[] price = [.. Enumerable.Range(0, 2 * Days).Select(hour => hour % 2 == 0 ? 1.0 : 3)];
        Network network = Battery(price, capacity: 0.3, Holding);

        Solution solution = Alone(network.Formulate(), gap: 1e-9);

        Assert.Equal(Days * (Holding * 0.3 * 0.3 - 2 * 0.3), solution.Objective.Value, 1e-9);
        Assert.Equal(0.7, solution.Primal!.Times[1], 1e-9);
    }

    [Fact]
    public void Seeded_sites_agree_with_the_general_solver() => AgreeOn(seed => new DrawnPeriods(seed).Site().Formulate().Problem);

    [Fact]
    public void Seeded_matrices_agree_with_the_general_solver() => AgreeOn(seed => new DrawnPeriods(seed).Matrices());

    [Fact]
    public void Seeded_houses_agree_with_the_general_solver()
    {
        for (int seed = 0; seed < Draws / 3; seed++)
        {
            Formulation house = new DrawnPeriods(seed).House().Formulate();

            Solution solution = Alone(house, gap: 1e-4, name: $"Seed {seed}");

            Expect.Overlap(solution, house.Solve(new() { Degree = 1, Gap = 1e-2, Threads = 1 }).Solution);
        }
    }

    [Fact]
    public void A_leaking_store_is_sized_for_what_it_must_carry_through_each_night()
    {
        // Power is free by day and not to be had by night. A load of 1 and a decay δ need (e^δ − 1) / δ in store at dusk.
        const int Days = 60;
        const double Decay = 0.05;
        double[] halves = [.. Enumerable.Range(0, 2 * Days).Select(half => (double)half)];
        var model = new Model(2 * Days);
        Expression size = model.Choice("size"), level = model.State("level", min: 0, max: size, cyclic: true);
        Expression power = model.Control("power", min: 0, max: new Steps(halves, halves.Select(half => half % 2 == 0 ? 9.0 : 0)));
        model.Derivative(level, power - 1 - Decay * level);
        model.Minimize(0, once: size);

        Assert.Equal((Math.Exp(Decay) - 1) / Decay, Alone(model.Formulate(), gap: 1e-8).Objective.Value, 1e-9);
    }

    [Fact]
    public void A_problem_with_no_optimum_is_handed_on_and_diagnosed()
    {
        Network starved = Battery(Prices(200, random => random.NextDouble()), capacity: 1);
        starved.Buffers[0] = starved.Buffers[0] with { Inflow = new Steps([0, 150], [0, -2]) };
        Network generous = Battery(Prices(200, random => random.NextDouble()), capacity: 1);
        generous.Activities.Add(new("subsidy") { Cost = -1 });

        Assert.Equal(SolveStatus.Infeasible, starved.Formulate().Solve().Solution.Status);
        Assert.Equal(SolveStatus.Unbounded, generous.Formulate().Solve().Solution.Status);
    }

    private static void AgreeOn(Func<int, Problem> draw)
    {
        for (int seed = 0; seed < Draws; seed++)
        {
            Problem problem = draw(seed);
            Solution solution = Alone(Formulation.Of(problem), name: $"Seed {seed}");
            Expect.Overlap(solution, Solver.Solve(problem, new() { Intervals = 1, Threads = 1 }));
        }
    }

    /// <summary>Solves a problem, and demands that the narrow method needed no other.</summary>
    private static Solution Alone(Formulation problem, double gap = 1e-6, int threads = 1, string name = "It")
    {
        List<string> log = [];
        Solution solution = problem.Solve(new() { Gap = gap, Threads = threads, Log = log.Add }).Solution;
        string lastMethod = log.FindLast(line => line.Contains("method:", StringComparison.Ordinal))!;
        Assert.True(lastMethod.EndsWith("narrow", StringComparison.Ordinal), $"{name} was handed on: {string.Join('\n', log)}");
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Empty(problem.Verify(solution).Faults);
        return solution;
    }

    private static double[] Prices(int periods, Func<Random, double> draw)
    {
        var random = new Random(periods);
        return [.. Enumerable.Range(0, periods).Select(_ => draw(random))];
    }

    private static Network Battery(double[] price, double capacity, double holdingCost = 0)
    {
        double[] hours = [.. Enumerable.Range(0, price.Length).Select(hour => (double)hour)];
        return new(price.Length)
        {
            Buffers = { new("battery") { Capacity = capacity, HoldingCost = holdingCost } },
            Resources = { new("inverter") },
            Activities =
            {
                new("charge") { To = "battery", Uses = "inverter", Cost = new Steps(hours, price) },
                new("discharge") { From = "battery", Uses = "inverter", Cost = new Steps(hours, price.Select(value => -value)) },
            },
        };
    }
}
