namespace Sccp.LinearAlgebra;

/// <summary>Square matrices of order n, stored by columns. Nothing here allocates.</summary>
internal static partial class DenseMatrix
{
    private const double Epsilon = 1.1102230246251565e-16;

    /// <summary>Overwrites a with its lower Cholesky factor. False if it is not positive definite.</summary>
    public static bool Cholesky(Span<double> a, int n)
    {
        for (int j = 0; j < n; j++)
        {
            var column = a.Slice(j * n + j, n - j);
            for (int k = 0; k < j; k++)
                Vectors.AddScaled(-a[k * n + j], a.Slice(k * n + j, n - j), column);
            if (!(column[0] > 0 && double.IsFinite(column[0])))
                return false;
            Vectors.Scale(1 / Math.Sqrt(column[0]), column);
            a.Slice(j * n, j).Clear();
        }
        return true;
    }

    /// <summary>c = op(a) op(b), where c overlaps neither.</summary>
    public static unsafe void Multiply(
        ReadOnlySpan<double> a, bool transposeA, ReadOnlySpan<double> b, bool transposeB, Span<double> c, int n)
    {
        // A smaller matrix fills too little of a tile for the kernel to pay.
        const int SmallestPacked = 6;
        fixed (double* left = a[..(n * n)], right = b[..(n * n)], product = c[..(n * n)])
        {
            Strided first = Strided.Of(left, n, transposeA), second = Strided.Of(right, n, transposeB);
            if (n < SmallestPacked)
            {
                MultiplyByEntries(first, second, product, n);
                return;
            }
            c[..(n * n)].Clear();
            DenseKernels.Widest.AddSquareProduct(first, second, product, n);
        }
    }

    /// <summary>
    /// a = U diag(values) V' by one-sided Jacobi rotations, which find small values to full relative accuracy. U overwrites a.
    /// </summary>
    public static void SingularValues(Span<double> a, int n, Span<double> values, Span<double> v)
    {
        // Jacobi's method converges quadratically, so only a matrix that is not finite takes so many.
        const int MostSweeps = 60;
        v[..(n * n)].Clear();
        for (int j = 0; j < n; j++)
            v[j * n + j] = 1;
        bool rotated = true;
        for (int sweep = 0; rotated && sweep < MostSweeps; sweep++)
            rotated = JacobiSweep(a, n, values, v);
        for (int j = 0; j < n; j++)
        {
            var column = a.Slice(j * n, n);
            values[j] = Math.Sqrt(Vectors.Dot(column, column));
            if (values[j] > 0)
                Vectors.Scale(1 / values[j], column);
        }
    }

    private static unsafe void MultiplyByEntries(Strided a, Strided b, double* c, int n)
    {
        for (int j = 0; j < n; j++)
        {
            for (int i = 0; i < n; i++)
            {
                double* row = a.Data + i * a.RowStride, column = b.Data + j * b.ColumnStride;
                double sum = 0;
                for (int k = 0; k < n; k++, row += a.ColumnStride, column += b.RowStride)
                    sum += *row * *column;
                *c++ = sum;
            }
        }
    }

    /// <summary>Makes each pair of columns orthogonal in turn. False if all of them already were.</summary>
    private static bool JacobiSweep(Span<double> a, int n, Span<double> squares, Span<double> v)
    {
        double tolerance = 2 * Epsilon * Math.Sqrt(n);
        bool rotated = false;
        for (int j = 0; j < n; j++)
            squares[j] = Vectors.Dot(a.Slice(j * n, n), a.Slice(j * n, n));
        for (int p = 0; p < n; p++)
        {
            for (int q = p + 1; q < n; q++)
            {
                Span<double> left = a.Slice(p * n, n), right = a.Slice(q * n, n);
                double product = Vectors.Dot(left, right);
                if (!(Math.Abs(product) > tolerance * Math.Sqrt(squares[p]) * Math.Sqrt(squares[q])))
                    continue;
                double half = (squares[q] - squares[p]) / 2;
                double tangent = product / (half + Math.CopySign(double.Hypot(half, product), half));
                double cosine = 1 / Math.Sqrt(1 + tangent * tangent);
                Vectors.Rotate(cosine, cosine * tangent, left, right);
                Vectors.Rotate(cosine, cosine * tangent, v.Slice(p * n, n), v.Slice(q * n, n));
                squares[p] = Math.Max(squares[p] - tangent * product, 0);
                squares[q] = Math.Max(squares[q] + tangent * product, 0);
                rotated = true;
            }
        }
        return rotated;
    }
}
