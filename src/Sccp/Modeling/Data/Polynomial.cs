namespace Sccp.Modeling;

/// <summary>
/// Arithmetic of polynomials on [0, 1], each given by its coefficients in the Bernstein basis C(n, k) sᵏ (1 − s)ⁿ⁻ᵏ. The first and the
/// last are its values at the ends, their mean is its mean, and it lies between the least and the greatest.
/// </summary>
internal static class Polynomial
{
    public static double Value(ReadOnlySpan<double> p, double share)
    {
        if (share == 0 || p.Length == 1)
            return p[0];
        Span<double> work = stackalloc double[p.Length];
        p.CopyTo(work);
        KeepLeft(work, share);
        return work[^1];
    }

    public static double Mean(ReadOnlySpan<double> p)
    {
        double sum = 0;
        foreach (double coefficient in p)
            sum += coefficient;
        return sum / p.Length;
    }

    /// <summary>The part over [from, to], stretched to [0, 1].</summary>
    public static double[] Part(ReadOnlySpan<double> p, double from, double to)
    {
        double[] part = p.ToArray();
        if (to < 1)
            KeepLeft(part, to);
        if (from > 0)
        {
            Array.Reverse(part);
            KeepLeft(part, 1 - from / to);
            Array.Reverse(part);
        }
        return part;
    }

    /// <summary>The same polynomial with more coefficients.</summary>
    public static double[] Elevated(ReadOnlySpan<double> p, int length)
    {
        double[] raised = new double[length];
        p.CopyTo(raised);
        for (int n = p.Length; n < length; n++)
        {
            raised[n] = raised[n - 1];
            for (int k = n - 1; k > 0; k--)
                raised[k] = Between(raised[k], raised[k - 1], (double)k / n);
        }
        return raised;
    }

    public static double[] Sum(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        int length = Math.Max(p.Length, q.Length);
        double[] sum = Elevated(p, length), other = Elevated(q, length);
        for (int k = 0; k < length; k++)
            sum[k] += other[k];
        return sum;
    }

    public static double[] Product(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        int m = p.Length - 1, n = q.Length - 1;
        double[] product = new double[m + n + 1];
        for (int i = 0; i <= m; i++)
        {
            for (int j = 0; j <= n; j++)
                product[i + j] += Binomial(m, i) * Binomial(n, j) / Binomial(m + n, i + j) * p[i] * q[j];
        }
        return product;
    }

    /// <summary>The running integral over an interval of a given length, from a given value.</summary>
    public static double[] Integral(ReadOnlySpan<double> p, double length, double start)
    {
        double[] integral = new double[p.Length + 1];
        integral[0] = start;
        for (int k = 0; k < p.Length; k++)
            integral[k + 1] = integral[k] + p[k] * length / p.Length;
        return integral;
    }

    public static bool IsConstant(ReadOnlySpan<double> p) => !p.ContainsAnyExcept(p[0]);

    /// <summary>De Casteljau's method, in place: what is left is the part over [0, share].</summary>
    private static void KeepLeft(Span<double> p, double share)
    {
        for (int level = 1; level < p.Length; level++)
        {
            for (int k = p.Length - 1; k >= level; k--)
                p[k] = Between(p[k - 1], p[k], share);
        }
    }

    /// <summary>Equal ends stay exact, infinite ones too.</summary>
    private static double Between(double start, double end, double share) => start == end ? start : double.Lerp(start, end, share);

    private static double Binomial(int n, int k)
    {
        double value = 1;
        for (int i = 1; i <= Math.Min(k, n - k); i++)
            value = value * (n + 1 - i) / i;
        return value;
    }
}
