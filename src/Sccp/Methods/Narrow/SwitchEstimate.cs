namespace Sccp.Methods.Narrow;

/// <summary>
/// Estimates when an interval's rates switch, from an optimum that was made to switch at the middle. The halves differ because the
/// difference pays, so the true rates lie further out on the same line: each as far as its limits allow. The switch is where those
/// two rates keep the interval's totals.
/// </summary>
internal struct SwitchEstimate()
{
    /// <summary>A rate with no limit would be an impulse. A cut comes no nearer than this share to an end of the interval.</summary>
    private const double ShortestPiece = 1.0 / 64;

    /// <summary>A difference between the halves that is this small beside the amounts is rounding.</summary>
    private const double Rounding = 1e-9;

    /// <summary>How many times as far from the mean as in the optimum the early and the late rates can go.</summary>
    private double early = 1 / ShortestPiece, late = 1 / ShortestPiece;

    /// <summary>The share of the interval before the switch.</summary>
    public readonly double Share => late / (early + late);

    /// <summary>Adds what moves in each half, with the bounds on that.</summary>
    public void AddFlow(double first, double second, double lower, double upper)
    {
        double mean = (first + second) / 2;
        Limit(ref early, mean, first - mean, lower, upper);
        Limit(ref late, mean, second - mean, lower, upper);
    }

    /// <summary>Adds a level at the start, the middle and the end. One that stands at a bound limits the rate that leaves it.</summary>
    public void AddLevel(ReadOnlySpan<double> levels, double lower, double upper)
    {
        double mean = (levels[0] + levels[2]) / 2;
        Limit(ref early, mean, levels[1] - mean, Touched(levels[0], lower, -1), Touched(levels[0], upper, 1));
        Limit(ref late, mean, levels[1] - mean, Touched(levels[2], lower, -1), Touched(levels[2], upper, 1));

        static double Touched(double level, double bound, int side) => level == bound ? bound : side * double.PositiveInfinity;
    }

    private static void Limit(ref double reach, double mean, double offset, double lower, double upper)
    {
        if (Math.Abs(offset) > Rounding * Math.Abs(mean))
            reach = Math.Clamp(((offset > 0 ? upper : lower) - mean) / offset, 1, reach);
    }
}
