using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Methods.Searching;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// Makes a plan that meets the target short and clean. Each change is verified, and stands only if the target is still met.
/// </summary>
internal static class Shortening
{
    /// <summary>The most work, in operations per iteration, that a plan's steps may take if they are solved only to tidy it.</summary>
    private const double Affordable = 5e6;

    /// <summary>The share of the plan's value that a merge of equal steps can seem to cost, through rounding.</summary>
    private const double Rounding = 1e-9;

    private const int MostPasses = 4;

    public static void Apply(Search search)
    {
        DropNodes(search);
        if (search.WorkPerInterval * search.Best.Plan!.Intervals <= Affordable)
            Tidy(search);
        ClearDust(search);
        search.Best.Report(search.Best.Plan!.Intervals);
    }

    /// <summary>Improves the plan on or near its nodes, and spends the gain on dropping more of them.</summary>
    private static void Tidy(Search search)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            PrimalTrajectory before = search.Best.Plan!;
            if (search.Problem.Data.IsLinear)
                MoveNodes(search);
            else
                Resolve(search, Steps(search).Nodes());
            bool averaged = DropNodes(search);
            if (search.Best.Plan!.Intervals > before.Intervals)
                search.Best.Exchange(before);
            else if (!averaged)
                return;
            if (search.Best.Plan!.Intervals >= 0.95 * before.Intervals)
                break;
        }
        Resolve(search, Steps(search).Nodes());
    }

    /// <summary>A true switching time near a node shows up as a short step that mixes its neighbours, and is read from the mix.</summary>
    private static void MoveNodes(Search search)
    {
        if (!Resolve(search, Steps(search).Bracketed()))
            return;
        DropNodes(search, Rounding * search.Best.Terms);
        if (Steps(search).Sharpened() is { } sharper)
            Resolve(search, sharper);
        DropNodes(search, Rounding * search.Best.Terms);
    }

    private static StepList Steps(Search search) =>
        new(search.Best.Data, search.Best.Plan!, Array.ConvertAll(search.Timeline.Breaks, time => time * search.Problem.TimeUnit));

    private static bool DropNodes(Search search, double mostLoss = double.PositiveInfinity)
    {
        StepList steps = Steps(search);
        return steps.Merge(Math.Min(mostLoss, 0.98 * search.Best.Allowed - search.Best.Gap)) && search.Best.Exchange(steps.ToPlan());
    }

    /// <summary>Solves CP1 precisely on the given nodes, and takes its plan if it will do.</summary>
    private static bool Resolve(Search search, double[] nodes)
    {
        Vectors.Scale(1 / search.Problem.TimeUnit, nodes);
        var mesh = Mesh.Through(search.Timeline, nodes);
        using var run = new ChainRun(search.PlanChain(mesh), search.Context);
        run.Method.Solve(search.Problem.Data.IsLinear ? Goal.Precise : search.GoalAt(1e-3), Search.Tolerated, retry: () => false);
        return run.Method.Residuals.PrimalIsSound && search.Best.Exchange(Trajectories.Primal(search.Problem, search.PlanOf(run)));
    }

    /// <summary>Sets to zero the rates and states that are tiny in their natural units, as many as the verifier allows.</summary>
    private static void ClearDust(Search search)
    {
        PrimalTrajectory plan = search.Best.Plan!;
        foreach (double dust in (double[])[1e-7, 1e-9, 1e-11])
        {
            Series u = Cleared(plan.U, ConstraintGroup.K3, dust / search.Problem.TimeUnit), x = Cleared(plan.X, ConstraintGroup.K4, dust);
            bool clean = u.Data.AsSpan().SequenceEqual(plan.U.Data) && x.Data.AsSpan().SequenceEqual(plan.X.Data);
            if (clean || search.Best.Exchange(new(plan.Times, u, x)))
                return;
        }

        Series Cleared(Series values, ConstraintGroup group, double dust)
        {
            SparseMatrix basis = search.Problem.BasisOf(group).Transpose();
            var cleared = new Series(values.Count, values.Width);
            for (int j = 0; j < values.Width; j++)
            {
                double least = dust * search.Problem.AmountUnit * Vectors.MaxAbs(basis.ValuesOf(j));
                for (int k = j; k < values.Data.Length; k += values.Width)
                    cleared.Data[k] = Math.Abs(values.Data[k]) <= least ? 0 : values.Data[k];
            }
            return cleared;
        }
    }
}
