using Sccp.Problems;

namespace Sccp.Methods.Narrow;

/// <summary>
/// The way from 0 to 1 over an interval of a quantity that obeys v' = κ v + constant: φ(s) = (e^(κhs) − 1) / (e^(κh) − 1).
/// It is a straight line for κ = 0, and monotone for any κ, so such a quantity is within limits if it is at both ends.
/// </summary>
internal sealed class Bend
{
    /// <summary>The most that κh and ρh may be, in size. Faster dynamics want polynomials of higher degree on a finer mesh.</summary>
    public const double Steepest = 1;

    /// <summary>A term of a series that is this small beside the first is left out.</summary>
    private const double Negligible = 1e-12;

    private readonly double discount;

    /// <summary>The bend for a rate κ over a length h, with the discount ρ.</summary>
    public Bend(double rate, double length, double discount)
    {
        Rate = rate;
        Length = length;
        this.discount = discount;

        // e^(κhs) − 1 = κhs Σ (κhs)ⁿ / (n + 1)!, which has no cancellation however small κh is.
        List<double> series = [0, 1];
        while (series[^1] * rate * length / series.Count is var term && Math.Abs(term) > Negligible)
            series.Add(term);
        double whole = series.Sum();
        Slope = 1 / (whole * length);
        Coefficients = [.. series.Select(term => term / whole)];
        Late = length * Coefficients.Select((term, power) => term * Moment(power, -discount * length)).Sum();
        Early = length * Moment(0, -discount * length) - Late;
        Bernstein.FromPowers(Coefficients);
        Coefficients[^1] = 1;
    }

    public double Rate { get; }

    public double Length { get; }

    /// <summary>γ, the slope of φ in time at the start. Later on it is γ + κφ.</summary>
    public double Slope { get; }

    /// <summary>∫ e^(−ρτ) (1 − φ) dτ over the interval, where τ is the time since its start.</summary>
    public double Early { get; }

    /// <summary>∫ e^(−ρτ) φ dτ.</summary>
    public double Late { get; }

    /// <summary>The Bernstein coefficients of φ.</summary>
    public double[] Coefficients { get; }

    /// <summary>∫ sⁿ e^(xs) ds from 0 to 1.</summary>
    public static double Moment(int power, double x)
    {
        double sum = 0, term = 1;
        for (int k = 0; sum + term != sum; term *= x / ++k)
            sum += term / (power + k + 1);
        return sum;
    }

    /// <summary>The bend for another rate and length. Most intervals have the one before's.</summary>
    public Bend For(double rate, double length) => rate == Rate && length == Length ? this : new(rate, length, discount);

    /// <summary>Adds to a curve the piece that goes from one value to another along the bend.</summary>
    public void Draw(double from, double to, PiecewisePolynomial.Builder curve)
    {
        Span<double> piece = stackalloc double[from == to ? 1 : Coefficients.Length];
        for (int k = 0; k < piece.Length; k++)
            piece[k] = (1 - Coefficients[k]) * from + Coefficients[k] * to;
        curve.Add(piece);
    }
}
