using Sccp.Problems;
using Sccp.Solving;

namespace Sccp.Tests.Dynamics;

public class PropertyTests
{
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("SCCP_DRAWS"), out int asked) ? asked : 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_mix_of_features_is_solved_replays_and_has_the_same_optimum_in_other_units(int seed)
    {
        DynamicProblem problem = new DrawnDynamics(seed).Problem;
        Solution plain = Optimal(problem), scaled = Optimal(new DrawnDynamics(seed, decades: 3).Problem);

        double slack = 1e-8 * Math.Abs(plain.Objective.Value);
        Assert.True(plain.LowerBound <= scaled.UpperBound + slack && scaled.LowerBound <= plain.UpperBound + slack, $"{plain}; {scaled}");
        (double cost, double shortfall, _) = RungeKutta.Play(problem, plain.Dynamic.Plan, longestStep: 0.01);
        Assert.Equal(1, cost / plain.Objective.Value, 1e-6);
        Assert.InRange(shortfall, 0, 1e-6);
    }

    private static Solution Optimal(DynamicProblem problem)
    {
        Solution solution = DynamicSolver.Solve(problem, new() { Gap = 1e-6, Threads = 1 });
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Empty(DynamicSolver.Verify(problem, solution).Faults);
        return solution;
    }
}
