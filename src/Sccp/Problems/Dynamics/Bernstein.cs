namespace Sccp.Problems;

/// <summary>
/// Polynomials on [0, 1] as Bernstein coefficients: p(s) = Σ cₖ C(n, k) sᵏ (1 − s)ⁿ⁻ᵏ. The first and last coefficients are the values
/// at the ends, and every value is an average of the coefficients, so a convex set that holds them holds the whole curve.
/// </summary>
internal static class Bernstein
{
    /// <summary>The most coefficients that a polynomial may have, products included.</summary>
    public const int MostCoefficients = 128;

    /// <summary>A root is located to this width.</summary>
    private const double RootWidth = 1e-12;

    private static readonly double[][] Binomials = PascalsTriangle();

    /// <summary>C(n, 0), …, C(n, n).</summary>
    public static ReadOnlySpan<double> BinomialsOf(int n) => Binomials[n];

    /// <summary>p(s), by de Casteljau's repeated averages.</summary>
    public static double Evaluate(ReadOnlySpan<double> p, double s)
    {
        if (p.Length == 1 || s == 0 || s == 1)
            return s == 1 ? p[^1] : p[0];
        Span<double> work = stackalloc double[p.Length];
        p.CopyTo(work);
        KeepAfter(work, s);
        return work[0];
    }

    /// <summary>The mean of p over [0, 1].</summary>
    public static double Mean(ReadOnlySpan<double> p)
    {
        double sum = 0;
        foreach (double coefficient in p)
            sum += coefficient;
        return sum / p.Length;
    }

    /// <summary>
    /// Replaces p by its part from one place to another, stretched over [0, 1]. It is mirrored if the first is the later.
    /// </summary>
    public static void Restrict(Span<double> p, double from, double to)
    {
        double low = Math.Min(from, to), high = Math.Max(from, to);
        if (high != 1)
            KeepBefore(p, high);
        if (low != 0)
            KeepAfter(p, low / high);
        if (from > to)
            p.Reverse();
    }

    /// <summary>Adds a multiple of the product of two polynomials to a sum that has at least the product's degree.</summary>
    public static void AddProduct(double factor, ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> sum)
    {
        Span<double> product = stackalloc double[p.Length + q.Length - 1];
        Multiply(p, q, product);
        Add(factor, product, sum);
    }

    /// <summary>Adds a multiple of p to a sum that has at least its degree.</summary>
    public static void Add(double factor, ReadOnlySpan<double> p, Span<double> sum)
    {
        if (p.Length == 1 || p.Length == sum.Length)
        {
            for (int k = 0; k < sum.Length; k++)
                sum[k] += factor * p[p.Length == 1 ? 0 : k];
            return;
        }
        Span<double> raised = stackalloc double[sum.Length];
        p.CopyTo(raised);
        Raise(raised, p.Length);
        Add(factor, raised, sum);
    }

    /// <summary>
    /// Rewrites the polynomial whose coefficients are the first <paramref name="count"/> with as many as there is room for.
    /// </summary>
    public static void Raise(Span<double> p, int count)
    {
        for (; count < p.Length; count++)
        {
            double step = 1.0 / count;
            p[count] = p[count - 1];
            for (int k = count - 1; k > 0; k--)
                p[k] += k * step * (p[k - 1] - p[k]);
        }
    }

    /// <summary>Whether every coefficient, and so every value, is at least zero.</summary>
    public static bool IsNonnegative(ReadOnlySpan<double> p)
    {
        foreach (double coefficient in p)
        {
            if (!(coefficient >= 0))
                return false;
        }
        return true;
    }

    /// <summary>Lists the places at which p changes sign. A coefficient no larger than the noise has no sign.</summary>
    public static void AddRoots(ReadOnlySpan<double> p, double noise, List<double> roots, double from = 0, double to = 1)
    {
        // A polynomial changes sign no more often than its coefficients do.
        bool hasPositive = false, hasNegative = false;
        foreach (double coefficient in p)
        {
            hasPositive |= coefficient > noise;
            hasNegative |= coefficient < -noise;
        }
        if (!hasPositive || !hasNegative)
            return;
        double middle = (from + to) / 2;
        if (to - from < RootWidth)
        {
            roots.Add(middle);
            return;
        }
        Span<double> half = stackalloc double[p.Length];
        p.CopyTo(half);
        KeepBefore(half, 0.5);
        if (Math.Abs(half[^1]) <= noise)
            roots.Add(middle);
        AddRoots(half, noise, roots, from, middle);
        p.CopyTo(half);
        KeepAfter(half, 0.5);
        AddRoots(half, noise, roots, middle, to);
    }

    /// <summary>Rewrites Bernstein coefficients as those of 1, s, s², …. Repeated differences lose next to nothing to rounding.</summary>
    public static void ToPowers(Span<double> p)
    {
        int degree = p.Length - 1;
        for (int order = 1; order <= degree; order++)
        {
            for (int k = degree; k >= order; k--)
                p[k] -= p[k - 1];
        }
        for (int k = 1; k < degree; k++)
            p[k] *= Binomials[degree][k];
    }

    /// <summary>Rewrites the coefficients of 1, s, s², … as Bernstein coefficients.</summary>
    public static void FromPowers(Span<double> p)
    {
        int degree = p.Length - 1;
        for (int k = 1; k < degree; k++)
            p[k] /= Binomials[degree][k];
        for (int order = degree; order >= 1; order--)
        {
            for (int k = order; k <= degree; k++)
                p[k] += p[k - 1];
        }
    }

    /// <summary>Writes the product of two polynomials, which has one coefficient fewer than they have together.</summary>
    public static void Multiply(ReadOnlySpan<double> p, ReadOnlySpan<double> q, Span<double> product)
    {
        double[] left = Binomials[p.Length - 1], right = Binomials[q.Length - 1], whole = Binomials[product.Length - 1];
        product.Clear();
        for (int i = 0; i < p.Length; i++)
        {
            double weighted = left[i] * p[i];
            for (int j = 0; j < q.Length; j++)
                product[i + j] += weighted * right[j] * q[j];
        }
        for (int k = 0; k < product.Length; k++)
            product[k] /= whole[k];
    }

    private static void KeepBefore(Span<double> p, double s)
    {
        for (int order = 1; order < p.Length; order++)
        {
            for (int k = p.Length - 1; k >= order; k--)
                p[k] = p[k - 1] + s * (p[k] - p[k - 1]);
        }
    }

    private static void KeepAfter(Span<double> p, double s)
    {
        for (int order = 1; order < p.Length; order++)
        {
            for (int k = 0; k < p.Length - order; k++)
                p[k] += s * (p[k + 1] - p[k]);
        }
    }

    private static double[][] PascalsTriangle()
    {
        double[][] rows = new double[MostCoefficients][];
        for (int n = 0; n < rows.Length; n++)
        {
            rows[n] = new double[n + 1];
            for (int k = 0; k <= n; k++)
                rows[n][k] = k == 0 || k == n ? 1 : rows[n - 1][k - 1] + rows[n - 1][k];
        }
        return rows;
    }
}
