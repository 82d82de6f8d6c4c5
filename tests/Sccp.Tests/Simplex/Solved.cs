using Sccp.Tests.Solving;

namespace Sccp.Tests.Simplex;

/// <summary>A verified solve, with the lines of its log.</summary>
internal sealed record Solved(Solution Solution, List<string> Log)
{
    /// <summary>Whether the simplex method ended the solve, with no other after it.</summary>
    public bool IsBySimplex => Log.FindLast(line => line.Contains("method: ", StringComparison.Ordinal))
        .EndsWith("method: simplex", StringComparison.Ordinal);

    public static Solved By(SolveMethod method, Problem problem, double? gap = 1e-9)
    {
        List<string> log = [];
        Solution solution = Solver.Solve(problem, new() { Method = method, Gap = gap, Threads = 1, Log = log.Add });
        return new(solution.Status == SolveStatus.Failed ? solution : Expect.Verified(problem, solution), log);
    }

    /// <summary>Demands that the simplex method finds the optimum alone.</summary>
    public static Solution Exactly(Problem problem)
    {
        Solved solved = By(SolveMethod.Simplex, problem);
        Assert.True(solved is { IsBySimplex: true, Solution.Status: SolveStatus.Optimal }, string.Join('\n', solved.Log));
        return solved.Solution;
    }
}
