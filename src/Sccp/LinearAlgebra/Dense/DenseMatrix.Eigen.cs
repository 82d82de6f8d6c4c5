namespace Sccp.LinearAlgebra;

internal static partial class DenseMatrix
{
    /// <summary>
    /// The eigenvalues, ascending, of the symmetric matrix whose lower triangle is in a. The eigenvectors, if wanted, overwrite the
    /// columns of a; otherwise a is destroyed.
    /// </summary>
    public static void SymmetricEigen(Span<double> a, int n, Span<double> values, bool wantVectors)
    {
        Span<double> beside = stackalloc double[n], work = stackalloc double[n];
        values = values[..n];

        // A power of two scales exactly, and keeps squares from overflowing.
        double largest = 0;
        for (int j = 0; j < n; j++)
            largest = Math.Max(largest, Vectors.MaxAbs(a.Slice(j * n + j, n - j)));
        double scale = double.IsNormal(largest) ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
        Vectors.Scale(1 / scale, a[..(n * n)]);

        Tridiagonalize(a, n, values, beside, work);
        if (wantVectors)
            MultiplyReflections(a, n);
        var vectors = wantVectors ? a : default;
        Diagonalize(values, beside, vectors);
        SortPairs(values, vectors);
        Vectors.Scale(scale, values);
    }

    /// <summary>Householder's reduction. Reflection j is I − hh', with h left under the diagonal of column j.</summary>
    private static void Tridiagonalize(Span<double> a, int n, Span<double> diagonal, Span<double> beside, Span<double> work)
    {
        for (int j = 0; j < n; j++)
        {
            int m = n - j - 1;
            Span<double> h = a.Slice(j * n + j + 1, m), p = work[..m];
            diagonal[j] = a[j * n + j];
            double norm = Math.Sqrt(Vectors.Dot(h, h));
            if (norm < Epsilon * Epsilon * Epsilon)
            {
                h.Clear();
                beside[j] = 0;
                continue;
            }
            beside[j] = -Math.CopySign(norm, h[0]);
            h[0] -= beside[j];
            Vectors.Scale(1 / Math.Sqrt(norm * Math.Abs(h[0])), h);

            p.Clear();
            for (int k = 0; k < m; k++)
            {
                var column = a.Slice((j + 1 + k) * (n + 1), m - k);
                p[k] += Vectors.Dot(column, h[k..]);
                Vectors.AddScaled(h[k], column[1..], p[(k + 1)..]);
            }
            Vectors.AddScaled(-Vectors.Dot(p, h) / 2, h, p);
            for (int k = 0; k < m; k++)
            {
                var column = a.Slice((j + 1 + k) * (n + 1), m - k);
                Vectors.AddScaled(-h[k], p[k..], column);
                Vectors.AddScaled(-p[k], h[k..], column);
            }
        }
    }

    /// <summary>Replaces the reflections by their product, built from the last one backwards.</summary>
    private static void MultiplyReflections(Span<double> a, int n)
    {
        for (int j = n - 1; j >= 0; j--)
        {
            var h = a.Slice(j * n + j + 1, n - j - 1);
            for (int k = j + 1; k < n; k++)
            {
                var column = a.Slice(k * n + j + 1, h.Length);
                Vectors.AddScaled(-Vectors.Dot(h, column), h, column);
            }
            a.Slice(j * n, n).Clear();
            a[j * n + j] = 1;
        }
    }

    /// <summary>The implicit QR method with Wilkinson's shift. Its rotations are applied to the vectors, if there are any.</summary>
    private static void Diagonalize(Span<double> d, Span<double> e, Span<double> vectors)
    {
        int n = d.Length;
        for (int last = n - 1, stepsLeft = 60 * n; last > 0 && stepsLeft > 0; stepsLeft--)
        {
            int first = last;
            while (first > 0 && Math.Abs(e[first - 1]) > Epsilon * (Math.Abs(d[first - 1]) + Math.Abs(d[first]) + Epsilon))
                first--;
            if (first == last)
            {
                last--;
                continue;
            }

            double half = (d[last - 1] - d[last]) / 2, square = e[last - 1] * e[last - 1];
            double shift = d[last] - square / (half + Math.CopySign(Math.Sqrt(half * half + square), half));
            double x = d[first] - shift, bulge = e[first];
            for (int k = first; k < last; k++)
            {
                double radius = Math.Sqrt(x * x + bulge * bulge);
                var (cosine, sine) = radius > 0 ? (x / radius, -bulge / radius) : (1, 0);
                if (k > first)
                    e[k - 1] = radius;
                double mixed = sine * (d[k] - d[k + 1]) + 2 * cosine * e[k];
                d[k] -= sine * mixed;
                d[k + 1] += sine * mixed;
                x = e[k] = cosine * mixed - e[k];
                if (k + 1 < last)
                {
                    bulge = -sine * e[k + 1];
                    e[k + 1] = cosine * e[k + 1];
                }
                if (!vectors.IsEmpty)
                    Vectors.Rotate(cosine, sine, vectors.Slice(k * n, n), vectors.Slice((k + 1) * n, n));
            }
        }
    }

    private static void SortPairs(Span<double> values, Span<double> vectors)
    {
        int n = values.Length;
        for (int j = 0; j < n; j++)
        {
            int least = j;
            for (int k = j + 1; k < n; k++)
                least = values[k] < values[least] ? k : least;
            (values[j], values[least]) = (values[least], values[j]);
            if (least != j && !vectors.IsEmpty)
                Vectors.Rotate(0, 1, vectors.Slice(j * n, n), vectors.Slice(least * n, n));
        }
    }
}
