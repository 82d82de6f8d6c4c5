namespace Sccp.Modeling;

/// <summary>Sums of squares as rotated second-order cones.</summary>
internal static class Quadratics
{
    /// <summary>
    /// A form that is at least Σ parts², with the rows of the cone that says so: 2 y s ≥ ‖parts‖². With s near the typical
    /// <paramref name="norm"/> of the parts, so is y, and the three sides of the cone are of one size in any units.
    /// </summary>
    public static (Affine Bound, Affine[] Rows) Epigraph(Affine y, Affine[] parts, double norm)
    {
        // A power of two scales exactly.
        double s = norm is > 0 and < Problem.NoLimit ? Math.ScaleB(1, Math.ILogB(norm)) : 1;
        return (2 * s * y, [y, s, .. parts]);
    }

    /// <summary>Charges for Σ parts², which are forms for rows of <paramref name="group"/>, with one cone for them all.</summary>
    public static void ChargeSquares(this Draft draft, string name, ConstraintGroup group, Affine[] parts, double norm)
    {
        if (parts.Length == 0)
            return;
        var (bound, rows) = Epigraph(draft.AddAuxiliary(group, name, nonnegative: true), parts, norm);
        draft.Constrain(group, new(name, Role.Auxiliary), Cone.RotatedSecondOrder(rows.Length), rows);
        draft.Legend.Charges.Add(new(name, Affine.Zero, new Squares(1, parts, bound)));
    }

    /// <summary>
    /// A guess at the size of ‖parts‖ along a plan: its largest value with the states held at <paramref name="initial"/>.
    /// A plan that starts on its target strays by some small share of <paramref name="reach"/>, how far each state could move.
    /// </summary>
    public static double TypicalNorm(Affine[] parts, IReadOnlyList<double> initial, IReadOnlyList<double> reach)
    {
        double distance = Norm(parts.Select(part =>
        {
            double start = part.Terms.Sum(term => term.Coefficient.At(0) * initial[term.Index]);
            return part.Offset.Values.Max(offset => Math.Abs(start + offset));
        }));
        return Math.Max(distance, 0.01 * Magnitude(parts, reach));
    }

    /// <summary>How large ‖parts‖ is, less its offsets, when each variable has a given size.</summary>
    public static double Magnitude(Affine[] parts, IReadOnlyList<double> sizes) =>
        Norm(parts.SelectMany(part => part.Terms).Select(term => term.Coefficient.At(0) * sizes[term.Index]));

    public static double Norm(IEnumerable<double> values) => Math.Sqrt(values.Sum(value => value * value));
}
