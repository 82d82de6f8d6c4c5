using System.Collections.Immutable;
using Sccp.Conic;
using Sccp.Methods.Meshes;
using Sccp.Problems;
using Sccp.Transcription;

namespace Sccp.Methods.Paper;

/// <summary>The method of Wang, Zhang and Yao: CP1 and CP2 are solved apart, on even partitions.</summary>
/// <param name="intervals">The one partition to solve, if it is given.</param>
/// <param name="aPriori">Whether to solve the one partition that the paper's bound on the gap calls for.</param>
internal sealed class PaperMethod(int? intervals, bool aPriori) : IMethod
{
    /// <summary>The doublings in a row that may fail to narrow the gap. Each costs as much as all before it.</summary>
    private const int Patience = 3;

    /// <summary>The share of the target that each program may lose.</summary>
    private const double ProgramShare = 0.02;

    /// <summary>The same for the a-priori partition, whose bound leaves no room.</summary>
    private const double APrioriShare = 1e-3;

    public string Name => "paper";

    public Ending Solve(Incumbent best, SolveContext context)
    {
        OrEnding<MeshSolver> opened = MeshSolver.Open(best, context, forPartition: intervals is not null);
        if (opened.HasEnded)
            return opened.Ending;
        MeshSolver solver = opened.Value with { PrefersLatest = true };
        if (intervals is { } given)
            return SolvePartition(solver, given, solver.Accuracy.PartitionGoal, finalImpulse: false);

        DualityCheck check = DualityTest.Apply(solver.Discretization, aPriori ? best.Target.Absolute : null);
        bool finalImpulse = !check.StrongDuality;
        if (check.Intervals is <= TimeAxis.MostIntervals and long known)
            return SolvePartition(solver, (int)known, solver.Accuracy.GoalAt(APrioriShare), finalImpulse) with { Notes = check.Notes };
        return Double(solver, finalImpulse) with { Notes = NotesOnDoubling(check) };
    }

    private static Ending Double(MeshSolver solver, bool finalImpulse)
    {
        Incumbent best = solver.Best;
        var watch = new ProgressWatch(Patience);
        for (int m = 1; m <= TimeAxis.MostIntervals; m *= 2)
        {
            Ending ending = SolvePartition(solver, m, solver.Accuracy.GoalAt(ProgramShare), finalImpulse);
            if (ending.Kind != EndingKind.Finished || best.MeetsTarget)
                return ending;
            if (m >= solver.Discretization.Timeline.Periods && !watch.GoesOn(best.Gap, best.Terms))
                break;
        }
        return Ending.Stalled;
    }

    /// <summary>
    /// Solves both programs on one partition. The paper's dual has no impulse at the horizon, and gets one only if its test has failed
    /// or no prices are found without it.
    /// </summary>
    private static Ending SolvePartition(MeshSolver solver, int intervals, Goal goal, bool finalImpulse)
    {
        var mesh = Mesh.Even(solver.Discretization.Timeline, intervals);
        if (solver.FindPlan(mesh, goal).Ending is { } ending)
            return ending;
        OrEnding<MeshTrajectory> prices = solver.FindPrices(mesh, goal, finalImpulse);
        if (!finalImpulse && (prices.HasEnded || solver.Best.Prices is null))
        {
            solver.Context.Log?.Write($"recovery: the paper's dual gave no prices; allowing an impulse at the horizon");
            prices = solver.FindPrices(mesh, goal, finalImpulse: true);
        }
        solver.Best.Report(mesh.Count);
        return prices.Ending ?? Ending.Finished;
    }

    private ImmutableArray<string> NotesOnDoubling(DualityCheck check) => !aPriori ? check.Notes : check.Notes.Add(
        check.Intervals is null
            ? "No number of intervals is known beforehand, so the partition was doubled instead."
            : $"The a-priori partition has {check.Intervals} intervals, over the limit, so the partition was doubled instead.");
}
