using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>Eight matrices of one pattern at once, each in its own lane. Every entry is an octet, so small fronts waste nothing.</summary>
internal sealed unsafe partial class DenseKernels<T>
{
    [MethodImpl(Hot.Loop)]
    public override void AssembleLanes(double* front, int order, double* diagonal, int pivots, double* edges, ReadOnlySpan<int> offsets)
    {
        for (double* entry = front, end = front + (nint)LaneFront.Length(order, order) * Side; entry < end; entry += Side)
            T.Store(entry, default);
        for (int j = 0; j < pivots; j++)
            T.Store(front + (nint)LaneFront.Length(order, j) * Side, T.Load(diagonal + j * Side));
        for (int k = 0; k < offsets.Length; k++)
            T.Store(front + (nint)offsets[k] * Side, T.Load(edges + k * Side));
    }

    [MethodImpl(Hot.Loop)]
    public override void ExtendAddLanes(double* update, ReadOnlySpan<int> places, double* parent, int order)
    {
        for (int j = 0; j < places.Length; j++)
        {
            double* column = parent + LaneFront.ColumnBase(order, places[j]) * Side;
            foreach (nint place in places[j..])
            {
                T.Store(column + place * Side, T.Load(column + place * Side) + T.Load(update));
                update += Side;
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    public override int EliminateLanes(double* front, int order, int pivots, double* floors, double* factor)
    {
        T one = T.Broadcast(1), kept = default;
        for (int first = 0; first < pivots; first += 4)
        {
            int end = Math.Min(first + 4, pivots);
            for (int j = first; j < end; j++)
            {
                nint column = LaneFront.ColumnBase(order, j) * Side, k = column + j * Side;
                T pivot = T.Load(front + k), keeps = T.Exceeds(pivot / T.Load(floors + j * Side), one), inverse = one / pivot & keeps;
                kept += one & keeps;
                T.Store(factor + k, inverse);
                while ((k += Side) < column + order * Side)
                    T.Store(factor + k, Flush(T.Load(front + k) * inverse));

                // The next column of the block takes all before it; after the block's last, so do all the other columns.
                var targets = new Interval(j + 1, j + 1 < end ? j + 2 : order);
                if (j == first)
                    UpdateLanes<One>(front, factor, order, first, targets);
                else if (j == first + 1)
                    UpdateLanes<Two>(front, factor, order, first, targets);
                else if (j == first + 2)
                    UpdateLanes<Three>(front, factor, order, first, targets);
                else
                    UpdateLanes<Four>(front, factor, order, first, targets);
            }
        }
        return pivots * Side - (int)T.Sum(kept);
    }

    [MethodImpl(Hot.Loop)]
    public override void ForwardLanes(ReadOnlySpan<Interval> columns, int* rows, double* factor, double* x)
    {
        double* own = x;
        foreach (var column in columns)
        {
            T known = T.Load(own);
            T.Store(own, known * T.Load(factor));
            own += Side;
            factor += Side;
            for (int* row = rows + column.Start, end = rows + column.End; row < end; row++, factor += Side)
                T.Store(x + *row, T.SubtractProduct(T.Load(x + *row), T.Load(factor), known));
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void BackwardLanes(ReadOnlySpan<Interval> columns, int* rows, double* factorEnd, double* x)
    {
        double* factor = factorEnd - Side;
        for (int j = columns.Length - 1; j >= 0; j--, factor -= Side)
        {
            T even = T.Load(x + j * Side), odd = default;
            for (int* row = rows + columns[j].End - 1, first = rows + columns[j].Start; row >= first; row--, factor -= Side)
                (even, odd) = (odd, T.SubtractProduct(even, T.Load(factor), T.Load(x + *row)));
            T.Store(x + j * Side, even + odd);
        }
    }

    /// <summary>Takes a few finished columns, from <paramref name="first"/> on, off each target column.</summary>
    [MethodImpl(Hot.Inline)]
    private static void UpdateLanes<TRank>(double* front, double* factor, int order, int first, Interval targets)
        where TRank : struct, ICount
    {
        nint c0 = LaneFront.ColumnBase(order, first) * Side, c1 = c0 + (order - first - 1) * Side;
        nint c2 = c1 + (order - first - 2) * Side, c3 = c2 + (order - first - 3) * Side;
        double* l0 = factor + c0, l1 = factor + c1, l2 = factor + c2, l3 = factor + c3;
        for (int j = targets.Start; j < targets.End; j++)
        {
            double* row = front + j * Side, target = front + LaneFront.ColumnBase(order, j) * Side;
            T b0 = T.Load(row + c0), b1 = TRank.Value > 1 ? T.Load(row + c1) : default;
            T b2 = TRank.Value > 2 ? T.Load(row + c2) : default, b3 = TRank.Value > 3 ? T.Load(row + c3) : default;
            for (nint k = j * Side, end = order * Side; k < end; k += Side)
            {
                T sum = T.SubtractProduct(T.Load(target + k), b0, T.Load(l0 + k));
                if (TRank.Value > 1)
                    sum = T.SubtractProduct(sum, b1, T.Load(l1 + k));
                if (TRank.Value > 2)
                    sum = T.SubtractProduct(sum, b2, T.Load(l2 + k));
                if (TRank.Value > 3)
                    sum = T.SubtractProduct(sum, b3, T.Load(l3 + k));
                T.Store(target + k, sum);
            }
        }
    }
}
