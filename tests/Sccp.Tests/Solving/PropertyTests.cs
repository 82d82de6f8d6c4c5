using static Sccp.Tests.Solving.DrawnProblem;

namespace Sccp.Tests.Solving;

/// <summary>Laws that hold for every problem, tried on seeded ones.</summary>
public class PropertyTests
{
    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(0, count)];

    [Theory]
    [MemberData(nameof(Seeds), 100)]
    public void Any_cones_with_changing_data_reach_1e_5_and_both_methods_overlap(int seed) => Solves(new(seed, AllKinds));

    [Theory]
    [MemberData(nameof(Seeds), 50)]
    public void Linear_problems_with_no_interior_reach_1e_5_and_both_methods_overlap(int seed) =>
        Solves(new(seed, Linear, onBoundary: 0.4));

    [Theory]
    [InlineData(1038)]
    [InlineData(1419)]
    public void A_point_that_runs_away_is_no_ray_once_both_bounds_are_known(int seed) =>
        Expect.Optimal(new DrawnProblem(seed, Linear, onBoundary: 0.4).Problem, 1e-6);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(249)]
    public void Problems_that_are_mostly_semidefinite_reach_1e_5(int seed) =>
        Solves(new(seed, [ConeKind.Semidefinite, ConeKind.Semidefinite, ConeKind.Free, ConeKind.Nonnegative]));

    [Theory]
    [MemberData(nameof(Seeds), 30)]
    public void The_dual_written_as_a_problem_has_the_same_value(int seed)
    {
        Problem problem = new DrawnProblem(seed, AllKinds, mostPeriods: 1).Problem;

        Expect.Overlap(Expect.Optimal(Restatements.DualOf(problem), 1e-5), Expect.Optimal(problem, 1e-5));
    }

    [Theory]
    [MemberData(nameof(Seeds), 30)]
    public void Shuffling_and_rescaling_over_twelve_decades_changes_nothing(int seed)
    {
        Problem problem = new DrawnProblem(seed, AllKinds).Problem;

        Expect.Overlap(Expect.Optimal(Restatements.Shuffled(problem, seed, decades: 3), 1e-5), Expect.Optimal(problem, 1e-5));
    }

    [Theory]
    [InlineData(1e6, 1, 1)]
    [InlineData(1e-6, 1, 1)]
    [InlineData(1, 1e6, 1)]
    [InlineData(1, 1e-6, 1)]
    [InlineData(1, 1, 1e6)]
    [InlineData(1, 1, 1e-6)]
    [InlineData(1e6, 1e-6, 1e-6)]
    [InlineData(1e-6, 1e6, 1e6)]
    public void Units_change_neither_the_answer_nor_by_much_the_work(double time, double amount, double cost)
    {
        foreach (Problem problem in new[] { KnownProblems.Line, KnownProblems.Tracking(9), new DrawnProblem(1, AllKinds).Problem })
        {
            Solution plain = Expect.Optimal(problem), scaled = Expect.Optimal(Restatements.InUnits(problem, time, amount, cost));

            Expect.Overlap(scaled, plain, amount * cost);
            Assert.InRange(scaled.Statistics.Iterations, plain.Statistics.Iterations / 1.5, plain.Statistics.Iterations * 1.5);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), 20)]
    public void A_finer_partition_is_never_worse(int seed)
    {
        Problem problem = new DrawnProblem(seed, AllKinds).Problem;
        Solution On(int intervals) => Solver.Solve(problem, new() { Method = SolveMethod.Paper, Intervals = intervals });
        (Solution coarse, Solution fine) = (On(3), On(12));

        double rounding = 1e-7 * Math.Max(Math.Abs(coarse.LowerBound.Value), Math.Abs(coarse.UpperBound.Value));
        Assert.InRange(fine.LowerBound.Value, coarse.LowerBound.Value - rounding, coarse.UpperBound.Value + rounding);
        Assert.InRange(fine.UpperBound.Value, coarse.LowerBound.Value - rounding, coarse.UpperBound.Value + rounding);
    }

    [Theory]
    [MemberData(nameof(Seeds), 30)]
    public void A_stock_that_must_run_out_makes_any_problem_infeasible(int seed)
    {
        Problem problem = new DrawnProblem(seed, AllKinds).Problem;

        Solution solution = Solver.Solve(Restatements.WithShortage(problem, 0.6 * problem.Horizon));

        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.Equal(0.6, solution.InfeasibleFrom.Value / problem.Horizon, 1e-4);
        Assert.Contains(new(ConstraintGroup.K1, problem.G.Rows), solution.Conflict);
    }

    [Theory]
    [MemberData(nameof(Seeds), 30)]
    public void A_round_trip_that_pays_makes_any_problem_unbounded(int seed)
    {
        Problem problem = new DrawnProblem(seed, AllKinds).Problem;

        Solution solution = Solver.Solve(Restatements.WithRoundTrip(problem));

        Assert.Equal(SolveStatus.Unbounded, solution.Status);
        Assert.Contains(new(ConstraintGroup.K3, problem.ControlCount), solution.Runaway);
    }

    private static void Solves(DrawnProblem drawn)
    {
        Verification known = Solver.Verify(drawn.Problem, drawn.Known);
        Assert.Empty(known.Faults);

        Solution adaptive = Expect.Optimal(drawn.Problem, 1e-5);
        Solution paper = Solver.Solve(drawn.Problem, new() { Method = SolveMethod.Paper, Intervals = 32 });

        Expect.Overlap(adaptive, known.LowerBound.Value, known.UpperBound.Value);
        Expect.Overlap(adaptive, Expect.Verified(drawn.Problem, paper));
    }
}
