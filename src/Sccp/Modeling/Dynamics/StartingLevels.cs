using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>Starting levels that lie past a limit: just past it, as an earlier plan may have left them, or too far for any plan.</summary>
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

    /// <summary>
    /// A linear constraint as a condition at time 0, if the starting levels alone break it. The condition says nothing new, but its
    /// multiplier proves infeasibility at once, where prices over time would need an impulse at the very start.
    /// </summary>
    public static PointConstraint? Broken(PathConstraint constraint, DynamicProblem problem)
    {
        if (constraint is not { Cone.IsLinear: true, Rows: [{ Terms: [_, ..] } row] }
            || !row.Terms.All(term => term.Unknown.Kind == UnknownKind.State && problem.States[term.Unknown.Index].Initial is not null))
            return null;
        double offset = row.Offset.At(0);
        double[] parts = [offset, .. row.Terms.Select(term => term.Coefficient.At(0) * problem.States[term.Unknown.Index].Initial!.Value)];
        double shortfall = constraint.Cone.Kind == ConeKind.Zero ? Math.Abs(parts.Sum()) : -parts.Sum();
        PointTerm[] terms = [.. row.Terms.Select(term => new PointTerm(term.Unknown, term.Coefficient.At(0)))];
        return shortfall > Tolerance * parts.Max(Math.Abs) ? new(constraint.Name, constraint.Cone, new PointForm(terms, offset)) : null;
    }
}
