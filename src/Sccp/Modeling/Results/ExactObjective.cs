using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>
/// The canonical problem bounds a square by a variable that is linear on each interval, so it overstates the plan's cost. The plan's
/// true integral is a better bound, and is the one that a user is given and that verifying expects.
/// </summary>
internal static class ExactObjective
{
    private const double ClaimTolerance = 1e-8;

    /// <summary>A solution of the canonical problem, with the plan's bound and the status made exact.</summary>
    public static Solution Restate(Formulation formulation, Solution solution, SolverOptions options)
    {
        if (!formulation.Symbols.HasSquares || solution.Primal is null || solution.Objective is not { } canonical)
            return solution;
        double value = Value(formulation, formulation.Play(solution.Primal).Exact);
        Solution exact = WithObjective(formulation, solution, value);

        // The exact value can be the worse one, by the cones' tolerance. If that outweighs the value itself then the optimum is zero,
        // where a relative gap means nothing and the solver's verdict stands.
        bool spoilt = Meets(solution, options) && Math.Abs(value - canonical) < Math.Abs(canonical);
        return exact with
        {
            Status = Meets(exact, options) ? SolveStatus.Optimal : spoilt ? SolveStatus.Feasible : solution.Status,
            History = [.. exact.History, new(exact.Elapsed, exact.LowerBound, exact.UpperBound, exact.Intervals)],
        };
    }

    public static Verification Verify(Formulation formulation, Solution solution)
    {
        if (!formulation.Symbols.HasSquares || solution.Primal is null || formulation.Mismatch(solution) is not null)
            return Solver.Verify(formulation.Problem, solution);

        Playback plan = formulation.Play(solution.Primal);
        double exact = Value(formulation, plan.Exact);
        Solution asCanonical = WithObjective(formulation, solution, Value(formulation, plan.Canonical));
        Verification canonical = Solver.Verify(formulation.Problem, asCanonical);
        bool minimises = formulation.Problem.Sense == Sense.Minimize;
        double slack = ClaimTolerance * Math.Max(Math.Abs(exact), Math.Abs((minimises ? canonical.LowerBound : canonical.UpperBound) ?? 0));
        (string Name, double? Value)[] claims =
            [("objective", solution.Objective), minimises ? ("upper bound", solution.UpperBound) : ("lower bound", solution.LowerBound)];
        return canonical with
        {
            Objective = exact,
            LowerBound = minimises ? canonical.LowerBound : exact,
            UpperBound = minimises ? exact : canonical.UpperBound,
            Faults =
            [
                .. canonical.Faults,
                .. from claim in claims
                   where claim.Value is { } value && !(Math.Abs(value - exact) <= slack)
                   select Invariant($"The {claim.Name} is given as {claim.Value}, but the plan's exact value is {exact}."),
            ],
        };
    }

    private static double Value(Formulation formulation, Func<Charge, double> integral) =>
        formulation.Symbols.Constant + formulation.Symbols.Charges.Sum(integral);

    private static Solution WithObjective(Formulation formulation, Solution solution, double value) =>
        formulation.Problem.Sense == Sense.Minimize
            ? solution with { Objective = value, UpperBound = value }
            : solution with { Objective = value, LowerBound = value };

    private static bool Meets(Solution solution, SolverOptions options) =>
        solution.Gap <= (options.Gap ?? (options.AbsoluteGap is null ? SolverOptions.DefaultGap : null))
        || solution.UpperBound - solution.LowerBound <= options.AbsoluteGap;
}
