using System.Collections.Immutable;
using static System.FormattableString;

namespace Sccp.Certificates;

/// <summary>Holds a solution's claims to what its trajectories prove.</summary>
internal static class Verifier
{
    /// <summary>
    /// How far a claim may be from the recomputed value, as a share of its stake. The bounds may cross by ten times this.
    /// </summary>
    private const double ClaimTolerance = 1e-8;

    /// <summary>
    /// The share by which a gap may pass the one that was asked for, since another machine may round the bounds otherwise.
    /// </summary>
    private const double GapRounding = 1e-3;

    /// <summary>
    /// The share of its value that a plan of the first release may have in doubt: the gap that it was solved to by default.
    /// </summary>
    private const double FirstReleaseDoubt = 1e-4;

    /// <summary>Verifies a solution of a problem in which the given variables stand only for sums of squares.</summary>
    public static Verification Verify(Problem problem, Solution solution, ImmutableArray<ConstraintId> squares = default)
    {
        if (Misfit(problem, solution) is { } misfit)
            return new() { Faults = [$"The solution is not of this problem: {misfit}."] };
        var data = new ProblemReading(problem, squares);
        return solution.Status switch
        {
            SolveStatus.Infeasible => Infeasible(problem, solution),
            SolveStatus.Unbounded => Unbounded(data, solution),
            _ when solution.Primal is null && solution.Dual is null => new() { Faults = ["The solution has no trajectories to verify."] },
            _ => Judge(
                solution,
                data.Sign,
                solution.Primal is null ? null : AuditOf(data, solution.Primal, solution),
                solution.Dual is null ? null : DualAudit.Of(data, solution.Dual)),
        };
    }

    /// <summary>Holds a solution's status and bounds to the audits of its plan and prices. The sign is −1 for a minimisation.</summary>
    public static Verification Judge(Solution solution, double sign, Audit? plan, Audit? prices)
    {
        (string planSide, string priceSide) = sign > 0 ? ("lower bound", "upper bound") : ("upper bound", "lower bound");
        double? achieved = sign > 0 ? solution.LowerBound : solution.UpperBound;
        double? bound = sign > 0 ? solution.UpperBound : solution.LowerBound;
        bool rigorous = prices is not null && sign * bound >= prices.Value + prices.Charge;
        List<string> faults = [.. Faults(plan, "plan"), .. Faults(rigorous ? prices! with { Doubt = 0 } : prices, "prices")];
        Compare("objective", solution.Objective, plan, mayBeWeaker: false);
        Compare(planSide, achieved, plan, mayBeWeaker: false);
        Compare(priceSide, bound, prices, mayBeWeaker: true);
        (double? lower, double? upper) = Bounds(sign, plan?.Value, prices?.Value);
        if (plan is not null && prices is not null && Cross(plan, prices))
            faults.Add(Invariant($"The bounds cross: {lower} is above {upper}."));
        if (solution.Rigorous && !rigorous)
            faults.Add($"The {priceSide} is called rigorous, but does not pay for the residuals and the rounding of the prices.");
        if (StatusFault(solution, plan, prices is null ? null : Math.Max(prices.Value, sign * bound ?? prices.Value)) is { } fault)
            faults.Add(fault);
        return new()
        {
            Objective = sign > 0 ? lower : upper,
            LowerBound = lower,
            UpperBound = upper,
            WorstViolation = Math.Max(plan?.Worst ?? 0, prices?.Worst ?? 0),
            Rigorous = rigorous && faults.Count == 0,
            Faults = [.. faults],
        };

        void Compare(string name, double? claimed, Audit? proof, bool mayBeWeaker)
        {
            if (claimed is null)
                return;
            double surplus = sign * claimed.Value - (proof?.Value ?? 0);
            if (proof is null)
                faults.Add(Invariant($"The {name} is given as {claimed}, but no trajectory proves it."));
            else if (!(Math.Abs(surplus) <= ClaimTolerance * proof.Stake || (mayBeWeaker && surplus > 0)))
                faults.Add(Invariant($"The {name} is given as {claimed}, but the trajectories give {sign * proof.Value}."));
        }
    }

    /// <summary>Why a solution's trajectories cannot be of a problem, or null.</summary>
    public static string? Misfit(Problem problem, Solution solution)
    {
        List<(string What, double Given, double Wanted)> sizes = [];
        PrimalTrajectory?[] plans = [solution.Primal, solution.Unboundedness?.Plan, solution.Unboundedness?.Ray];
        foreach (PrimalTrajectory? plan in plans)
        {
            if (plan is null)
                continue;
            sizes.Add(("horizon", plan.Times[^1], problem.Horizon));
            sizes.Add(("number of controls", plan.U.Width, problem.ControlCount));
            sizes.Add(("number of states", plan.X.Width, problem.StateCount));
        }
        foreach (DualTrajectory? prices in (ReadOnlySpan<DualTrajectory?>)[solution.Dual, solution.Infeasibility])
        {
            if (prices is null)
                continue;
            sizes.Add(("horizon", prices.Times[^1], problem.Horizon));
            sizes.Add(("number of rows in K1", prices.P.Width, problem.G.Rows));
            sizes.Add(("number of rows in K2", prices.Q.Width, problem.H.Rows));
        }
        foreach ((string what, double given, double wanted) in sizes)
        {
            if (given != wanted)
                return Invariant($"its {what} is {given}, not {wanted}");
        }
        return null;
    }

    /// <summary>A plan's value and the prices' bound, as the lower and the upper bound in the problem's own sense.</summary>
    public static (double? Lower, double? Upper) Bounds(double sign, double? achieved, double? bound) =>
        sign > 0 ? (achieved, bound) : (0 - bound, 0 - achieved);

    /// <summary>Whether a plan is worth more than prices allow, which shows that one of them leans on the tolerance.</summary>
    public static bool Cross(Audit plan, Audit prices) =>
        plan.Value > prices.Value + 10 * ClaimTolerance * Math.Max(plan.Stake, prices.Stake);

    /// <summary>
    /// The audit of a solution's plan. The first release cleared dust more boldly, and its plans are refused only for what makes
    /// them false.
    /// </summary>
    private static Audit AuditOf(ProblemReading data, PrimalTrajectory plan, Solution solution)
    {
        if (!solution.IsOfFirstRelease)
            return PrimalAudit.Of(data, plan);
        return PrimalAudit.OverWholeHorizon(data, plan) with { MostDoubt = FirstReleaseDoubt, Strain = 0 };
    }

    private static Verification Infeasible(Problem problem, Solution solution)
    {
        if (solution.Infeasibility is not { } ray)
            return Unproved("infeasible");
        Audit audit = Rays.Of(problem, ray);
        List<string> faults = [.. IdleClaims(solution)];
        if (Rays.Fault(problem, ray) is { } fault)
            faults.Add(fault);
        else if (solution.Rigorous && !Rays.IsRigorous(audit))
            faults.Add("The proof is called rigorous, but does not pay for its residuals and its rounding.");
        return new() { WorstViolation = audit.Worst, Rigorous = Rays.IsRigorous(audit) && faults.Count == 0, Faults = [.. faults] };
    }

    private static Verification Unbounded(ProblemReading data, Solution solution)
    {
        if (solution.Unboundedness is not { } proof)
            return Unproved("unbounded");
        Audit plan = PrimalAudit.Of(data, proof.Plan);
        List<string> faults = [.. IdleClaims(solution), .. Faults(plan, "plan")];
        if (Rays.Fault(data.Problem, proof.Ray) is { } fault)
            faults.Add(fault);
        if (solution.Rigorous)
            faults.Add("The proof is called rigorous, but no proof of unboundedness is.");
        return new() { WorstViolation = Math.Max(plan.Worst, Rays.Of(data.Problem, proof.Ray).Worst), Faults = [.. faults] };
    }

    private static Verification Unproved(string status) =>
        new() { Faults = [$"The problem is called {status}, but the solution holds no proof of that. Solve it again to get one."] };

    private static string[] IdleClaims(Solution solution) =>
        solution is { Objective: null, LowerBound: null, UpperBound: null, Primal: null, Dual: null }
            ? []
            : ["The solution says that there is no optimum, and yet gives a plan, prices or a bound."];

    /// <summary>What is wrong with the status, given the weaker of the bound that is claimed and the one that is proved.</summary>
    private static string? StatusFault(Solution solution, Audit? plan, double? bound)
    {
        if (solution.Status != SolveStatus.Optimal)
            return null;
        if (plan is null || bound is null)
            return $"The solution is called optimal, but has no {(plan is null ? "plan" : "prices to prove it")}.";
        if (Target.Of(solution)?.Allowed(plan, bound) is not { } allowed)
            return null;
        double gap = bound.Value - plan.Value;
        return gap <= (1 + GapRounding) * allowed && double.IsFinite(gap)
            ? null
            : Invariant($"The solution is called optimal, but its bounds are {gap:G3} apart, and the gap asked for allows {allowed:G3}.");
    }

    private static IEnumerable<string> Faults(Audit? audit, string subject)
    {
        if (audit is null)
            yield break;
        if (!double.IsFinite(audit.Value))
            yield return $"The value of the {subject} is not a finite number.";
        foreach ((double size, string group, int row, double time) in audit.Violations)
        {
            if (!(size <= Audit.Tolerance))
                yield return Invariant($"{group}[{row}] is violated by {size:0.0e0} of its terms at t = {time:G6}.");
        }
        double doubt = audit.Doubt + audit.Strain;
        if (audit.Worst <= Audit.Tolerance && !(doubt <= audit.MostDoubt * audit.Stake))
        {
            string worth = double.IsFinite(doubt) ? Invariant($"as much as {doubt:G3}") : "any amount";
            yield return $"The residuals of the {subject} are small, but may be worth {worth} in the objective.";
        }
    }
}
