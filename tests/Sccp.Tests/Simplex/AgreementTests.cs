using Sccp.Tests.Solving;
using Xunit.Abstractions;

namespace Sccp.Tests.Simplex;

/// <summary>The simplex method against the adaptive one, with which it shares only the verifier.</summary>
public class AgreementTests(ITestOutputHelper output)
{
    /// <summary>How many problems each test draws, unless SCCP_DRAWS asks for another number.</summary>
    private static readonly int Draws = int.TryParse(Environment.GetEnvironmentVariable("SCCP_DRAWS"), out int asked) ? asked : 100;

    /// <summary>Half of the draws have ties. Each has each feature with a chance of one in three.</summary>
    [Theory]
    [InlineData(false, 0.99)]
    [InlineData(true, 0.90)]
    public void On_drawn_networks_the_bounds_overlap_and_the_simplex_method_seldom_gives_way(bool ties, double leastAlone)
    {
        IEnumerable<Problem> networks = Enumerable.Range(0, Draws / 2)
            .Select(seed => new DrawnNetwork(seed, ties, SomeFeatures(seed), mostBuffers: 20).Draw().Formulate().Problem);
        Assert.InRange(ShareSolvedAlone(networks), leastAlone, 1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void So_it_is_with_equalities_free_variables_and_matrices_of_any_sign(double onBoundary)
    {
        IEnumerable<Problem> problems = Enumerable.Range(0, Draws / 2)
            .Select(seed => new DrawnProblem(seed, DrawnProblem.Linear, mostPeriods: 1, onBoundary).Problem);
        Assert.InRange(ShareSolvedAlone(problems), 0.8, 1);
    }

    private static Features SomeFeatures(int seed)
    {
        var random = new Random(~seed);
        return Enum.GetValues<Features>().Where(_ => random.Next(3) == 0).Aggregate(Features.None, (all, one) => all | one);
    }

    /// <summary>Demands the same answer of both methods. Counts only the problems that have an optimum.</summary>
    private double ShareSolvedAlone(IEnumerable<Problem> problems)
    {
        int solvable = 0, alone = 0;
        foreach ((int seed, Problem problem) in problems.Index())
        {
            Solution adaptive = Solved.By(SolveMethod.Adaptive, problem, gap: 1e-4).Solution;
            Solved simplex = Solved.By(SolveMethod.Simplex, problem, gap: 1e-8);
            if (adaptive.Status is SolveStatus.Infeasible or SolveStatus.Unbounded)
            {
                Assert.Equal(adaptive.Status, simplex.Solution.Status);
                continue;
            }
            double lower = Math.Max(adaptive.LowerBound ?? double.MinValue, simplex.Solution.LowerBound ?? double.MinValue);
            double upper = Math.Min(adaptive.UpperBound ?? double.MaxValue, simplex.Solution.UpperBound ?? double.MaxValue);
            Assert.True(lower <= upper + 1e-7 * (Math.Abs(upper) + 1), $"Draw {seed}: {adaptive} against {simplex.Solution}.");
            solvable++;
            if (simplex is { IsBySimplex: true, Solution.Status: SolveStatus.Optimal })
                alone++;
            else
                output.WriteLine($"Draw {seed}: {string.Join(' ', simplex.Solution.Notes)}");
        }
        output.WriteLine($"The simplex method solved {alone} of {solvable} alone.");
        return (double)alone / solvable;
    }
}
