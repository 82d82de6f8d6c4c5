using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Simplex;

/// <summary>Switching times, values and prices against closed forms.</summary>
public class ExactAnswerTests
{
    private const int Digits = 9;

    [Fact]
    public void One_server_drains_its_queues_by_the_c_mu_rule()
    {
        Network network = Server(12, new("dear") { Initial = 6, HoldingCost = 3 }, new("cheap") { Initial = 4, HoldingCost = 1 });
        Solution solution = Solved.Exactly(network.Formulate().Problem);
        AssertTimes([0, 6, 10, 12], solution);
        Assert.Equal(3 * 18 + 24 + 8, solution.Objective.Value, Digits);

        // A unit more of the server at t = 1 takes a dear unit out until 6, and then a cheap one until 10.
        Assert.Equal(3 * 5 + 4, solution.Dual.CapacityPricesAt(1)[0], Digits);
    }

    [Fact]
    public void Queues_that_tie_in_everything_are_drained_in_one_step()
    {
        NetworkBuffer[] alike =
            [.. Enumerable.Range(0, 5).Select(k => new NetworkBuffer($"b{k}") { Initial = k < 3 ? 2 : 0, HoldingCost = 1 })];
        Solution solution = Solved.Exactly(Server(9, alike).Formulate().Problem);
        AssertTimes([0, 6, 9], solution);
        Assert.Equal(18, solution.Objective.Value, Digits);
    }

    [Fact]
    public void A_full_buffer_is_served_just_enough()
    {
        Network network = Server(
            20, new("dear") { Initial = 6, HoldingCost = 3 }, new("cheap") { Initial = 1, Inflow = 0.5, Capacity = 2, HoldingCost = 1 });
        Solution solution = Solved.Exactly(network.Formulate().Problem);
        AssertTimes([0, 2, 10, 14, 20], solution);
        Assert.Equal(3 * (10 + 16) + 3 + 16 + 4, solution.Objective.Value, Digits);
    }

    [Fact]
    public void A_final_minimum_is_built_up_as_late_as_it_can_be()
    {
        Network network = Server(30, new NetworkBuffer("stock") { Initial = 5, Inflow = 0.5, HoldingCost = 1, FinalMinimum = 2 });
        Solution solution = Solved.Exactly(network.Formulate().Problem);
        AssertTimes([0, 10, 26, 30], solution);
        Assert.Equal(25 + 4, solution.Objective.Value, Digits);
        Assert.Equal(4, solution.Dual.Impulses.Where(impulse => impulse.Side == ImpulseSide.After).Sum(impulse => impulse.Mass[0]), Digits);
    }

    [Fact]
    public void The_papers_line_has_four_steps()
    {
        Solution solution = Solved.Exactly(Line);
        Assert.Equal(4, solution.Intervals);
        Assert.Equal(LineOptimum, solution.Objective.Value, 1e-6);
    }

    [Fact]
    public void Stock_that_is_sold_out_is_priced_by_an_impulse_at_the_horizon()
    {
        Solution solution = Solved.Exactly(Sale);
        Impulse impulse = Assert.Single(solution.Dual.Impulses);
        Assert.Equal(2, impulse.Time);
        Assert.Equal(1, impulse.Mass[0], Digits);
    }

    [Theory]
    [InlineData(1, 0, 3)]
    [InlineData(-1, 4, 4)]
    public void A_rate_without_limit_comes_within_the_gap_of_its_impulse(double running, double final, double supremum)
    {
        Solution solution = Solved.Exactly(new(3, Rows([1]), alpha: Fixed(1), gamma: Fixed(final), c: Fixed(running)));
        Assert.Equal(supremum, solution.UpperBound.Value, Digits);
    }

    [Fact]
    public void Free_variables_and_equalities_are_taken()
    {
        // A free level starts at 4 and costs its size, which a second state bounds. Two rates of either sign are equal, and at most 1.
        var problem = new Problem(
            5, Rows([1, 1], [0, 0], [0, 0]), Rows([1, 0], [1, -1], [-1, -1]), Rows([1, -1], [1, 0], [-1, 0]),
            alpha: Fixed(-4, 0, 0), b: Fixed(0, 1, 1), d: Fixed(0, 1), sense: Sense.Minimize,
            k1: [Cone.Zero(1), Cone.Nonnegative(2)], k2: [Cone.Zero(1), Cone.Nonnegative(2)], k3: [Cone.Free(2)], k4: [Cone.Free(2)]);
        Solution solution = Solved.Exactly(problem);
        AssertTimes([0, 2, 5], solution);
        Assert.Equal(4, solution.Objective.Value, Digits);
    }

    /// <summary>Buffers that one server empties, each at a unit of time for each unit.</summary>
    private static Network Server(double horizon, params NetworkBuffer[] buffers)
    {
        var network = new Network(horizon) { Resources = { new("server") } };
        foreach (NetworkBuffer buffer in buffers)
        {
            network.Buffers.Add(buffer);
            network.Activities.Add(new($"serve {buffer.Name}") { From = buffer.Name, Uses = "server" });
        }
        return network;
    }

    private static void AssertTimes(double[] expected, Solution solution) =>
        Assert.Equal(expected, solution.Primal.Times.Distinct().Select(time => Math.Round(time, Digits)));
}
