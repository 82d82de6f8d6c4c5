using Sccp.Conic;
using Sccp.Methods.Adaptive;
using Sccp.Methods.Diagnosis;
using Sccp.Methods.Paper;
using Sccp.Methods.Searching;
using Sccp.Transcription;

namespace Sccp.Solving;

/// <summary>Runs the method that the options ask for, and turns every way in which it can end into a solution.</summary>
internal static class Driver
{
    /// <summary>The relative gap to which a given partition is solved.</summary>
    private const double PartitionGap = 1e-9;

    public static Solution Run(Search search, SolverOptions options, CancellationToken caller)
    {
        Solution? verdict = null;
        try
        {
            try
            {
                Optimize(search, options);
            }
            catch (NoOptimumException ending)
            {
                Diagnose(search, ending.Ray, ref verdict);
            }
        }
        catch (OperationCanceledException) when (search.Context.Cancellation.IsCancellationRequested)
        {
            Interrupted(search, caller.IsCancellationRequested ? "The solve was cancelled." : "The time limit was reached.");
        }
        catch (OutOfMemoryException)
        {
            Interrupted(search, "The solve stopped because it would have outgrown the memory.");
        }
        SolveContext context = search.Context;
        return (verdict ?? search.Best.ToSolution()) with
        {
            Notes = [.. search.Notes],
            Statistics = new()
            {
                Iterations = search.Iterations,
                LargestPartition = search.LargestPartition,
                Analysis = context.Analysis.Elapsed,
                Factorization = context.Factorization.Elapsed,
                Substitution = context.Substitution.Elapsed,
                Certification = context.Certification.Elapsed,
            },
        };
    }

    private static void Optimize(Search search, SolverOptions options)
    {
        Goal goal = options.Intervals is null ? search.GoalAt(0.02) : search.ExactGoal(PartitionGap);
        search.Open(goal);
        if (options is { Intervals: { } given, Method: SolveMethod.Paper })
        {
            new PaperMethod(search).SolvePartition(given, goal);
        }
        else if (options.Intervals is { } intervals)
        {
            AdaptiveMethod.SolvePartition(search, Mesh.Even(search.Timeline, intervals), goal);
        }
        else if (options.Method == SolveMethod.Paper)
        {
            new PaperMethod(search).Solve(options.APriori);
        }
        else
        {
            new AdaptiveMethod(search).Solve(options.WarmStart);
            if (search.Best.MeetsTarget)
                Shortening.Apply(search);
        }
        if (search.Best.Plan is null && search.Notes.Count == 0)
            new ProgressWatch(search).GiveUp();
    }

    /// <summary>Sets the verdict as soon as it is proved, so that it stands if the explanation is cut short.</summary>
    private static void Diagnose(Search search, Course? ray, ref Solution? verdict)
    {
        if (ray is not null && HasPlan(search))
        {
            if (search.Best is { Plan: not null, Prices: null })
                verdict = new() { Status = SolveStatus.Unbounded, Runaway = [.. Unboundedness.Runaway(search, ray)] };
            else
                new ProgressWatch(search).GiveUp();
            return;
        }
        verdict = new() { Status = SolveStatus.Infeasible };
        (double from, ConstraintId[] conflict) = new Infeasibility(search).Explain();
        verdict = verdict with { InfeasibleFrom = from, Conflict = [.. conflict] };
    }

    /// <summary>False if the problem is proved infeasible. A ray alone does not tell.</summary>
    private static bool HasPlan(Search search)
    {
        try
        {
            if (search.Best.Plan is null)
                search.FindAnyPlan(Mesh.Even(search.Timeline, 1));
            return true;
        }
        catch (NoOptimumException)
        {
            return false;
        }
    }

    private static void Interrupted(Search search, string cause)
    {
        if (!search.Best.MeetsTarget)
            search.Notes.Add(cause);
    }
}
