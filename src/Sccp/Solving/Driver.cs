using System.Collections.Immutable;
using System.Diagnostics;
using Sccp.Conic;
using Sccp.Methods;
using Sccp.Methods.Adaptive;
using Sccp.Methods.Diagnosis;
using Sccp.Methods.Ties;
using Sccp.Taming;

namespace Sccp.Solving;

/// <summary>Runs the methods that suit a problem, and turns every way in which they can end into a solution.</summary>
internal static class Driver
{
    public static Solution Run(Incumbent best, SolverOptions options, SolveContext context, CancellationToken caller)
    {
        try
        {
            return (BigNumbers.In(best.Problem) is { } numbers ? new TwinSearch(best, numbers, options, context).Solve() : null)
                ?? Conclude(Optimize(best, options, context), best, options, context);
        }
        catch (OperationCanceledException) when (context.Cancellation.IsCancellationRequested)
        {
            return Interrupted(best, caller.IsCancellationRequested ? "The solve was cancelled." : "The time limit was reached.");
        }
        catch (OutOfMemoryException)
        {
            return Interrupted(best, "The solve stopped because it would have outgrown the memory.");
        }
    }

    /// <summary>Tries the methods in turn, until one does not decline.</summary>
    public static Ending Optimize(Incumbent best, SolverOptions options, SolveContext context)
    {
        ImmutableArray<string> notes = [];
        foreach (IMethod method in MethodChoice.For(options))
        {
            context.Log?.Write($"method: {method.Name}");
            Ending ending = method.Solve(best, context);

            // A partition that was asked for is returned as it is.
            bool wantsDecision = options is { Intervals: null, Method: not SolveMethod.Paper, WantsPricesOnly: false };
            if (wantsDecision && ending.Kind == EndingKind.Finished && best.MeetsTarget)
                TieBreaker.Apply(best, context, isInterior: method is AdaptiveMethod);
            if (ending.Kind != EndingKind.Declined)
                return ending with { Notes = [.. notes, .. ending.Notes] };
            notes = notes.AddRange(ending.Notes);
            context.Log?.Write($"method: {method.Name} gives way: {ending.Reason}");
        }
        throw new UnreachableException("The last method never declines.");
    }

    /// <summary>The solution after an ending, which is diagnosed if it shows signs that there is no optimum.</summary>
    public static Solution Conclude(Ending ending, Incumbent best, SolverOptions options, SolveContext context)
    {
        Solution solution = ending.Kind switch
        {
            EndingKind.NoPlan => Diagnostician.Infeasible(best, context),
            EndingKind.NoPrices => Diagnostician.Unpriced(best, context, mayRefine: options.Intervals is null),
            _ => best.ToSolution(),
        };
        bool stoppedShort = solution.Status == SolveStatus.Feasible && ending.Kind != EndingKind.Finished;
        if (solution.Notes.IsEmpty && (stoppedShort || solution.Status == SolveStatus.Failed))
            solution = solution with { Notes = [Shortfall(best)] };
        return solution with { Notes = [.. ending.Notes, .. solution.Notes] };
    }

    private static string Shortfall(Incumbent best) => best switch
    {
        { Plan: null } => "The interior-point method found no plan accurate enough for the verifier. The data may be nearly infeasible.",
        { Prices: null } => "The interior-point method found no prices accurate enough to trust, so one bound is missing. "
            + "If some variables can grow without limit at no cost, give them limits.",
        _ => "Finer partitions no longer narrow the gap: it is at the limit of double precision for this problem.",
    };

    private static Solution Interrupted(Incumbent best, string cause) => best.ToSolution() with { Notes = best.MeetsTarget ? [] : [cause] };
}
