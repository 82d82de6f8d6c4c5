using Sccp.Conic;
using Sccp.Methods.Shortening;
using Sccp.Methods.Simplex.Optima;
using Sccp.Methods.Simplex.Rates;
using Sccp.Methods.Simplex.Sequences;

namespace Sccp.Methods.Simplex;

/// <summary>
/// Weiss's parametric simplex method, for a problem within its <see cref="SimplexScope"/>. It follows the optimum of a perturbed
/// problem as the horizon grows from zero, and solves the last sequence of bases again for the true one.
/// </summary>
/// <param name="budget">The most work, after which it declines.</param>
/// <param name="keepsSwitches">Whether the exact plan is wanted, however wide the gap that was asked for.</param>
internal sealed class SimplexMethod(double budget, bool keepsSwitches) : IMethod
{
    /// <summary>Perturbations that are tried. One that fails is most often followed by one that does not.</summary>
    private const int MostAttempts = 20;

    /// <summary>A false sequence after more wrong turns than this is blamed on rounding, and not on the perturbation.</summary>
    private const int FewWrongTurns = 8;

    /// <summary>A gap below this share of the value's terms shows that the sequence is the true one.</summary>
    private const double ExactGap = 1e-9;

    /// <summary>One below this share is rounding, which no other attempt or method would narrow.</summary>
    private const double RoundingGap = 1e-12;

    /// <summary>Merging steps of the same worth seems to cost up to this share of the value's terms.</summary>
    private const double FreeMerge = 1e-15;

    /// <summary>A gap below this share of them pays for too few merges to be worth the exact plan.</summary>
    private const double WorthMerging = 1e-8;

    /// <summary>An impulse of the plan is spread over the first of these shares of the horizon that meets the target.</summary>
    private static readonly double[] ImpulseShares = [1e-6, 1e-9, 1e-12];

    public string Name => "simplex";

    public Ending Solve(Incumbent best, SolveContext context)
    {
        var effort = new Effort(budget, context.MemoryLimit, context.Cancellation);
        Impulses impulses = Impulses.None;
        Perturbation? next = null;
        int leanings = 0;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            var restated = new FinalConditions(best.Problem, (next ?? Perturbation.Firm).Sizes(impulses).Steepness);
            RatesProgram program = StandardForm.Of(restated.Problem, impulses);
            Perturbation perturbation = next ?? (program.IsPlain ? Perturbation.Slight : Perturbation.Firm);
            ExactOptimum? optimum = Follow(program, best.Problem.Horizon, perturbation, effort);
            context.Log?.Write($"simplex: shift {perturbation.Shift:0e0}, {effort}: {Outcome(optimum, effort)}");

            if (optimum is { HasTrueSequence: true, LeansOnBounds: false } && Offer(optimum, restated, best, context))
                return Finish(best, hasTies: !program.IsPlain);
            if (optimum is { LeansOnBounds: true } && (effort.WrongTurns == 0 || ++leanings > 1))
                return Ending.Declined("the problem seems infeasible or unbounded");
            if (optimum is null && effort.Setback == Setback.Budget)
                return best.MeetsTarget ? Finish(best, hasTies: true) : Ending.Declined("it would take too long, or too much memory");

            // A final condition that was refused may have been outrun by a rate without limit.
            Impulses wanted = optimum is null ? ImpulsesFor(effort.Setback)
                : optimum.HasTrueSequence && restated.Problem != best.Problem && next is not null ? Impulses.InPlan | Impulses.InPrices
                : Impulses.None;
            bool isLost = optimum is null || optimum.LeansOnBounds || effort.WrongTurns > FewWrongTurns;
            if (!impulses.HasFlag(wanted))
                impulses |= wanted;
            else
                next = isLost ? perturbation.Farther : perturbation.Nearer;
        }
        return best.MeetsTarget ? Finish(best, hasTies: true) : Ending.Declined("rounding hides the order of its collisions");
    }

    /// <summary>Null if there is a setback.</summary>
    private static ExactOptimum? Follow(RatesProgram program, double horizon, Perturbation perturbation, Effort effort)
    {
        effort.WrongTurns = 0;
        if (Opening.Find(program, horizon, perturbation, effort) is not { } opening)
            return null;
        double[] levels = [.. opening.Boundary];
        for (int v = 0; v < levels.Length; v++)
            levels[v] = program.Unsigned[v] ? double.PositiveInfinity : levels[v];
        var path = new Homotopy(opening.Basis, opening.Chain, new(levels, new double[levels.Length], horizon, horizonGrowth: horizon));
        return path.Finish() ? new(path, opening.Boundary, horizon) : null;
    }

    private static Impulses ImpulsesFor(Setback setback) => setback switch
    {
        Setback.NoRates => Impulses.InPrices,
        Setback.NoPrices => Impulses.InPlan,
        _ => Impulses.None,
    };

    private static string Outcome(ExactOptimum? optimum, Effort effort) => (optimum, effort.Setback) switch
    {
        ({ LeansOnBounds: true }, _) => "the large bounds bind for good",
        ({ HasTrueSequence: true }, _) => $"{optimum.Pieces.Length} pieces",
        (not null, _) => "the shift has changed the sequence",
        (_, Setback.NoRates) => "the prices need an impulse",
        (_, Setback.NoPrices) => "the plan needs an impulse",
        (_, Setback.Rounding) => "rounding has lost the path",
        _ => "its budget is spent",
    };

    private static bool IsWithin(double share, Incumbent best) => best.Gap <= share * best.Terms;

    /// <summary>Returns whether that ends the search.</summary>
    private bool Offer(ExactOptimum optimum, FinalConditions restated, Incumbent best, SolveContext context)
    {
        Problem problem = restated.Problem;
        bool jumps = Array.Exists(optimum.Pieces, piece => piece.Motion == Motion.PlanJumps);
        context.LargestPartition = Math.Max(context.LargestPartition, optimum.Pieces.Length);
        context.Certification.Start();
        Audited<DualTrajectory>? prices = null;
        Audited<PrimalTrajectory> plan = context.Pool.Alongside(
            () => ExaminePlan(ImpulseShares[0]),
            () => prices = best.Examine(restated.Restore(new PricesWriter(problem, optimum).Write())));
        best.Offer(prices!);
        best.Offer(plan);
        for (int k = 1; jumps && k < ImpulseShares.Length && !best.MeetsTarget; k++)
            best.Offer(ExaminePlan(ImpulseShares[k]));
        context.Certification.Stop();
        best.Report(optimum.Pieces.Length);
        return best.MeetsTarget ? jumps || !keepsSwitches || IsWithin(ExactGap, best) : IsWithin(RoundingGap, best);

        Audited<PrimalTrajectory> ExaminePlan(double impulseShare) =>
            best.Examine(restated.Restore(new PlanWriter(problem, optimum).Write(impulseShare * problem.Horizon)));
    }

    /// <summary>Ties leave breakpoints at which nothing of worth changes, and those always go.</summary>
    private Ending Finish(Incumbent best, bool hasTies)
    {
        if (!best.MeetsTarget)
            return Ending.Finished with { Notes = ["The plan and the prices are exact. The gap that is left is rounding."] };
        if (!keepsSwitches && best.Allowed > WorthMerging * best.Terms)
            NodeDropping.Apply(best);
        else if (hasTies)
            NodeDropping.Apply(best, FreeMerge * best.Terms);
        best.Report(best.Plan!.Intervals);
        return Ending.Finished;
    }
}
