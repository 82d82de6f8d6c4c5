using Sccp.Problems;

namespace Sccp.Tests.Dynamics;

public class KnownModelTests
{
    public static TheoryData<string> Names => [.. KnownModels.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_bounds_hold_the_optimum_on_few_intervals_and_the_plan_replays(string name)
    {
        KnownModel known = KnownModels.All[name]();
        Result result = known.Model.Solve(known.Options);

        Solution solution = result.Solution;
        double slack = 1e-9 * Math.Abs(known.Low);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.InRange(solution.Gap.Value, 0, known.Gap);
        Assert.True(solution.LowerBound <= known.High + slack && solution.UpperBound >= known.Low - slack, $"{solution}");
        Assert.InRange(solution.Intervals, 1, known.MostIntervals);
        Assert.Empty(result.Formulation.Verify(solution).Faults);

        DynamicProblem problem = result.Formulation.Dynamic.Problem;
        (double cost, double shortfall, double departure) = RungeKutta.Play(problem, solution.Dynamic.Plan, problem.Horizon / 1000);
        Assert.Equal(1, problem.Reported(cost).Value / solution.Objective.Value, 1e-7);
        Assert.InRange(shortfall, 0, 1e-6);
        Assert.InRange(departure, 0, 1e-6);
    }

    [Theory]
    [InlineData("least fuel")]
    [InlineData("leaking battery")]
    [InlineData("perishable stock")]
    public void A_plan_stays_in_steps_where_they_serve(string name)
    {
        KnownModel known = KnownModels.All[name]();
        DynamicPlan plan = known.Model.Solve(known.Options).Solution.Dynamic.Plan;

        Assert.All(plan.Controls, control => Assert.Equal(0, control.Degree));
        Assert.InRange(plan.Intervals, 1, 30);
    }

    [Fact]
    public void A_given_partition_and_degree_are_kept()
    {
        Solution solution = KnownModels.All["double integrator"]().Model.Solve(new() { Intervals = 10, Degree = 0, Threads = 1 }).Solution;

        // With m steps the least effort is 6m² / (m² − 1).
        Assert.Equal(10, solution.Intervals);
        Assert.Equal(600.0 / 99, solution.Objective.Value, 1e-9);
        Assert.Equal(6, solution.LowerBound.Value, 1e-9);
    }
}
