namespace Sccp.Methods.Simplex.Rates;

/// <summary>
/// How far the problem that is followed lies from the true one. It must be far enough for rounding to tell tied collisions apart, and
/// near enough to have the true one's sequence of bases.
/// </summary>
/// <param name="Shift">The share by which rates and costs are moved, to break ties.</param>
/// <param name="Bound">The size of the bounds that stand in for impulses, against the typical rate or cost.</param>
/// <param name="Seed">The seed of the draws that move them.</param>
internal readonly record struct Perturbation(double Shift, double Bound, int Seed)
{
    /// <summary>For data with no ties in sight.</summary>
    public static Perturbation Slight => new(1e-10, 1e7, Seed: 1);

    /// <summary>For data with ties, or with impulses. The square of the shift can still be told from rounding.</summary>
    public static Perturbation Firm => new(1e-7, 1e7, Seed: 1);

    /// <summary>How steeply a final condition rises. It must outrun the rates, and stay far below the bounds.</summary>
    public double Steepness => Math.Pow(Bound, 0.25);

    /// <summary>The next to try after a sequence that is not the true one. The steps differ from those back, so none recurs.</summary>
    public Perturbation Nearer => new(Shift / 30, Bound * 5, Seed + 1);

    /// <summary>The next to try after rounding has lost the path.</summary>
    public Perturbation Farther => new(Shift * 10, Bound / 10, Seed + 1);
}
