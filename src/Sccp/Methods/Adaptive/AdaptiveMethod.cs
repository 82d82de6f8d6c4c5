using Sccp.Conic;
using Sccp.Methods.Diagnosis;
using Sccp.Methods.Searching;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// The default method. A few interior-point iterations on CP1 give a plan and, from its multipliers, prices. The mesh is cut where
/// they disagree, both are carried over to it, and the iterations go on from there.
/// </summary>
internal sealed class AdaptiveMethod(Search search)
{
    /// <summary>An iteration of less work than this takes a fraction of a millisecond.</summary>
    private const double CheapIteration = 1e7;

    /// <summary>An easy solve goes past the gap by this factor, which leaves room to shorten the plan.</summary>
    private const double EasyMargin = 8;

    /// <summary>A solution on so few intervals is no guide to the next.</summary>
    private const int FewIntervals = 4;

    /// <summary>A whole cold solve costs about this many iterations on its last mesh, so a warm start gets no more.</summary>
    private const int WarmIterations = 25;

    /// <summary>The share of the wanted gap that a warm start's mesh is fitted to.</summary>
    private const double WarmAim = 0.6;

    /// <summary>A warm start is moved inside the cones until its gap is at least this share of the objective.</summary>
    private const double WarmGap = 1e-3;

    /// <summary>Whether iterations are cheap and none has stalled.</summary>
    private bool easy = true;

    private double Wanted => easy ? search.Allowed / EasyMargin : search.Allowed;

    private bool IsDone => search.Best.Gap <= Wanted * search.Problem.ValueUnit;

    /// <summary>Solves one partition as it is, with prices from its multipliers.</summary>
    public static void SolvePartition(Search search, Mesh mesh, Goal goal)
    {
        using (var run = new ChainRun(search.PlanChain(mesh), search.Context))
        {
            if (Pricing.Advance(search, mesh, run, goal, start: null).Round is null)
                Unboundedness.Seek(search);
        }
        if (search.Best.Plan is null)
            search.FindAnyPlan(mesh);
        search.Best.Report(mesh.Count);
    }

    public void Solve(Solution? earlier)
    {
        if (WarmStart.From(search, earlier) is { } warm && Resume(warm) is { } resumed)
        {
            Refine(resumed);
            return;
        }

        // The coarsest partition decides whether plans and prices exist at all, and is often the answer when the data change often.
        var mesh = Mesh.Even(search.Timeline, 1);
        Course plan = search.FindPlan(mesh, search.GoalAt(0.1));
        if (search.FindPrices(mesh, search.GoalAt(0.1)) is not { } prices)
        {
            Unboundedness.Seek(search);
            Paper.PaperMethod.ImproveUnpriced(search);
            return;
        }
        search.Best.Report(mesh.Count);
        if (!search.Best.MeetsTarget)
            Refine(Round.Of(mesh, plan, prices));
    }

    private void Refine(Round round)
    {
        var watch = new ProgressWatch(search);
        for (Round? before = null; !IsDone && watch.GoesOn(IsTrusted(round));)
        {
            // A mesh grows by half and a gap shrinks eightfold at most: after a longer leap the old point is a poor start.
            int count = round.Mesh.Count, cuts = Math.Min(count / 2 + 4, SolverOptions.MaxIntervals - count);
            double[] shares = round.SharesOfMesh();
            (Mesh finer, double expected) = Refinement.Cut(round.Mesh, shares, cuts, Math.Max(0.7 * Wanted, shares.Sum() / 8));
            if ((finer.Count > count ? Continue(round, before, finer, expected) : null) is not { } next)
            {
                watch.GiveUp();
                return;
            }
            (before, round) = (round, next);
        }
    }

    /// <summary>Whether a round's gap is that of its mesh: its iterations converged, and it is about as good as the best.</summary>
    private bool IsTrusted(Round round) => round.IsAccurate && round.Gap * search.Problem.ValueUnit / search.Best.Gap is > 0.5 and < 2;

    /// <summary>A first round from an earlier solution. Null if it has no mesh to offer, or gives no certified bounds.</summary>
    private Round? Resume(WarmStart warm)
    {
        if (warm.Mesh(earlier => LooksEasy(earlier) ? WarmAim / EasyMargin : WarmAim) is not { } mesh
            || mesh.Count == search.Timeline.Periods)
            return null;
        using var run = new ChainRun(search.PlanChain(mesh), search.Context, warm.Guess);
        Goal goal = search.GoalAt(0.5);
        Outcome outcome = search.Counted(run, () => run.Method.TryFromGuess(WarmGap, goal, WarmIterations));
        Round? round = outcome == Outcome.Reached ? Play(mesh, run, goal, start: null) : null;
        return double.IsFinite(search.Best.Gap) ? round : null;
    }

    private bool LooksEasy(Mesh mesh) => InteriorPoint.WorkPerLine * search.Patterns.Lines * mesh.Count < CheapIteration;

    /// <summary>The next round, on a finer mesh whose own part of the gap is expected to be as given.</summary>
    private Round? Continue(Round last, Round? before, Mesh mesh, double expectedGap)
    {
        Action<Chain, Iterate>? start =
            last.IsCentred || last.Mesh.Count > FewIntervals ? (chain, point) => last.CarryOver(chain, before, point) : null;
        using var run = new ChainRun(search.PlanChain(mesh), search.Context, start);

        // On what should be the last mesh, going straight to the gap that is left saves pricing twice.
        double aim = Math.Min(1.5 * expectedGap, expectedGap < 0.8 * Wanted ? Wanted - expectedGap : double.PositiveInfinity);
        return Play(mesh, run, new(search.Feasibility, Math.Max(aim, Pricing.FinestAim)), start);
    }

    /// <summary>Iterates on a mesh until the target is met, or until the mesh and not the iterations is what holds the gap.</summary>
    private Round? Play(Mesh mesh, ChainRun run, Goal goal, Action<Chain, Iterate>? start)
    {
        while (true)
        {
            (Outcome outcome, Round? round) = Pricing.Advance(search, mesh, run, goal, start);
            easy &= outcome == Outcome.Reached && run.Method.Work < CheapIteration;
            if (round is null)
                return null;
            search.Best.Report(mesh.Count);
            double own = run.Method.Residuals.Gap, rest = round.Gap - own, aim = goal.GapAt(run.Method.Residuals);
            bool needsCuts = rest > 0.8 * Wanted, reached = outcome == Outcome.Reached;
            if (IsDone || !reached || aim <= Pricing.FinestAim || (needsCuts && own < 0.65 * round.Gap))
                return round with { OwnGap = own, IsAccurate = reached, IsCentred = reached && own > 0.003 * round.Gap };
            aim = Math.Min(0.7 * Math.Min(own, aim), needsCuts ? rest : 0.8 * (Wanted - Math.Max(rest, 0)));
            goal = new(search.Feasibility, Math.Max(aim, Pricing.FinestAim));
        }
    }
}
