namespace Sccp.Tests.Solving;

/// <summary>What is asked of nearly every solve.</summary>
internal static class Expect
{
    /// <summary>Solves a problem, and demands that the gap is met and that the verifier accepts the result.</summary>
    public static Solution Optimal(Problem problem, double gap = 1e-6, SolveMethod method = SolveMethod.Adaptive)
    {
        Solution solution = Solver.Solve(problem, new() { Gap = gap, Method = method, Threads = 1 });
        Assert.True(solution.Status == SolveStatus.Optimal, $"{solution.Status} at {solution.Gap}: {string.Join(' ', solution.Notes)}");
        return Verified(problem, solution);
    }

    public static Solution Verified(Problem problem, Solution solution)
    {
        Assert.Empty(Solver.Verify(problem, solution).Faults);
        return solution;
    }

    /// <summary>The bounds hold a value, to the rounding that the verifier's tolerance on the constraints leaves.</summary>
    public static void Holds(Solution solution, double value) => Overlap(solution, value, value);

    public static void Overlap(Solution solution, Solution other, double scale = 1) =>
        Overlap(solution, scale * other.LowerBound.Value, scale * other.UpperBound.Value);

    public static void Overlap(Solution solution, double lower, double upper)
    {
        double rounding = 1e-7 * Math.Max(Math.Abs(solution.LowerBound.Value), Math.Abs(solution.UpperBound.Value)) + 1e-15;
        Assert.True(
            solution.LowerBound <= upper + rounding && solution.UpperBound >= lower - rounding,
            $"[{solution.LowerBound}, {solution.UpperBound}] misses [{lower}, {upper}].");
    }
}
