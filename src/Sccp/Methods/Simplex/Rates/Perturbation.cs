namespace Sccp.Methods.Simplex.Rates;

/// <summary>
/// How far the problem that is followed lies from the true one. It must be far enough for rounding to tell tied collisions apart, and
/// near enough to have the true one's sequence of bases.
/// </summary>
/// <param name="Shift">The share by which rates and costs are moved, to break ties.</param>
/// <param name="Bound">The size of the bounds that stand in for impulses.</param>
/// <param name="Seed">The seed of the draws that move them.</param>
internal readonly record struct Perturbation(double Shift, double Bound, int Seed)
{
    /// <summary>Below this shift rounding always wins, and above this bound too.</summary>
    private const double LeastShift = 1e-11, MostBound = 1e9;

    /// <summary>For data with no ties in sight.</summary>
    public static Perturbation Slight => new(1e-10, 1e7, Seed: 1);

    /// <summary>For data with ties, or with impulses. The square of the shift can still be told from rounding.</summary>
    public static Perturbation Firm => new(1e-7, 1e7, Seed: 1);

    /// <summary>The next to try after a sequence that is not the true one. The steps differ from those back, so none recurs.</summary>
    public Perturbation Nearer => new(Math.Max(Shift / 30, LeastShift), Math.Min(Bound * 5, MostBound), Seed + 1);

    /// <summary>The next to try after rounding has lost the path.</summary>
    public Perturbation Farther => new(Shift * 10, Bound / 10, Seed + 1);

    /// <summary>
    /// The large limit of a rate, the steepness of a final condition, and the large cost of a shortfall, each against what is typical.
    /// Each must outrun the one before it, so where all are needed they share the range.
    /// </summary>
    public (double Limit, double Steepness, double Cost) Sizes(Impulses impulses) => impulses == (Impulses.InPlan | Impulses.InPrices)
        ? (Math.Pow(Bound, 0.6), Math.Pow(Bound, 0.7), Math.Pow(Bound, 1.35))
        : (Bound, Math.Pow(Bound, 0.25), Bound);
}
