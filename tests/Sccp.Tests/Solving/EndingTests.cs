using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Solving;

/// <summary>The ways in which a solve ends without an ordinary optimum.</summary>
public class EndingTests
{
    [Theory]
    [InlineData(SolveMethod.Adaptive)]
    [InlineData(SolveMethod.Paper)]
    public void Infeasibility_has_its_time_and_only_the_constraints_at_fault(SolveMethod method)
    {
        // A stock of 10 meets a demand of 3 with production of at most 1. The second stock and machine have no part in it.
        var problem = new Problem(8, Rows([-1, 0], [0, 1]), h: Rows([1, 0], [0, 1]), alpha: Fixed(10, 5), a: Fixed(-3, 0), b: Fixed(1, 1));

        Solution solution = Solver.Solve(problem, new() { Method = method });

        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.Equal(5, solution.InfeasibleFrom.Value, 1e-5);
        Assert.Equal(["K1[0]", "K2[0]"], solution.Conflict.Select(id => id.ToString()));
    }

    [Theory]
    [InlineData(SolveMethod.Adaptive)]
    [InlineData(SolveMethod.Paper)]
    public void Unboundedness_that_one_interval_hides_is_found(SolveMethod method)
    {
        // The round trip pays 1 − t, which is negative on average but positive at first.
        var problem = new Problem(4, Rows([1, -1]), alpha: Fixed(1), gamma: Fixed(-3, 0), c: Fixed(1, 0));

        Solution solution = Solver.Solve(problem, new() { Method = method });

        Assert.Equal(SolveStatus.Unbounded, solution.Status);
        Assert.Equal(["K3[0]", "K3[1]"], solution.Runaway.Select(id => id.ToString()));
    }

    [Fact]
    public void An_optimum_of_zero_ends()
    {
        Solution solution = Expect.Optimal(Queue(20, Fixed(3), constant: -50.0 / 3), SolverOptions.DefaultGap);

        Assert.InRange(solution.LowerBound.Value, -1e-6, 1e-9);
        Assert.InRange(solution.UpperBound.Value, -1e-9, 1e-6);
    }

    [Fact]
    public void A_gap_past_arithmetic_ends_with_the_best_bounds()
    {
        var problem = new Problem(3, Rows([1]), alpha: Fixed(1), c: Fixed(1));

        Solution solution = Expect.Verified(problem, Solver.Solve(problem, new() { Gap = 1e-16, Method = SolveMethod.Adaptive }));

        Assert.Equal(SolveStatus.Feasible, solution.Status);
        Assert.InRange(solution.Gap.Value, 0, 1e-8);
        Assert.Contains("double precision", Assert.Single(solution.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Cancelling_returns_the_bounds_that_were_last_reported()
    {
        using var stop = new CancellationTokenSource();
        var listener = new Listener(stop, reports: 4);

        SolverOptions options = new() { Gap = 1e-8, Method = SolveMethod.Adaptive, Progress = listener };
        Solution solution = Expect.Verified(Line, Solver.Solve(Line, options, stop.Token));

        Assert.Equal(SolveStatus.Feasible, solution.Status);
        Assert.Equal((listener.Heard[^1].LowerBound, listener.Heard[^1].UpperBound), (solution.LowerBound, solution.UpperBound));
        Expect.Holds(solution, LineOptimum);
    }

    [Fact]
    public void Every_report_of_progress_holds_the_optimum()
    {
        var listener = new Listener(null, 0);

        Solver.Solve(Line, new() { Method = SolveMethod.Adaptive, Progress = listener });

        Assert.InRange(listener.Heard.Count, 3, 100);
        Assert.DoesNotContain(listener.Heard, heard => heard.LowerBound > LineOptimum + 1e-4 || heard.UpperBound < LineOptimum - 1e-4);
    }

    [Fact]
    public void A_solve_cancelled_before_it_starts_claims_nothing()
    {
        Solution solution = Solver.Solve(Line, cancellationToken: new(canceled: true));

        Assert.Equal((SolveStatus.Failed, null, null), (solution.Status, solution.LowerBound, solution.UpperBound));
    }

    [Fact]
    public void Options_that_make_no_sense_are_refused()
    {
        SolverOptions[] wrong =
        [
            new() { Gap = -1 }, new() { Gap = double.NaN }, new() { AbsoluteGap = double.PositiveInfinity }, new() { Intervals = 0 },
            new() { Threads = 0 }, new() { TimeLimit = TimeSpan.FromSeconds(-1) }, new() { Method = (SolveMethod)7 },
            new() { APriori = true, AbsoluteGap = 1 }, new() { APriori = true, Method = SolveMethod.Paper },
        ];

        Assert.All(wrong, options => Assert.Throws<ArgumentException>(nameof(options), () => Solver.Solve(Line, options)));
    }

    private sealed class Listener(CancellationTokenSource stop, int reports) : IProgress<SolveProgress>
    {
        public List<SolveProgress> Heard { get; } = [];

        public void Report(SolveProgress value)
        {
            Heard.Add(value);
            if (Heard.Count == reports)
                stop.Cancel();
        }
    }
}
