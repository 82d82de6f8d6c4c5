using Sccp.Conic;
using Sccp.Methods.Diagnosis;
using Sccp.Methods.Searching;
using Sccp.Transcription;

namespace Sccp.Methods.Paper;

/// <summary>The method of Wang, Zhang and Yao: CP1 and CP2 are solved apart, on even partitions.</summary>
internal sealed class PaperMethod(Search search)
{
    /// <summary>The paper's dual has no impulse at the horizon. It gets one only if its test fails or no prices are found.</summary>
    private bool finalImpulse;

    /// <summary>Doubles the partition while the plan gains by it, for a problem whose dual gives no bound.</summary>
    public static void ImproveUnpriced(Search search)
    {
        const int Finest = 256;
        double before = double.NegativeInfinity;
        for (int m = 4; m <= Finest && search.Best.Value - before > search.Best.Allowed; m *= 2)
        {
            before = search.Best.Value;
            search.FindPlan(Mesh.Even(search.Timeline, m), search.GoalAt(0.1));
        }
    }

    /// <summary>Solves both programs on one partition. Returns false if the dual is infeasible.</summary>
    public bool SolvePartition(int intervals, Goal goal)
    {
        search.KeepsLatest = true;
        var mesh = Mesh.Even(search.Timeline, intervals);
        search.FindPlan(mesh, goal);
        bool priced = search.FindPrices(mesh, goal, finalImpulse) is not null;
        if (!finalImpulse && (!priced || search.Best.Prices is null))
            priced = search.FindPrices(mesh, goal, finalImpulse = true) is not null;
        if (!priced)
            Unboundedness.Seek(search);
        search.Best.Report(mesh.Count);
        return priced;
    }

    public void Solve(bool aPriori)
    {
        DualityCheck check = DualityTest.Apply(search.Problem, search.Patterns, search.Context, aPriori ? search.Target.Absolute : null);
        search.Notes.AddRange(check.Notes);
        finalImpulse = !check.StrongDuality;
        if (check.Intervals is <= SolverOptions.MaxIntervals and long known)
        {
            SolvePartition((int)known, search.GoalAt(1e-3));
            return;
        }
        if (aPriori)
        {
            search.Notes.Add(check.Intervals is null
                ? "No number of intervals is known beforehand, so the partition was doubled instead."
                : $"The a-priori partition has {check.Intervals} intervals, over the limit, so the partition was doubled instead.");
        }
        var watch = new ProgressWatch(search, patience: 3);
        for (int m = 1; m <= SolverOptions.MaxIntervals; m *= 2)
        {
            if (!SolvePartition(m, search.GoalAt(0.02)))
            {
                ImproveUnpriced(search);
                return;
            }
            if (search.Best.MeetsTarget || (m >= search.Timeline.Periods && !watch.GoesOn()))
                return;
        }
        watch.GiveUp();
    }
}
