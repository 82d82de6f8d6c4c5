using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>A square matrix in plain memory. To exchange its two strides is to transpose it.</summary>
internal readonly unsafe struct Strided(double* data, nint rowStride, nint columnStride)
{
    public readonly double* Data = data;
    public readonly nint RowStride = rowStride, ColumnStride = columnStride;

    /// <summary>A matrix that is stored by columns, or its transpose.</summary>
    public static Strided Of(double* data, int order, bool transposed) => transposed ? new(data, order, 1) : new(data, 1, order);
}

/// <summary>Products of the plain square matrices of semidefinite cones. A strip of the left one is packed at a time.</summary>
internal sealed unsafe partial class DenseKernels<T>
{
    private static int StripRows
    {
        [MethodImpl(Hot.Inline)]
        get => T.IsWide ? 2 * Side : Side;
    }

    [MethodImpl(Hot.Loop)]
    public override void AddSquareProduct(Strided a, Strided b, double* c, int order)
    {
        double* buffer = stackalloc double[(PassColumns + 5) * 2 * Side], sums = Align(buffer), strip = sums + 4 * StripRows;
        for (int first = 0; first < order; first += PassColumns)
        {
            int depth = Math.Min(PassColumns, order - first);
            for (int top = 0; top < order; top += StripRows)
            {
                int height = Math.Min(StripRows, order - top);
                if (height < StripRows)
                    new Span<double>(strip, depth * StripRows).Clear();
                PackStrip(a.Data + top * a.RowStride + first * a.ColumnStride, a, height, depth, strip);
                for (int j = 0; j < order; j += 4)
                {
                    int width = Math.Min(4, order - j);
                    MultiplyStrip(strip, b.Data + first * b.RowStride + j * b.ColumnStride, b, depth, width, sums);
                    for (int k = 0; k < width; k++)
                        AddColumn(sums + k * StripRows, c + (nint)(j + k) * order + top, height);
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void PackStrip(double* corner, in Strided a, int height, int depth, double* strip)
    {
        for (int k = 0; k < depth; k++, corner += a.ColumnStride, strip += StripRows)
        {
            nint i = 0;
            for (; a.RowStride == 1 && i + Side <= height; i += Side)
                T.Store(strip + i, T.Load(corner + i));
            for (; i < height; i++)
                strip[i] = corner[i * a.RowStride];
        }
    }

    /// <summary>Sets four columns of sums. Those past the width repeat the last.</summary>
    [MethodImpl(Hot.Loop)]
    private static void MultiplyStrip(double* strip, double* corner, in Strided b, int depth, int width, double* sums)
    {
        nint second = Math.Min(1, width - 1) * b.ColumnStride, third = Math.Min(2, width - 1) * b.ColumnStride;
        nint fourth = (width - 1) * b.ColumnStride, step = b.RowStride;
        T p0 = default, p1 = default, p2 = default, p3 = default, q0 = default, q1 = default, q2 = default, q3 = default;
        for (int k = 0; k < depth; k++, strip += StripRows, corner += step)
        {
            T upper = T.Load(strip), lower = T.IsWide ? T.Load(strip + Side) : default;
            Add(ref p0, ref q0, upper, lower, corner);
            Add(ref p1, ref q1, upper, lower, corner + second);
            Add(ref p2, ref q2, upper, lower, corner + third);
            Add(ref p3, ref q3, upper, lower, corner + fourth);
        }
        Store(sums, p0, q0);
        Store(sums + StripRows, p1, q1);
        Store(sums + 2 * StripRows, p2, q2);
        Store(sums + 3 * StripRows, p3, q3);

        [MethodImpl(Hot.Inline)]
        static void Add(ref T p, ref T q, T upper, T lower, double* factor)
        {
            T.Accumulate(ref p, upper, factor);
            if (T.IsWide)
                T.Accumulate(ref q, lower, factor);
        }

        [MethodImpl(Hot.Inline)]
        static void Store(double* column, T p, T q)
        {
            T.Store(column, p);
            if (T.IsWide)
                T.Store(column + Side, q);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void AddColumn(double* sums, double* column, int height)
    {
        int i = 0;
        for (; i + Side <= height; i += Side)
            T.Store(column + i, T.Load(column + i) + T.Load(sums + i));
        for (; i < height; i++)
            column[i] += sums[i];
    }
}
