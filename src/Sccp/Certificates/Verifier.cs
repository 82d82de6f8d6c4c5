using static System.FormattableString;

namespace Sccp.Certificates;

/// <summary>Holds a solution's claims to what its trajectories prove.</summary>
internal static class Verifier
{
    /// <summary>How far, relatively, a claim may be from the recomputed value. The bounds may cross by ten times this.</summary>
    private const double ClaimTolerance = 1e-8;

    public static Verification Verify(Problem problem, Solution solution)
    {
        if (solution.Primal is null && solution.Dual is null)
            return new() { Faults = ["The solution has no trajectories to verify."] };
        if (Misfit(problem, solution) is { } misfit)
            return new() { Faults = [$"The solution is not of this problem: {misfit}."] };
        var data = new ProblemReading(problem);
        Audit? plan = solution.Primal is null ? null : PrimalAudit.Of(data, solution.Primal);
        Audit? prices = solution.Dual is null ? null : DualAudit.Of(data, solution.Dual);
        (double? lower, double? upper) = Bounds(data, plan, prices);
        double slack = Slack(data, plan?.Value ?? 0, prices?.Value ?? 0);

        List<string> faults = [.. Faults(plan, "plan"), .. Faults(prices, "prices")];
        Compare("objective", solution.Objective, data.Sign * plan?.Value);
        Compare("lower bound", solution.LowerBound, lower);
        Compare("upper bound", solution.UpperBound, upper);
        if (plan is not null && prices is not null && Cross(data, plan, prices))
            faults.Add(Invariant($"The bounds cross: {lower} is above {upper}."));
        if (solution.Status == SolveStatus.Optimal && prices is null)
            faults.Add("The solution is called optimal, but has no prices to prove it.");
        return new()
        {
            Objective = data.Sign * plan?.Value,
            LowerBound = lower,
            UpperBound = upper,
            WorstViolation = Math.Max(plan?.Worst ?? 0, prices?.Worst ?? 0),
            Faults = [.. faults],
        };

        void Compare(string name, double? claimed, double? proved)
        {
            if (claimed is not null && proved is null)
                faults.Add(Invariant($"The {name} is given as {claimed}, but no trajectory proves it."));
            else if (claimed is not null && !(Math.Abs(claimed.Value - proved.GetValueOrDefault()) <= slack))
                faults.Add(Invariant($"The {name} is given as {claimed}, but the trajectories give {proved}."));
        }
    }

    /// <summary>Why a solution's trajectories cannot be of a problem, or null.</summary>
    public static string? Misfit(Problem problem, Solution solution)
    {
        (string What, double? Given, double Wanted)[] sizes =
        [
            ("horizon", solution.Primal?.Times[^1], problem.Horizon),
            ("horizon", solution.Dual?.Times[^1], problem.Horizon),
            ("number of controls", solution.Primal?.U.Width, problem.ControlCount),
            ("number of states", solution.Primal?.X.Width, problem.StateCount),
            ("number of rows in K1", solution.Dual?.P.Width, problem.G.Rows),
            ("number of rows in K2", solution.Dual?.Q.Width, problem.H.Rows),
        ];
        foreach ((string what, double? given, double wanted) in sizes)
        {
            if (given is not null && given != wanted)
                return Invariant($"its {what} is {given}, not {wanted}");
        }
        return null;
    }

    /// <summary>The bounds in the problem's own sense.</summary>
    public static (double? Lower, double? Upper) Bounds(ProblemReading data, Audit? plan, Audit? prices) =>
        data.Sign > 0 ? (plan?.Value, prices?.Value) : (0 - prices?.Value, 0 - plan?.Value);

    /// <summary>Whether a plan is worth more than prices allow, which shows that one of them leans on the tolerance.</summary>
    public static bool Cross(ProblemReading data, Audit plan, Audit prices) =>
        plan.Value > prices.Value + 10 * Slack(data, plan.Value, prices.Value);

    private static double Slack(ProblemReading data, double achieved, double bound) =>
        ClaimTolerance * Math.Max(Math.Max(Math.Abs(achieved), Math.Abs(bound)), 1e-3 * Math.Min(1, data.Amount * data.Price));

    private static IEnumerable<string> Faults(Audit? audit, string subject)
    {
        if (audit is not null && !double.IsFinite(audit.Value))
            yield return $"The value of the {subject} is not a finite number.";
        foreach ((double size, string group, int row, double time) in audit?.Violations ?? [])
        {
            if (!(size <= Audit.Tolerance))
                yield return Invariant($"{group}[{row}] is violated by {size:0.0e0} of its largest term at t = {time:G6}.");
        }
    }
}
