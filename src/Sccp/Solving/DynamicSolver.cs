using System.Diagnostics;
using Sccp.Certificates;
using Sccp.Certificates.Dynamics;
using Sccp.Conic;
using Sccp.Methods;
using Sccp.Methods.Dynamics;
using Sccp.Methods.Narrow;
using Sccp.Methods.Ties;
using Sccp.Problems;

namespace Sccp.Solving;

/// <summary>Solves and verifies problems with general dynamics.</summary>
internal static class DynamicSolver
{
    /// <summary>
    /// Finds a plan and proves how far from optimal it can be. The solution's proofs are in <see cref="Solution.Dynamic"/>.
    /// Cancelling returns the best certified plan so far.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">How to solve it.</param>
    /// <param name="nodes">Times that the first mesh should have, such as those of an earlier plan.</param>
    /// <param name="cancellationToken">Ends the solve.</param>
    /// <exception cref="ArgumentException">The problem breaks a rule of its type, or the options do not apply.</exception>
    public static Solution Solve(
        DynamicProblem problem, SolverOptions? options = null, double[]? nodes = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        if ((problem.Mistake() ?? options.Mistake()) is { } mistake)
            throw new ArgumentException(mistake);
        var clock = Stopwatch.StartNew();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        if (options.TimeLimit is { TotalMilliseconds: < int.MaxValue } limit)
            stop.CancelAfter(limit);
        using var context = new SolveContext(options.Threads ?? Environment.ProcessorCount, stop.Token) { Log = SolveLog.For(options.Log) };
        var best = new DynamicIncumbent(problem, Solver.TargetOf(options), context, options.Progress, clock);
        Solution solution = Run(best, options, nodes ?? [], context, cancellationToken);
        return solution with { Elapsed = clock.Elapsed, Statistics = Solver.StatisticsOf(context) };
    }

    /// <summary>Recomputes feasibility at every instant, and both bounds, from the plan's true response and the prices alone.</summary>
    public static Verification Verify(DynamicProblem problem, Solution solution) => DynamicVerifier.Verify(problem, solution);

    /// <summary>The methods to try in turn, the most special first. The last never declines.</summary>
    private static IEnumerable<IDynamicMethod> MethodsFor(SolverOptions options, double[] nodes)
    {
        if (options is { Method: SolveMethod.Automatic, Degree: null, Intervals: null })
            yield return new NarrowDynamicMethod();
        yield return new PolynomialMethod(options.Degree, options.Intervals) { Nodes = options.Intervals is null ? nodes : [] };
    }

    private static Solution Run(
        DynamicIncumbent best, SolverOptions options, double[] nodes, SolveContext context, CancellationToken caller)
    {
        try
        {
            Ending ending = Optimize(best, options, nodes, context);
            if (ending.Kind is EndingKind.NoPlan or EndingKind.NoPrices && Diagnose(best, options, context) is { } verdict)
                return verdict;
            bool isDone = best.MeetsTarget || ending.Kind == EndingKind.Finished;
            return best.ToSolution() with { Notes = isDone || !ending.Notes.IsEmpty ? ending.Notes : [Shortfall(best, options)] };
        }
        catch (OperationCanceledException) when (context.Cancellation.IsCancellationRequested)
        {
            return Interrupted(caller.IsCancellationRequested ? "The solve was cancelled." : "The time limit was reached.");
        }
        catch (OutOfMemoryException)
        {
            return Interrupted("The solve stopped because it would have outgrown the memory. Very fast dynamics can cause that.");
        }

        Solution Interrupted(string cause) => best.ToSolution() with { Notes = best.MeetsTarget ? [] : [cause] };
    }

    private static Ending Optimize(DynamicIncumbent best, SolverOptions options, double[] nodes, SolveContext context)
    {
        foreach (IDynamicMethod method in MethodsFor(options, nodes))
        {
            context.Log?.Write($"method: {method.Name}");
            Ending ending = method.Solve(best, context);
            if (ending.Kind == EndingKind.Finished && best.MeetsTarget && method is PolynomialMethod && options.Intervals is null)
                DynamicCycleCancelling.Apply(best);
            if (ending.Kind != EndingKind.Declined)
                return ending;
            context.Log?.Write($"method: {method.Name} gives way: {ending.Reason}");
        }
        throw new UnreachableException("The last method never declines.");
    }

    /// <summary>Proves the problem infeasible or unbounded. If it is neither, this searches on more patiently, and is null.</summary>
    private static Solution? Diagnose(DynamicIncumbent best, SolverOptions options, SolveContext context)
    {
        double[] nodes = [];
        if (best.Plan is null)
        {
            var refutation = new Refutation(best.Problem, context);
            if (refutation.Proof is not null)
                return refutation.Verdict();
            nodes = refutation.Nodes;
        }
        if (best.Prices is null && (best.Plan ?? AnyPlan(best.Problem, nodes, context)) is { } plan
            && Recession.Verdict(best.Problem, plan, context) is { } unbounded)
        {
            return unbounded;
        }
        if (options.Intervals is null)
            new PolynomialMethod(options.Degree) { ExpectsPlan = true, ExpectsPrices = true, Nodes = nodes }.Solve(best, context);
        return null;
    }

    private static DynamicPlan? AnyPlan(DynamicProblem problem, double[] nodes, SolveContext context)
    {
        var any = new DynamicIncumbent(DynamicRays.WithoutCost(problem), new Target(Relative: 1, Absolute: 0), context);
        new PolynomialMethod { ExpectsPlan = true, Nodes = nodes, Suffices = found => found.Plan is not null }.Solve(any, context);
        return any.Plan;
    }

    private static string Shortfall(DynamicIncumbent best, SolverOptions options) => best switch
    {
        { Plan: null } when options.Intervals is not null =>
            "No plan was found on this partition. A finer one, or a higher degree, may have one.",
        { Plan: null } => "No plan was found that the verifier accepts, nor a proof that there is none. The constraints may leave no room, "
            + "or the dynamics may magnify rounding errors too much over the horizon.",
        { Prices: null } => "No prices were found that the verifier accepts, so one bound is missing. "
            + "If some variables can grow without limit at no cost, give them limits.",
        _ => "Finer partitions no longer narrow the gap: it is at the limit of double precision for this problem.",
    };
}
