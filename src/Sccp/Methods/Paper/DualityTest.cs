using Sccp.Conic;
using Sccp.Preparation;
using Sccp.Transcription;

namespace Sccp.Methods.Paper;

/// <summary>The paper's test for strong duality, through its programs (10) and (11), and its constant Γ, through (20) and (21).</summary>
internal sealed class DualityTest(PreparedProblem problem, StagePatterns patterns, SolveContext context)
{
    private const string NoGuarantee = "So the paper does not promise that the bounds will meet; any that a solve reports are still true.";

    /// <summary>These programs often have no interior, so a run may miss its goal by this factor before it is tried again.</summary>
    private const double Tolerated = 1e3;

    /// <summary>A value is still good to five digits if its run misses the goal by this factor.</summary>
    private const double Usable = 1e5;

    /// <summary>A value below this, in natural units, is rounding.</summary>
    private const double Zero = 1e-10;

    private readonly List<string> notes = [];

    public static DualityCheck Apply(Discretization discretization, double? absoluteGap) =>
        discretization.Timeline.Periods > 1 || discretization.Timeline.SupplyJumps(1)
            ? new() { StrongDuality = false, Notes = [$"The paper's test is for constant data, and these change over time. {NoGuarantee}"] }
            : new DualityTest(discretization.Problem, discretization.Patterns, discretization.Context).Run(absoluteGap);

    private DualityCheck Run(double? absoluteGap)
    {
        ProblemData data = problem.Data;
        double horizon = data.Horizon;
        ConicProgram whole = Program(new(new(0, horizon, 0, 0), new(0, horizon, horizon, 0)));
        double[] rates = new double[whole.Columns], supplies = [.. data.B.Values[0], .. data.A.Values[0]];
        data.D.Values[0].CopyTo(rates.AsSpan(patterns.RateColumns.Columns));

        // (11) is given here as the program that it is the dual of.
        ConicProgram primal = whole with { C = rates }, dual = whole with { B = supplies };
        double? cp1 = Value(primal,
            "The primal test (10) is infeasible: no plan reaches the horizon.",
            $"The primal test (10) is unbounded, and the problem may be too. {NoGuarantee}");
        double? cp2 = Value(dual,
            $"The dual test (11) is unbounded: the flows a and b alone could not be kept up for ever. {NoGuarantee}",
            "The dual test (11) is infeasible: no bounded prices exist, and the problem may be unbounded.");
        if (cp1 is not null && !data.IsLinear && !StrictFeasibility.OfPrimal(primal, context))
            notes.Add($"The primal test (10) is feasible, but not strictly: some constraint has no room at the horizon. {NoGuarantee}");
        if (cp2 is not null && !data.IsLinear && !StrictFeasibility.OfDual(dual, context))
            notes.Add($"The dual test (11) is feasible, but not strictly: some variable can grow at no cost. {NoGuarantee}");

        double? firstState = Value(Program(new(null, new(0, 1, 0, 0))),
            "The boundary program (20) is infeasible: no state meets the constraints at time 0.",
            "The boundary program (20) is unbounded: a state can be made as good as one likes.");
        double? lastPrices = Value(Program(new(new(0, 1, horizon, 0), null)),
            "The boundary program (21) is unbounded: no rates fit within the capacities.",
            "The boundary program (21) is infeasible: a rate that pays has no limit, so prices need an impulse at the horizon. "
                + NoGuarantee);

        double? gamma = notes.Count > 0 ? null : Math.Max(0, (cp1 - cp2 + lastPrices - firstState).GetValueOrDefault());
        double? intervals = horizon * problem.TimeUnit * gamma / (2 * absoluteGap);
        return new()
        {
            StrongDuality = notes.Count == 0,
            Cp1 = cp1,
            Cp2 = cp2,
            GapConstant = gamma,
            Intervals = intervals is { } m ? (long)Math.Max(1, Math.Ceiling(m)) : null,
            Notes = [.. notes.Distinct()],
        };
    }

    private ConicProgram Program(Stage stage) => new StagedProgram(patterns, context, 1, null, new Segment([stage])).Program;

    /// <summary>A program's value, as a rate in the user's units. If it has none, the reason goes into the notes.</summary>
    private double? Value(ConicProgram program, string ifInfeasible, string ifUnbounded)
    {
        using var method = ConicMethod.For(program, context);
        Outcome outcome = method.Solve(Goal.Precise, Tolerated);
        if (outcome <= Outcome.Stalled && Goal.Precise.Miss(method.Residuals) <= Usable)
        {
            double value = (method.Residuals.PrimalValue + method.Residuals.DualValue) / 2;
            return Math.Abs(value) <= Math.Max(Zero, method.Residuals.Gap) ? 0 : value * problem.ValueUnit / problem.TimeUnit;
        }
        notes.Add(outcome switch
        {
            Outcome.Infeasible => ifInfeasible,
            Outcome.Unbounded => ifUnbounded,
            _ => $"One of the test's programs could not be solved accurately, which suggests that it has no interior. {NoGuarantee}",
        });
        return null;
    }
}
