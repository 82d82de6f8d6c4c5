using Sccp.Problems;
using static System.FormattableString;

namespace Sccp.Certificates.Dynamics;

/// <summary>Holds the claims of a solution with general dynamics to what its plan's true response and its prices prove.</summary>
internal static class DynamicVerifier
{
    private const string Empty = "The solution has no trajectories to verify.";

    public const string Unfollowable = "The plan's levels overflow, or change too fast to be followed over the horizon.";

    public static Verification Verify(DynamicProblem problem, Solution solution)
    {
        DynamicSolution proofs = solution.Dynamic ?? new();
        if (proofs.Misfit(problem) is { } misfit)
            return new() { Faults = [$"The solution is not of this problem: {misfit}."] };
        if (solution.Status == SolveStatus.Infeasible)
            return Verdict(solution, proofs.Refutation is { } ray ? DynamicRays.Fault(problem, ray) : Unproved("infeasible"));
        if (proofs is { Plan: null, Prices: null })
            return new() { Faults = [solution.Status == SolveStatus.Unbounded ? Unproved("unbounded") : Empty] };

        var reading = new DynamicReading(problem);
        DynamicPlan? plan = proofs.Plan;
        List<string> faults = [];
        if (plan is not null)
        {
            if (Replay.Of(reading, plan.Controls, plan.Start, plan.Choices, plan.Times, default) is not { } states)
                return new() { Faults = [Unfollowable] };
            faults.AddRange(Departures(reading, plan, states).Take(1));
            plan = plan with { States = states };
        }
        Audit? achieved = plan is null ? null : Magnification.Audit(reading, plan, default);
        Audit? bound = proofs.Prices is null ? null : PriceAudit.Of(reading, proofs.Prices, PriceAudit.SizesOf(reading, plan));
        Verification found = Verifier.Judge(solution, problem.Sense == Sense.Maximize ? 1 : -1, achieved, bound);
        faults.AddRange(found.Faults);
        if (solution.Status != SolveStatus.Unbounded)
            return found with { Faults = [.. faults] };
        string? fault = plan is not null && proofs.Direction is { } direction
            ? DynamicRays.Fault(problem, direction)
            : Unproved("unbounded");
        return new() { WorstViolation = found.WorstViolation, Faults = [.. faults, .. Verdict(solution, fault).Faults] };
    }

    private static string Unproved(string status) => $"The problem is called {status}, but the solution holds no proof of that.";

    private static Verification Verdict(Solution solution, string? fault)
    {
        bool claimsMore = (solution.Objective ?? solution.LowerBound ?? solution.UpperBound) is not null || solution.Rigorous;
        string? excess = claimsMore ? "The solution says that there is no optimum, and yet gives a bound, or is called rigorous." : null;
        return new() { Faults = [.. new[] { fault, excess }.OfType<string>()] };
    }

    /// <summary>Where the levels that a plan shows are not the true response to its rates.</summary>
    private static IEnumerable<string> Departures(DynamicReading reading, DynamicPlan plan, PiecewisePolynomial[] truth)
    {
        double[] grid = reading.Grid([.. plan.States, .. truth]);
        Sweep shown = new(plan.States), actual = new(truth);
        var difference = new PolynomialSum();
        double[] peaks = [.. truth.Select(state => state.Largest)];
        double floor = reading.Amounts.Floor(PolynomialSum.Largest(peaks));
        for (int k = 1; k < grid.Length; k++)
        {
            shown.MoveTo(grid[k - 1], grid[k]);
            actual.MoveTo(grid[k - 1], grid[k]);
            for (int i = 0; i < truth.Length; i++)
            {
                difference.Clear();
                difference.Add(1, shown[i]);
                difference.Add(-1, actual[i]);
                double departure = PolynomialSum.Largest(difference.Coefficients);
                if (k == 1)
                    departure = Math.Max(departure, Math.Abs(plan.Start[i] - (reading.Problem.States[i].Initial ?? plan.Start[i])));
                if (!(departure <= Audit.Tolerance * Math.Max(peaks[i], floor)))
                {
                    string name = reading.Problem.States[i].Name;
                    yield return Invariant($"The level of {name} is {departure:0.0e0} from the true response by t = {grid[k]:G6}.");
                }
            }
        }
    }
}
