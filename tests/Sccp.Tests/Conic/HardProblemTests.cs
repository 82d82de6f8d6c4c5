using System.Globalization;
using System.Text.RegularExpressions;
using Sccp.Files;
using Sccp.Tests.Solving;

namespace Sccp.Tests.Conic;

/// <summary>Drawn problems that each stand for one path through the solver. The log shows that the path is still taken.</summary>
public partial class HardProblemTests
{
    private const double Gap = 1e-5;

    [Theory]
    [InlineData("free-rates", "factoring in extended precision")]
    [InlineData("no-interior", "factoring with a shifted diagonal")]
    [InlineData("blocked-start", "moving the point inward")]
    [InlineData("matrix-inequalities", "dual form")]
    public void The_gap_is_closed_by_the_path_that_the_problem_stands_for(string name, string path)
    {
        (Solution solution, List<string> log) = Solve(name);

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Contains(log, line => line.Contains(path, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("slow-ray")]
    [InlineData("slow-ray-2")]
    public void The_embedding_finds_a_ray_that_the_plain_method_misses(string name)
    {
        (Solution solution, List<string> log) = Solve(name);

        Assert.Equal(SolveStatus.Unbounded, solution.Status);
        Assert.Contains(log, line => line.Contains("in the self-dual embedding", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("growing-cone")]
    [InlineData("growing-cone-2")]
    [InlineData("growing-cone-3")]
    public void A_cone_that_can_grow_along_one_axis_still_prices_an_impulse_on_the_others(string name)
    {
        (Solution solution, _) = Solve(name);

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.NotEmpty(solution.Dual.Impulses);
    }

    [Fact]
    public void A_gap_that_stands_still_for_several_meshes_is_closed()
    {
        (Solution solution, List<string> log) = Solve("standing-gap");
        double[] gaps = [.. log.Select(line => MeshGap().Match(line)).Where(match => match.Success)
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Contains(gaps.Zip(gaps[5..]), pair => pair.Second > 0.8 * pair.First);
    }

    private static (Solution, List<string>) Solve(string name)
    {
        Problem problem = ProblemFile.Read(Path.Combine(AppContext.BaseDirectory, "Conic", "Hard", name + ".yaml")).Problem;
        List<string> log = [];
        Solution solution = Solver.Solve(problem, new() { Method = SolveMethod.Adaptive, Gap = Gap, Threads = 1, Log = log.Add });
        return (solution.Status == SolveStatus.Optimal ? Expect.Verified(problem, solution) : solution, log);
    }

    [GeneratedRegex(@"leave a gap of ([0-9.e+-]+);")]
    private static partial Regex MeshGap();
}
