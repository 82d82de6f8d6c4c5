using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Solving;

public class PaperTests
{
    [Theory]
    [InlineData(3, 1, 17354.55, 168.08)]
    [InlineData(3, 4, 17459.59, 10.50)]
    [InlineData(3, 8, 17464.85, 2.63)]
    [InlineData(3, 16, 17466.16, 0.66)]
    [InlineData(7, 1, 42632.05, 2091.45)]
    [InlineData(7, 4, 43933.57, 123.03)]
    [InlineData(7, 8, 43994.47, 31.71)]
    [InlineData(7, 16, 44010.30, 7.76)]
    [InlineData(9, 1, 55388.58, 3907.64)]
    [InlineData(9, 4, 57763.82, 210.32)]
    [InlineData(9, 8, 57867.90, 55.86)]
    [InlineData(9, 16, 57895.76, 13.30)]
    public void Table_1_comes_out_to_every_printed_digit(double horizon, int intervals, double value, double errorBound)
    {
        Problem problem = Tracking(horizon);
        Solution solution = Expect.Verified(problem, Solver.Solve(problem, new() { Method = SolveMethod.Paper, Intervals = intervals }));

        Assert.Equal(intervals, solution.Intervals);
        Assert.Equal(value, Math.Round(solution.LowerBound.Value, 2));
        Assert.Equal(errorBound, Math.Round(solution.UpperBound.Value - solution.LowerBound.Value, 2));
    }

    [Theory]
    [InlineData(3, 971.6973)]
    [InlineData(7, 1582.5853)]
    [InlineData(9, 1710.5725)]
    public void The_gap_constant_bounds_the_gap_of_every_even_partition(double horizon, double constant)
    {
        Assert.Equal(constant, Solver.Check(Tracking(horizon)).GapConstant.Value, 1e-4);
        foreach (int m in new[] { 1, 3, 10 })
        {
            Solution solution = Solver.Solve(Tracking(horizon), new() { Method = SolveMethod.Paper, Intervals = m });
            Assert.InRange(solution.UpperBound.Value - solution.LowerBound.Value, 0, horizon * constant / (2 * m));
        }
    }

    [Fact]
    public void The_example_passes_the_test_for_strong_duality()
    {
        DualityCheck check = Solver.Check(Tracking(9), absoluteGap: 100);

        Assert.True(check.StrongDuality);
        Assert.Equal(7009.5725, check.Cp1.Value, 1e-4);
        Assert.Equal(0, check.Cp2);
        Assert.Equal(77, check.Intervals);
    }

    [Fact]
    public void The_a_priori_partition_meets_its_gap()
    {
        Solution solution = Solver.Solve(Tracking(9), new() { Method = SolveMethod.Paper, AbsoluteGap = 100, APriori = true });

        Assert.Equal((SolveStatus.Optimal, 77), (solution.Status, solution.Intervals));
    }

    [Fact]
    public void Doubling_stops_at_the_first_partition_that_meets_the_gap()
    {
        // Table 1 has gaps of 210 at m = 4 and 56 at m = 8.
        Solution solution = Solver.Solve(Tracking(9), new() { Method = SolveMethod.Paper, AbsoluteGap = 100 });

        Assert.Equal((SolveStatus.Optimal, 8), (solution.Status, solution.Intervals));
    }

    [Fact]
    public void A_failed_test_names_its_side_and_the_solve_still_gives_bounds()
    {
        // The best speed is 0, on the edge of a cone that has no room.
        var stuck = new Problem(
            1, Rows([1]), h: Rows([0], [-1]), alpha: Fixed(1), c: Fixed(-1), k2: [Cone.SecondOrder(2)], constant: 2);

        DualityCheck check = Solver.Check(stuck);

        Assert.False(check.StrongDuality);
        Assert.Contains(check.Notes, note => note.Contains("primal test (10) is feasible, but not strictly", StringComparison.Ordinal));
        Expect.Holds(Expect.Optimal(stuck, 1e-4, SolveMethod.Paper), 2);
    }

    [Fact]
    public void Changing_data_are_outside_the_test()
    {
        DualityCheck check = Solver.Check(Queue(20, new([0, 2], [[0], [2]])));

        Assert.False(check.StrongDuality);
        Assert.Null(check.GapConstant);
    }
}
