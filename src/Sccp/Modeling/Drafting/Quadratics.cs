namespace Sccp.Modeling;

/// <summary>Sums of squares as rotated second-order cones.</summary>
internal static class Quadratics
{
    /// <summary>
    /// Bounds Σ parts² by 2 s y, with one cone 2 y s ≥ ‖parts‖² in <paramref name="group"/>. The constant s is the typical norm of the
    /// parts, so that y, s and the parts are of one size.
    /// </summary>
    public static Squares BoundSquares(this Draft draft, string name, ConstraintGroup group, Steps weight, Affine[] parts)
    {
        double s = draft.Magnitudes.Of(parts);
        Affine y = draft.AddAuxiliary(group, name, nonnegative: true);
        draft.Constrain(group, new(name, Role.Auxiliary), Cone.RotatedSecondOrder(2 + parts.Length), [y, s, .. parts]);
        return new(weight, parts, 2 * s * y);
    }

    /// <summary>Adds Σ parts² to the objective, if there are any.</summary>
    public static void ChargeSquares(this Draft draft, string name, ConstraintGroup group, Affine[] parts)
    {
        if (parts.Length > 0)
            draft.Legend.Charges.Add(new(name, Affine.Zero, draft.BoundSquares(name, group, 1, parts)));
    }

    public static double Norm(IEnumerable<double> values) => Math.Sqrt(values.Sum(value => value * value));
}
