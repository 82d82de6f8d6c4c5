using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>Products of a vector with a matrix that is held as separate columns. Each pass over the vector serves four of them.</summary>
internal static class DenseProducts
{
    public const int Batch = 4;

    /// <summary>sum += sign × Σ x[k] × column k, over a batch of k.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddColumns(double[][] columns, ReadOnlySpan<int> batch, double sign, ReadOnlySpan<double> x, Span<double> sum)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        (double[] a, double[] b, double[] c, double[] d) = (columns[batch[0]], columns[batch[1]], columns[batch[2]], columns[batch[3]]);
        (double p, double q, double r, double s) = (sign * x[batch[0]], sign * x[batch[1]], sign * x[batch[2]], sign * x[batch[3]]);
        ReadOnlySpan<Vector<double>> first = Packed(a, sums.Length), second = Packed(b, sums.Length);
        ReadOnlySpan<Vector<double>> third = Packed(c, sums.Length), fourth = Packed(d, sums.Length);
        for (int i = 0; i < sums.Length; i++)
            sums[i] += p * first[i] + q * second[i] + (r * third[i] + s * fourth[i]);
        for (int i = sums.Length * Vector<double>.Count; i < sum.Length; i++)
            sum[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
    }

    /// <summary>The dot product of x with each column, from an offset on.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Dots(ReadOnlySpan<double> x, ReadOnlySpan<double[]> columns, int offset, Span<double> dots)
    {
        ReadOnlySpan<Vector<double>> packed = MemoryMarshal.Cast<double, Vector<double>>(x);
        int count = packed.Length;
        int k = 0;
        for (; k + Batch <= columns.Length; k += Batch)
        {
            ReadOnlySpan<Vector<double>> first = Packed(columns[k], count, offset), second = Packed(columns[k + 1], count, offset);
            ReadOnlySpan<Vector<double>> third = Packed(columns[k + 2], count, offset), fourth = Packed(columns[k + 3], count, offset);
            Vector<double> a = default, b = default, c = default, d = default;
            for (int i = 0; i < count; i++)
            {
                a += packed[i] * first[i];
                b += packed[i] * second[i];
                c += packed[i] * third[i];
                d += packed[i] * fourth[i];
            }
            (dots[k], dots[k + 1], dots[k + 2], dots[k + 3]) = (Vector.Sum(a), Vector.Sum(b), Vector.Sum(c), Vector.Sum(d));
            for (int i = count * Vector<double>.Count; i < x.Length; i++)
            {
                for (int j = k; j < k + Batch; j++)
                    dots[j] += x[i] * columns[j][offset + i];
            }
        }
        for (; k < columns.Length; k++)
            dots[k] = Vectors.Dot(x, columns[k].AsSpan(offset));
    }

    [MethodImpl(Hot.Inline)]
    private static ReadOnlySpan<Vector<double>> Packed(double[] column, int count, int offset = 0) =>
        MemoryMarshal.Cast<double, Vector<double>>(column.AsSpan(offset))[..count];
}
