namespace Sccp.Problems;

/// <summary>Turns smooth functions of time into piecewise polynomials that match them to rounding error.</summary>
internal static class Approximation
{
    /// <summary>The highest degree of a piece of data. A higher one would save few pieces, and lose digits in Bernstein form.</summary>
    public const int MaxDegree = 12;

    /// <summary>The error that is accepted, as a share of the function's largest value: a few hundred roundings.</summary>
    private const double Accuracy = 1e-13;

    /// <summary>Halving stops at a kink or a pole once a piece is 2⁻³⁰ of the span between two breaks.</summary>
    private const int MostHalvings = 30;

    private const int Samples = 32, MostPieces = 100_000;

    /// <summary>
    /// Fits a function between each two neighbouring breaks, which rise from 0 to the horizon. It is sampled strictly between them, so
    /// it may jump or bend at a break. Returns null if it has a value that is not finite, or is too rough to follow.
    /// </summary>
    public static PiecewisePolynomial? Of(Func<double, double> function, ReadOnlySpan<double> breaks)
    {
        var pieces = new PiecewisePolynomial.Builder();
        List<double> times = [0];
        for (int i = 1; i < breaks.Length; i++)
        {
            if (!Fit(breaks[i - 1], breaks[i], size: 0, halvings: 0, MostPieces + breaks.Length))
                return null;
        }
        return pieces.Build([.. times]);

        bool Fit(double from, double to, double size, int halvings, int mostPieces)
        {
            double[] values = [.. Enumerable.Range(0, Samples).Select(j => function(from + (to - from) * (1 + Cosine(1, j)) / 2))];
            if (!Array.TrueForAll(values, double.IsFinite) || times.Count > mostPieces)
                return false;
            size = Math.Max(size, values.Max(Math.Abs));
            double[] series = ChebyshevSeries(values);

            // The time itself is rounded, which shows as noise in a function that is steep or far from 0.
            double noise = Accuracy * size + 1e-15 * to * (values.Max() - values.Min()) / (to - from);
            int degree = Math.Max(0, Array.FindLastIndex(series, coefficient => Math.Abs(coefficient) > noise));
            double middle = (from + to) / 2;
            if (degree > MaxDegree && halvings < MostHalvings && from < middle && middle < to)
                return Fit(from, middle, size, halvings + 1, mostPieces) && Fit(middle, to, size, halvings + 1, mostPieces);
            pieces.Add(degree == 0 ? [values[0]] : ToBernstein(series.AsSpan(0, Math.Min(degree, MaxDegree) + 1)));
            times.Add(to);
            return true;
        }
    }

    /// <summary>The Chebyshev polynomial of a degree at one of the sampling points.</summary>
    private static double Cosine(int degree, int point) => double.CosPi(degree * (point + 0.5) / Samples);

    private static double[] ChebyshevSeries(double[] values)
    {
        double[] series = new double[Samples];
        for (int k = 0; k < Samples; k++)
        {
            for (int j = 0; j < Samples; j++)
                series[k] += values[j] * Cosine(k, j);
            series[k] *= (k == 0 ? 1.0 : 2.0) / Samples;
        }
        return series;
    }

    /// <summary>The k-th Chebyshev polynomial on [0, 1] has the Bernstein coefficients (−1)ᵏ⁻ʲ C(2k, 2j) / C(k, j).</summary>
    private static double[] ToBernstein(ReadOnlySpan<double> series)
    {
        double[] sum = new double[series.Length], chebyshev = new double[series.Length];
        for (int k = 0; k < series.Length; k++)
        {
            for (int j = 0; j <= k; j++)
                chebyshev[j] = ((k - j) % 2 == 0 ? 1 : -1) * Bernstein.BinomialsOf(2 * k)[2 * j] / Bernstein.BinomialsOf(k)[j];
            Bernstein.Add(series[k], chebyshev.AsSpan(0, k + 1), sum);
        }
        return sum;
    }
}
