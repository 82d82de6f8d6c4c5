using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>Starting levels that lie past a limit: just past it, as an earlier plan may have left them, or too far for any plan.</summary>
internal static class StartingLevels
{
    /// <summary>The verifier's tolerance, as a share of a level itself, of the largest ordinary starting level, or of 1.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>A level this near to a limit, as a share of the largest ordinary one, is on it but for the solver's residual.</summary>
    private const double Dust = 1e-10;

    /// <summary>A level this high stands for an endless source, and says nothing of the others.</summary>
    private const double Big = 1e6;

    /// <summary>
    /// The problem with each starting level that is just past a limit of its own moved onto it. So is each level that a cycle must
    /// return to, which an earlier plan has left too.
    /// </summary>
    public static DynamicProblem WithinLimits(DynamicProblem problem)
    {
        StateEquation[] states = [.. problem.States];
        PointConstraint[] conditions = [.. problem.Conditions];
        ILookup<Unknown, int> returns = Enumerable.Range(0, conditions.Length)
            .Where(c => conditions[c] is { Cone.Kind: ConeKind.Zero, Rows: [{ Terms: [{ Coefficient: 1 }] }] })
            .ToLookup(c => conditions[c].Rows[0].Terms[0].Unknown);
        double largest = states.Select(state => Math.Abs(state.Initial ?? 0)).Where(level => level < Big).Append(0).Max();
        foreach (PathConstraint constraint in problem.Constraints)
        {
            if (constraint is not { Cone.Kind: ConeKind.Nonnegative, Rows: [{ Terms: [{ Unknown.Kind: UnknownKind.State } term] } row] })
                continue;
            int i = term.Unknown.Index;
            if (states[i].Initial is { } level)
                states[i] = states[i] with { Initial = Moved(level, row, 0) };
            foreach (int c in returns[term.Unknown])
            {
                PointForm goal = conditions[c].Rows[0];
                conditions[c] = conditions[c] with { Rows = [goal with { Offset = -Moved(-goal.Offset, row, goal.Terms[0].Time) }] };
            }
        }
        return problem with { States = states, Conditions = conditions };

        double Moved(double level, PathForm row, double time)
        {
            double coefficient = row.Terms[0].Coefficient.At(time), limit = -row.Offset.At(time) / coefficient;
            bool isPast = coefficient * (level - limit) < 0;
            double reach = isPast ? Tolerance * Math.Max(Math.Abs(level), Math.Max(largest, 1)) : Dust * largest;
            return Math.Abs(level - limit) <= reach ? limit : level;
        }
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
