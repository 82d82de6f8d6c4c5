using System.Collections.Immutable;
using System.Diagnostics;
using Sccp.Certificates;
using Sccp.Conic;
using Sccp.Methods;
using Sccp.Methods.Paper;
using Sccp.Solving;

namespace Sccp;

/// <summary>Solves separated continuous conic programs. Calls share no state, and may run at the same time.</summary>
public static class Solver
{
    /// <summary>Finds a plan and proves how far from optimal it can be. Cancelling returns the best certified plan so far.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or options contradict each other.</exception>
    public static Solution Solve(Problem problem, SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(problem, [], options, cancellationToken);

    /// <summary>Applies the paper's test for strong duality, without solving.</summary>
    /// <exception cref="ArgumentException">The gap is not positive.</exception>
    /// <exception cref="OperationCanceledException">The test was cancelled.</exception>
    public static DualityCheck Check(Problem problem, double? absoluteGap = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (absoluteGap is not (null or > 0))
            throw new ArgumentOutOfRangeException(nameof(absoluteGap), absoluteGap, "The gap must be above 0.");
        using var context = new SolveContext(Environment.ProcessorCount, cancellationToken);
        return DualityTest.Apply(new(problem, context), absoluteGap);
    }

    /// <summary>Recomputes feasibility at every instant, and both bounds, from the trajectories alone.</summary>
    public static Verification Verify(Problem problem, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(solution);
        return Verifier.Verify(problem, solution);
    }

    /// <summary>Solves a problem in which the given variables stand only for sums of squares, which are integrated exactly.</summary>
    internal static Solution Solve(
        Problem problem, ImmutableArray<ConstraintId> squares, SolverOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new();
        if (options.Mistake() is { } mistake)
            throw new ArgumentException(mistake, nameof(options));
        var clock = Stopwatch.StartNew();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        if (options.TimeLimit is { TotalMilliseconds: < int.MaxValue } limit)
            stop.CancelAfter(limit);
        using var context = new SolveContext(options.Threads ?? Environment.ProcessorCount, stop.Token) { Log = SolveLog.For(options.Log) };
        var best = new Incumbent(problem, TargetOf(options), options.Progress, clock, squares) { Log = context.Log };
        return Driver.Run(best, options, context, cancellationToken) with { Elapsed = clock.Elapsed, Statistics = StatisticsOf(context) };
    }

    /// <summary>The gap that some options ask for.</summary>
    internal static Target TargetOf(SolverOptions options) =>
        new(options.Gap ?? (options.AbsoluteGap is null ? SolverOptions.DefaultGap : 0), options.AbsoluteGap ?? 0);

    internal static SolveStatistics StatisticsOf(SolveContext context) => new()
    {
        Iterations = context.PartitionIterations,
        LargestPartition = context.LargestPartition,
        Analysis = context.Analysis.Elapsed,
        Factorization = context.Factorization.Elapsed,
        Substitution = context.Substitution.Elapsed,
        Certification = context.Certification.Elapsed,
    };
}
