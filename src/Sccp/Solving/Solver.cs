namespace Sccp;

/// <summary>Solves separated continuous conic programs. Calls share no state, and may run at the same time.</summary>
public static class Solver
{
    /// <summary>Finds a plan and proves how far from optimal it can be. Cancelling returns the best certified plan so far.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or options contradict each other.</exception>
    public static Solution Solve(Problem problem, SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();

    /// <summary>Applies the paper's test for strong duality, without solving.</summary>
    public static DualityCheck Check(Problem problem, double? absoluteGap = null, CancellationToken cancellationToken = default) =>
        throw new NotImplementedException();

    /// <summary>Recomputes feasibility at every instant, and both bounds, from the trajectories alone.</summary>
    public static Verification Verify(Problem problem, Solution solution) => throw new NotImplementedException();
}
