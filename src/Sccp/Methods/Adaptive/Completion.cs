using Sccp.Conic;
using Sccp.Methods.Searching;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// Makes continuous prices from the multipliers of CP1. They are feasible as they stand from the middle of one interval to the middle
/// of the next, except across a break. The half-intervals at each break are filled by a few stages of CP2, with the totals P held
/// fixed at both ends. All the breaks are solved as one program.
/// </summary>
internal static class Completion
{
    /// <summary>The prices, or null if some break cannot be bridged.</summary>
    public static Course? Of(Search search, Mesh mesh, ChainRun run, double feasibility)
    {
        if (!run.Method.Residuals.DualIsSound)
            return null;
        var chain = new Chain(search.Patterns, search.Context, mesh.Count, [.. Stretches(search, mesh, run)]);
        using var method = ConicMethod.For(chain.Program with { Recurs = true }, search.Context);

        // As near to its optimum as CP1 is, column for column, so that the two make a well-centred point together.
        double share = Math.Min(0.5, (double)chain.Program.Columns / Math.Max(1, run.Chain.Program.Columns));
        var goal = new Goal(feasibility, Math.Max(share * run.Method.Residuals.Gap, 1e-13)) { Allowance = new(search.Allowance, 0) };
        if (method.Solve(goal, retry: () => false) > Outcome.Stalled || !method.Residuals.DualIsSound
            || method.Residuals.DualError > 100 * feasibility)
            return null;

        Course inner = Inner(mesh, run), ends = chain.Prices(method.Point);
        Cell[] rates = [.. inner.Rates, .. ends.Rates], states = [.. inner.States, .. ends.States];
        Array.Sort(rates, InOrder);
        Array.Sort(states, InOrder);
        return new(rates, states);

        static int InOrder(Cell a, Cell b) => a.Site.Follows(b.Site) ? 1 : b.Site.Follows(a.Site) ? -1 : 0;
    }

    /// <summary>The prices that need no completion, with holes at the breaks.</summary>
    public static Course Inner(Mesh mesh, ChainRun run)
    {
        Course all = run.Prices();
        return all with { States = Array.FindAll(all.States, cell => Array.BinarySearch(mesh.Timeline.Breaks, cell.Site.Time) < 0) };
    }

    private static List<Stretch> Stretches(Search search, Mesh mesh, ChainRun run)
    {
        bool impulses = search.AllowImpulses();
        var stretches = new List<Stretch>();

        // The stage of CP1 that ends at each node. A state that jumps takes a further one.
        for (int node = 0, stage = -1; node <= mesh.Count; node++, stage++)
        {
            if (!mesh.IsBreak(node))
                continue;
            var stages = new List<Stage>();
            double[]? before = null, after = null;
            if (node > 0)
            {
                Site left = mesh[node - 1], half = Site.Centred(left.Time, left.To, left.Period);
                before = run.Chain.Totals(run.Method.Point, stage);
                stages.Add(new(null, half));
                mesh.AddEnd(stages, half, impulses);
                stage += mesh.Timeline.StateJumps(left.Period + 1) ? 1 : 0;
            }
            if (node < mesh.Count)
            {
                Site right = mesh[node], half = Site.Centred(right.From, right.Time, right.Period);
                after = run.Chain.Totals(run.Method.Point, stage + 1);
                stages.Add(new(new(half.From, half.Time, half.From, half.Period), half));
            }
            stretches.Add(new(stages, before, after));
        }
        return stretches;
    }
}
