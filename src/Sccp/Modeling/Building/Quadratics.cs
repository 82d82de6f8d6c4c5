namespace Sccp.Modeling;

/// <summary>Sums of squares as rotated second-order cones.</summary>
internal static class Quadratics
{
    /// <summary>
    /// Bounds Σ parts² by 2 s y, with one cone 2 y s ≥ ‖parts‖² in <paramref name="group"/>. The constant s is the typical norm of the
    /// parts, so that y, s and the parts are of one size.
    /// </summary>
    public static Squares BoundSquares(this ProblemBuilder builder, string name, ConstraintGroup group, Steps weight, Affine[] parts)
    {
        double s = builder.Magnitudes.Of(parts);
        Affine y = builder.AddAuxiliary(group, name, nonnegative: true);
        builder.Constrain(group, new(name, Role.Auxiliary), Cone.RotatedSecondOrder(2 + parts.Length), [y, s, .. parts]);
        return new(weight, parts, 2 * s * y);
    }

    /// <summary>Adds Σ parts² to the objective, if there are any.</summary>
    public static void ChargeSquares(this ProblemBuilder builder, string name, ConstraintGroup group, Affine[] parts)
    {
        if (parts.Length > 0)
            builder.Symbols.Charges.Add(new(name, Affine.Zero, builder.BoundSquares(name, group, 1, parts)));
    }

    public static double Norm(IEnumerable<double> values) => Math.Sqrt(values.Sum(value => value * value));
}
