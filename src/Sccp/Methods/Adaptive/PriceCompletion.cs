using Sccp.Conic;
using Sccp.Methods.Meshes;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// Makes continuous prices from the multipliers of CP1. They are feasible as they stand from the middle of one interval to the middle
/// of the next, except across a break. The half-intervals at each break are filled by a few stages of CP2, with the totals P held
/// fixed at both ends. All the breaks are solved as one program.
/// </summary>
internal static class PriceCompletion
{
    /// <summary>The most that the breaks may add to the gap of CP1, as a share of it.</summary>
    private const double MostShare = 0.5;

    /// <summary>The breaks aim at residuals this much smaller than CP1's, and are of no use at residuals this much larger.</summary>
    private const double Margin = 10;

    /// <summary>The prices, or null if some break cannot be bridged.</summary>
    public static MeshTrajectory? Of(Discretization discretization, Accuracy accuracy, Mesh mesh, StagedRun run)
    {
        if (!run.Method.Residuals.DualIsSound)
            return null;
        StagedProgram staged = discretization.Cp2(mesh, [.. Segments(mesh, run, impulses: discretization.Patterns.HasDynamics)]);
        using var method = ConicMethod.For(staged.Program with { Recurs = true }, discretization.Context);

        // As near to its optimum as CP1 is, column for column, so that the two make a well-centred point together.
        double share = Math.Min(MostShare, (double)staged.Program.Columns / Math.Max(1, run.Staged.Program.Columns));
        double gap = Math.Max(share * run.Method.Residuals.Gap, AdaptiveSettings.Iterating.FinestAim);
        var goal = new Goal(accuracy.Residual / Margin, gap) { Allowance = new(accuracy.Allowance, 0) };
        if (method.Solve(goal, retry: () => false) > Outcome.Stalled || !method.Residuals.DualIsSound
            || method.Residuals.DualError > Margin * accuracy.Residual)
            return null;

        MeshTrajectory inner = Inner(mesh, run), ends = staged.Prices(method.Point);
        Sample[] rates = [.. inner.Rates, .. ends.Rates], states = [.. inner.States, .. ends.States];
        Array.Sort(rates, InOrder);
        Array.Sort(states, InOrder);
        return new(rates, states);

        static int InOrder(Sample a, Sample b) => a.At.Follows(b.At) ? 1 : b.At.Follows(a.At) ? -1 : 0;
    }

    /// <summary>The prices that need no completion, with holes at the breaks.</summary>
    public static MeshTrajectory Inner(Mesh mesh, StagedRun run)
    {
        MeshTrajectory all = run.Prices();
        return all with { States = Array.FindAll(all.States, sample => Array.BinarySearch(mesh.Timeline.Breaks, sample.At.Time) < 0) };
    }

    private static List<Segment> Segments(Mesh mesh, StagedRun run, bool impulses)
    {
        var segments = new List<Segment>();

        // The stage of CP1 that ends at each node. A state that jumps takes a further one.
        for (int node = 0, stage = -1; node <= mesh.Count; node++, stage++)
        {
            if (!mesh.IsBreak(node))
                continue;
            var stages = new List<Stage>();
            double[]? before = null, after = null;
            if (node > 0)
            {
                Collocation left = mesh[node - 1], half = Collocation.Centred(left.Time, left.To, left.Period);
                before = run.Staged.Totals(run.Method.Point, stage);
                stages.Add(new(null, half));
                mesh.AddEnd(stages, half, impulses);
                stage += mesh.Timeline.StateJumps(left.Period + 1) ? 1 : 0;
            }
            if (node < mesh.Count)
            {
                Collocation right = mesh[node], half = Collocation.Centred(right.From, right.Time, right.Period);
                after = run.Staged.Totals(run.Method.Point, stage + 1);
                stages.Add(new(new(half.From, half.Time, half.From, half.Period), half));
            }
            segments.Add(new(stages, before, after));
        }
        return segments;
    }
}
