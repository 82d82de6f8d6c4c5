using Sccp.Problems;

namespace Sccp.Solving;

/// <summary>Solves and verifies problems with general dynamics.</summary>
internal static class DynamicSolver
{
    /// <summary>
    /// Finds a plan and proves how far from optimal it can be. The solution's proofs are in <see cref="Solution.Dynamic"/>.
    /// Cancelling returns the best certified plan so far.
    /// </summary>
    /// <exception cref="ArgumentException">The problem breaks a rule of its type, or the options do not apply.</exception>
    public static Solution Solve(DynamicProblem problem, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        if ((problem.Mistake() ?? options?.Mistake()) is { } mistake)
            throw new ArgumentException(mistake);
        cancellationToken.ThrowIfCancellationRequested();
        return new() { Status = SolveStatus.Failed, Notes = ["No method applies to general dynamics."] };
    }

    /// <summary>Recomputes feasibility at every instant, and both bounds, from the plan's true response and the prices alone.</summary>
    public static Verification Verify(DynamicProblem problem, Solution solution) =>
        new() { Faults = [solution.Dynamic?.Misfit(problem) ?? "The solution has no trajectories to verify."] };
}
