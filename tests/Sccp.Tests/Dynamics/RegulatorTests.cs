using Sccp.Solving;

namespace Sccp.Tests.Dynamics;

public class RegulatorTests
{
    private static readonly int Draws = int.TryParse(Environment.GetEnvironmentVariable("SCCP_DRAWS"), out int asked) ? asked : 3;

    public static TheoryData<Plant, int> Seeds
    {
        get
        {
            TheoryData<Plant, int> seeds = [];
            foreach (Plant plant in Enum.GetValues<Plant>())
            {
                for (int seed = 0; seed < Draws; seed++)
                    seeds.Add(plant, seed);
            }
            return seeds;
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_bounds_hold_the_optimum_of_Riccatis_equation(Plant plant, int seed)
    {
        var regulator = new DrawnRegulator(plant, seed);
        Solution solution = DynamicSolver.Solve(regulator.Problem, new() { Gap = 1e-7, Threads = 1 });

        double optimum = regulator.Optimum();
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.InRange(optimum, solution.LowerBound.Value * (1 - 1e-9), solution.UpperBound.Value * (1 + 1e-9));
        Assert.Empty(DynamicSolver.Verify(regulator.Problem, solution).Faults);
    }

    [Theory]
    [InlineData(Plant.Stable, 0.01)]
    [InlineData(Plant.Unstable, 0.003)]
    [InlineData(Plant.Stiff, 0.3)]
    [InlineData(Plant.Oscillating, 0.01)]
    [InlineData(Plant.Uncontrollable, 0.01)]
    public void Another_integrator_finds_the_same_cost(Plant plant, double reach)
    {
        var regulator = new DrawnRegulator(plant, seed: 2);
        Solution solution = DynamicSolver.Solve(regulator.Problem, new() { Gap = 1e-6, Threads = 1 });

        (double cost, _, double departure) = RungeKutta.Play(regulator.Problem, solution.Dynamic.Plan, reach / regulator.Speed);
        Assert.Equal(1, cost / solution.Objective.Value, 1e-6);
        Assert.InRange(departure, 0, 1e-5);
    }
}
