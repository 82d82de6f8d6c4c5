using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>A plan may pass a limit by the solver's tolerance, and a re-plan from that very level would then be infeasible.</summary>
internal static class StartingLevels
{
    /// <summary>The verifier's tolerance, as a share of the largest starting level, or of 1.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>The problem with each starting level that is just past a limit of its own moved onto it.</summary>
    public static DynamicProblem WithinLimits(DynamicProblem problem)
    {
        StateEquation[] states = [.. problem.States];
        double largest = states.Select(state => Math.Abs(state.Initial ?? 0)).Append(1).Max();
        foreach (PathConstraint constraint in problem.Constraints)
        {
            if (constraint is not { Cone.Kind: ConeKind.Nonnegative, Rows: [{ Terms: [{ Unknown.Kind: UnknownKind.State } term] } row] })
                continue;
            int i = term.Unknown.Index;
            double coefficient = term.Coefficient.At(0), limit = -row.Offset.At(0) / coefficient;
            if (states[i].Initial is { } level && double.IsFinite(limit) && coefficient * (level - limit) < 0
                && Math.Abs(level - limit) <= Tolerance * largest)
                states[i] = states[i] with { Initial = limit };
        }
        return problem with { States = states };
    }
}
