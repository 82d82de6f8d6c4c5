namespace Sccp.Problems;

/// <summary>Polynomials on [0, 1] as the coefficients of 1, s, s², ….</summary>
internal static class PowerSeries
{
    /// <summary>For each degree from 2, s(s − 1) times a Chebyshev polynomial, with a leading coefficient of 1.</summary>
    private static readonly double[][] Ripples = MakeRipples();

    public static double Evaluate(ReadOnlySpan<double> p, double s)
    {
        double value = 0;
        for (int k = p.Length - 1; k >= 0; k--)
            value = value * s + p[k];
        return value;
    }

    /// <summary>
    /// Lowers the degree in place while each step changes no value by more than a tolerance, and returns what is left. This is Lanczos's
    /// economisation, in a form that keeps the values at both ends. A Taylor series comes down to about half its length.
    /// </summary>
    public static Span<double> Economize(Span<double> p, double tolerance)
    {
        int degree = p.Length - 1;
        for (; degree >= 2 && Math.ScaleB(Math.Abs(p[degree]), -Math.Max(2, 2 * degree - 3)) <= tolerance; degree--)
        {
            double[] ripple = Ripples[degree];
            for (int k = 1; k < degree; k++)
                p[k] -= p[degree] * ripple[k];
        }
        return p[..(degree == 1 && Math.Abs(p[1]) <= tolerance ? 1 : degree + 1)];
    }

    /// <summary>Writes the Bernstein coefficients of p, at the degree that the result has room for, which is at least that of p.</summary>
    public static void ToBernstein(ReadOnlySpan<double> p, Span<double> result)
    {
        p.CopyTo(result);
        result[p.Length..].Clear();
        Bernstein.FromPowers(result);
    }

    /// <summary>The part of p between two places, stretched over [0, 1].</summary>
    public static double[] Part(ReadOnlySpan<double> p, double from, double to)
    {
        double[] part = [.. p];
        Bernstein.FromPowers(part);
        Bernstein.Restrict(part, from, to);
        Bernstein.ToPowers(part);
        return part;
    }

    private static double[][] MakeRipples()
    {
        const int Length = PiecewisePolynomial.MaxDegree + 1;
        double[][] ripples = new double[Length][];
        double[] earlier = new double[Length], chebyshev = new double[Length];
        chebyshev[0] = 1;
        for (int order = 0; order + 2 < Length; order++)
        {
            double[] ripple = ripples[order + 2] = new double[order + 3], next = new double[Length];
            for (int k = 0; k <= order; k++)
            {
                ripple[k + 1] -= chebyshev[k] / chebyshev[order];
                ripple[k + 2] += chebyshev[k] / chebyshev[order];

                // T₁ = (2s − 1) T₀, and from then on Tₙ₊₁ = 2(2s − 1) Tₙ − Tₙ₋₁.
                double factor = order == 0 ? 1 : 2;
                next[k] -= factor * chebyshev[k] + earlier[k];
                next[k + 1] += 2 * factor * chebyshev[k];
            }
            earlier = chebyshev;
            chebyshev = next;
        }
        return ripples;
    }
}
