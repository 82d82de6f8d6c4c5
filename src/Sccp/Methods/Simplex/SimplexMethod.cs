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
    private const int MostAttempts = 8;

    /// <summary>A gap below this share of the value's terms is rounding, which no other attempt or method would narrow.</summary>
    private const double ExactGap = 1e-10;

    /// <summary>Merging steps of the same worth seems to cost up to this share of the value's terms.</summary>
    private const double FreeMerge = 1e-14;

    /// <summary>An impulse of the plan is spread over the first of these shares of the horizon that meets the target.</summary>
    private static readonly double[] ImpulseShares = [1e-6, 1e-9, 1e-12];

    public string Name => "simplex";

    public Ending Solve(Incumbent best, SolveContext context)
    {
        var effort = new Effort(budget, context.MemoryLimit, context.Cancellation);
        Impulses impulses = Impulses.None;
        Perturbation? next = null;
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            var restated = new FinalConditions(best.Problem, (next ?? Perturbation.Firm).Steepness);
            RatesProgram program = StandardForm.Of(restated.Problem, impulses);
            Perturbation perturbation = next ?? (program.IsPlain ? Perturbation.Slight : Perturbation.Firm);
            ExactOptimum? optimum = Follow(program, best.Problem.Horizon, perturbation, effort);
            context.Log?.Write(
                $"simplex: shift {perturbation.Shift:E0}, {effort.Collisions} collisions, {effort.Pivots} pivots, {effort.WrongTurns} wrong turns, work {effort.Work:E1}, {Outcome(optimum, effort)}");

            if (optimum is { LeansOnBounds: true })
                return Ending.Declined("the problem seems infeasible or unbounded");
            if (optimum is { HasTrueSequence: true } && Offer(optimum, restated, best, context))
                return Finish(best);
            if (optimum is null && effort.Setback == Setback.Budget)
                return Ending.Declined("it would take too long, or too much memory");

            Impulses wanted = optimum is null ? ImpulsesFor(effort.Setback) : Impulses.None;
            if (!impulses.HasFlag(wanted))
                impulses |= wanted;
            else
                next = optimum is null ? perturbation.Farther : perturbation.Nearer;
        }
        return best.MeetsTarget ? Finish(best) : Ending.Declined("rounding hides the order of its collisions");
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
        ({ HasTrueSequence: true }, _) => $"{optimum.Pieces.Length} pieces",
        (not null, _) => "but the shift has changed the sequence",
        (_, Setback.NoRates) => "and the prices need an impulse",
        (_, Setback.NoPrices) => "and the plan needs an impulse",
        (_, Setback.Rounding) => "and rounding has lost the path",
        _ => "and its budget is spent",
    };

    private static bool IsExact(Incumbent best) => best.Gap <= ExactGap * best.Terms;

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
        return IsExact(best) || (best.MeetsTarget && (jumps || !keepsSwitches));

        Audited<PrimalTrajectory> ExaminePlan(double impulseShare) =>
            best.Examine(restated.Restore(new PlanWriter(problem, optimum).Write(impulseShare * problem.Horizon)));
    }

    /// <summary>Ties leave breakpoints at which nothing of worth changes, and those always go.</summary>
    private Ending Finish(Incumbent best)
    {
        if (!best.MeetsTarget)
            return Ending.Finished with { Notes = ["The plan and the prices are exact. The gap that is left is rounding."] };
        NodeDropping.Apply(best, keepsSwitches ? FreeMerge * best.Terms : double.PositiveInfinity);
        best.Report(best.Plan!.Intervals);
        return Ending.Finished;
    }
}
