using Sccp.Problems;

namespace Sccp.Preparation;

/// <summary>
/// Restates each equality on states alone as one that holds a control, which it can then determine. Cy + b = 0 holds throughout just when
/// it holds at the start and after each jump, and its derivative C(Ay + Bz + a) + b' is zero. Polynomial controls could only come near.
/// </summary>
internal static class IndexReduction
{
    /// <summary>A jump below this share of a datum is the seam between two pieces of a smooth function.</summary>
    private const double Seam = 1e-9;

    /// <summary>The most derivatives that are taken of one row.</summary>
    private const int MostDerivatives = 6;

    /// <summary>A problem without choices that has the same plans.</summary>
    public static DynamicProblem Of(DynamicProblem problem)
    {
        List<PathConstraint> constraints = [];
        List<PointConstraint> conditions = [.. problem.Conditions];
        foreach (PathConstraint constraint in WithOppositesJoined(problem.Constraints))
        {
            List<PathForm> derivatives = [constraint.Rows[0]];
            int most = constraint.Cone.Kind == ConeKind.Zero ? MostDerivatives : 0;
            while (derivatives.Count <= most && Derivative(problem, derivatives[^1]) is { } next)
                derivatives.Add(next);
            if (derivatives.Count == 1 || !Array.Exists(derivatives[^1].Terms, term => term.IsOfControl))
            {
                constraints.Add(constraint);
                continue;
            }
            constraints.Add(constraint with { Rows = [derivatives[^1]] });
            foreach (PointForm row in derivatives[..^1].SelectMany(form => AtJumps(problem, form)))
                conditions.Add(new(constraint.Name, Cone.Zero(1), row));
        }
        return problem with { Constraints = [.. constraints], Conditions = [.. conditions] };
    }

    /// <summary>Makes an equality of each pair of constant limits that leave a state no room, as a buffer of no capacity has.</summary>
    private static IEnumerable<PathConstraint> WithOppositesJoined(PathConstraint[] constraints)
    {
        HashSet<(Unknown, double Limit, int Sign)> limits = [.. constraints.Select(LimitOf).OfType<(Unknown, double, int)>()];
        foreach (PathConstraint constraint in constraints)
        {
            if (LimitOf(constraint) is not (Unknown state, double limit, int sign) || !limits.Contains((state, limit, -sign)))
                yield return constraint;
            else if (sign > 0)
                yield return constraint with { Cone = Cone.Zero(1) };
        }

        static (Unknown, double, int)? LimitOf(PathConstraint constraint) =>
            constraint is { Cone.Kind: ConeKind.Nonnegative, Rows: [{ Terms: [var term], Offset.Coefficients: [var offset] }] }
            && term.IsOfState && term.Coefficient.Coefficients is [not 0 and var factor]
                ? (term.Unknown, 0 - offset / factor, Math.Sign(factor))
                : null;
    }

    /// <summary>
    /// The derivative of a form in states with constant coefficients; null for another, or if a control's would not be in steps.
    /// </summary>
    private static PathForm? Derivative(DynamicProblem problem, PathForm form)
    {
        if (form.Terms.Length == 0 || !Array.TrueForAll(form.Terms, term => term.IsOfState && term.Coefficient.IsConstant))
            return null;
        PathForm[] rates = [.. form.Terms.Select(term => problem.States[term.Unknown.Index].Rate.Scaled(term.Coefficient.Coefficients[0]))];
        PathTerm[] terms =
        [
            .. rates.SelectMany(rate => rate.Terms).GroupBy(term => term.Unknown, term => term.Coefficient)
                .Select(same => new PathTerm(same.Key, PiecewisePolynomial.Sum(same))).Where(term => !term.Coefficient.IsZero),
        ];
        return Array.Exists(terms, term => term is { IsOfControl: true, Coefficient.Degree: > 0 })
            ? null
            : new(terms, PiecewisePolynomial.Sum([form.Offset.Derivative(), .. rates.Select(rate => rate.Offset)]));
    }

    private static IEnumerable<PointForm> AtJumps(DynamicProblem problem, PathForm form)
    {
        PiecewisePolynomial offset = form.Offset;
        double seam = Seam * offset.Largest;
        IEnumerable<double> times =
        [
            0,
            .. offset.Times.Where(time => time < problem.Horizon && Math.Abs(offset.At(time) - offset.Before(time)) > seam),
            .. problem.Lumps.Where(lump => Array.Exists(form.Terms, term => term.Unknown.Index == lump.State)).Select(lump => lump.Time),
        ];
        return times.Distinct().Where(time => time < problem.Horizon).Select(time =>
            new PointForm([.. form.Terms.Select(term => new PointTerm(term.Unknown, term.Coefficient.At(0), time))], offset.At(time)));
    }
}
