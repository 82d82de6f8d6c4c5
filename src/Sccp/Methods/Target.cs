namespace Sccp.Methods;

/// <summary>The gap that was asked for, in the user's units.</summary>
/// <param name="Relative">The relative gap, or 0.</param>
/// <param name="Absolute">The absolute gap, or 0.</param>
/// <param name="Unit">The natural size of the objective.</param>
internal readonly record struct Target(double Relative, double Absolute, double Unit)
{
    public static Target Of(SolverOptions options, double unit) =>
        new(options.Gap ?? (options.AbsoluteGap is null ? SolverOptions.DefaultGap : 0), options.AbsoluteGap ?? 0, unit);

    /// <summary>
    /// The widest gap that will do between bounds of this size. No relative gap can be met at an optimum of zero, so bounds that
    /// are both negligible, against the terms that cancel in them or else against the data, will do, unless an absolute gap is given.
    /// </summary>
    public double Allowed(double size, double terms)
    {
        double negligible = Math.Max(1e-4 * Relative * terms, 1e-10 * Unit);
        return Math.Max(Absolute, size <= negligible && Absolute == 0 ? 2 * negligible : Relative * size);
    }
}
