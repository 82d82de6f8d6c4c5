using Sccp.Tests.Solving;
using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Simplex;

/// <summary>When the simplex method runs, and what becomes of a problem that it cannot end.</summary>
public class ChoiceTests
{
    private static Problem Shifts => Queue(8, new([0, 3], [[1], [2]]));

    [Fact]
    public void A_problem_that_is_curved_or_changes_is_refused_with_the_reason()
    {
        SolverOptions simplex = new() { Method = SolveMethod.Simplex };
        Assert.Contains("second-order cone", Assert.Throws<ArgumentException>(() => Solver.Solve(Tracking(3), simplex)).Message);
        Assert.Contains("change at time 3", Assert.Throws<ModelException>(() => Formulation.Of(Shifts).Solve(simplex)).Message);
        Assert.Throws<ArgumentException>(() => Solver.Solve(Line, simplex with { Intervals = 4 }));
    }

    [Fact]
    public void A_schedule_that_changes_only_after_the_horizon_is_constant() =>
        Assert.Equal(25, Solved.Exactly(Queue(8, new([0, 3, 9], [[2], [2], [1]]))).Objective.Value, 10);

    [Fact]
    public void By_default_it_takes_what_it_can_and_leaves_the_rest_unnoticed()
    {
        Assert.Equal(SolveMethod.Automatic, new SolverOptions().Method);
        Assert.True(Solved.By(SolveMethod.Automatic, Line, gap: null).IsBySimplex);
        Solved changing = Solved.By(SolveMethod.Automatic, Shifts, gap: null);
        Assert.False(changing.IsBySimplex);
        Assert.Equal(SolveStatus.Optimal, changing.Solution.Status);
        Assert.Empty(changing.Solution.Notes);
    }

    [Fact]
    public void It_is_not_chosen_where_one_step_is_sure_to_be_optimal()
    {
        Solved sale = Solved.By(SolveMethod.Automatic, Sale, gap: null);
        Assert.False(sale.IsBySimplex);
        Expect.Holds(sale.Solution, 1);
    }

    [Fact]
    public void A_plan_that_was_not_asked_to_be_exact_is_short()
    {
        Problem problem = new DrawnNetwork(2, ties: false, Features.None, mostBuffers: 100).Draw().Formulate().Problem;
        Solution exact = Solved.By(SolveMethod.Simplex, problem, gap: 1e-2).Solution;
        Solved chosen = Solved.By(SolveMethod.Automatic, problem, gap: 1e-2);
        Assert.True(exact.Gap < 1e-9 && chosen.IsBySimplex);
        Assert.InRange(chosen.Solution.Intervals, 1, exact.Intervals / 3);
        Expect.Overlap(exact, chosen.Solution);
    }

    [Fact]
    public void Infeasible_and_unbounded_problems_end_proved()
    {
        Problem drained = new(10, Rows([1]), h: Rows([1]), alpha: Fixed(4), a: Fixed(-1), b: Fixed(1));
        Solution infeasible = Solved.By(SolveMethod.Simplex, drained).Solution;
        Assert.Equal(SolveStatus.Infeasible, infeasible.Status);
        Assert.Equal(4, infeasible.InfeasibleFrom.Value, 5);
        Assert.Equal(SolveStatus.Unbounded, Solved.By(SolveMethod.Simplex, new(1, Rows([-1]), gamma: Fixed(1))).Solution.Status);
    }

    [Fact]
    public void A_cancelled_solve_stops_within_the_method()
    {
        using var stop = new CancellationTokenSource();
        Solution solution = Solver.Solve(Line, new() { Method = SolveMethod.Simplex, Log = _ => stop.Cancel() }, stop.Token);
        Assert.Equal(SolveStatus.Failed, solution.Status);
        Assert.Equal("The solve was cancelled.", Assert.Single(solution.Notes));
    }
}
