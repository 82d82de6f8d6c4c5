using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>The assembly and elimination of fronts.</summary>
internal sealed unsafe partial class DenseKernels<T>
{
    private static ReadOnlySpan<long> MaskBits => [0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0];

    [MethodImpl(Hot.Loop)]
    public override int Eliminate(in Front front, Interval columns, Interval bands)
    {
        double* buffer = stackalloc double[(PassColumns + 1) * Side], scaled = Align(buffer);
        var factor = front.Factor;
        int dropped = 0;
        for (int j = columns.Start; j < columns.End; j++)
        {
            int first = Math.Max(j, bands.Start);
            var earlier = new Interval(columns.Start * Side, j * Side);
            ScaleBand(factor.Band(j), earlier, -1, front.Diagonal, scaled);
            MultiplyBands(factor, new(first, bands.End), earlier, front.Staircase, scaled, factor, 0, j);

            double* diagonalTile = factor.Band(j) + j * Area;
            if (first == j)
                dropped += FactorTile(diagonalTile, Math.Min(front.Pivots - j * Side, Side), front.Diagonal + j * Side);
            for (int i = Math.Max(j + 1, first); i < bands.End && (front.Staircase is null || front.Staircase[i] <= j); i++)
                DivideTile(factor.Band(i) + j * Area, diagonalTile);
        }
        return dropped;
    }

    [MethodImpl(Hot.Loop)]
    public override void Propagate(in Front front, Interval columns, Interval bands)
    {
        double* buffer = stackalloc double[(PassColumns + 1) * Side], scaled = Align(buffer);
        var factor = front.Factor;
        var pass = new Interval(columns.Start * Side, Math.Min(columns.End * Side, front.Pivots));
        for (int j = columns.End, split = front.PivotBands; j < bands.End; j++)
        {
            var under = new Interval(Math.Max(j, bands.Start), bands.End);
            if (front.Staircase is not null && front.Staircase[under.Start] >= columns.End)
                return;
            ScaleBand(factor.Band(j), pass, -1, front.Diagonal, scaled);
            int shift = j < split ? 0 : split;
            MultiplyBands(factor, under, pass, front.Staircase, scaled, j < split ? factor : front.Update, shift, j - shift);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void ExtendAdd(Tiles update, ReadOnlySpan<int> places, in Front parent, Interval bands)
    {
        int split = Pad(parent.Pivots), inFactor = 0;
        while (inFactor < places.Length && places[inFactor] < split)
            inFactor++;
        fixed (int* place = places)
        {
            // A run of rows that stay together, within one band of each matrix, moves as a masked octet for each column.
            for (int first = 0, end; first < places.Length; first = end)
            {
                int band = place[first] >> 3, lane = place[first] & (Side - 1), most = Math.Min(Pad(first + 1), places.Length);
                for (end = first + 1; end < most && place[end] == place[end - 1] + 1 && place[end] >> 3 == band;)
                    end++;
                if (band < bands.Start || band >= bands.End)
                    continue;
                T mask = Mask(lane, lane + end - first);
                double* source = update.Row(first) - lane;
                AddColumns(source, mask, place, 0, Math.Min(end, inFactor), parent.Factor.Band(band));
                if (end > inFactor)
                    AddColumns(source, mask, place, inFactor, end, parent.Update.Band(band - (split >> 3)) - split * Side);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void AddColumns(double* source, T mask, int* places, nint first, nint end, double* target)
    {
        for (nint j = first; j < end; j++)
        {
            double* column = target + (nint)places[j] * Side;
            T.Store(column, T.Load(column) + (T.Load(source + j * Side) & mask));
        }
    }

    /// <summary>All bits set in the lanes from first up to end.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Mask(int first, int end)
    {
        double* bits = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(MaskBits));
        return T.Load(bits + Side - first) & T.Load(bits + 2 * Side - end);
    }

    [MethodImpl(Hot.Inline)]
    private static T Flush(T x) => x & T.Exceeds(T.Abs(x), T.Broadcast(Negligible));

    /// <summary>LDL' of a diagonal tile with <paramref name="order"/> unknowns. Returns the number dropped.</summary>
    [MethodImpl(Hot.Loop)]
    private static int FactorTile(double* tile, int order, double* diagonal)
    {
        int dropped = 0;
        for (int j = 0; j < order; j++)
        {
            double* column = tile + j * Side;
            double pivot = column[j], floor = diagonal[j], inverse = 1 / pivot;
            if (!(floor > 0 ? pivot > floor : pivot < floor))
            {
                pivot = 0;
                inverse = 0;
                dropped++;
            }
            T multipliers = Flush(T.Load(column) * T.Broadcast(inverse)) & Mask(j + 1, Side);
            for (int k = j + 1; k < order; k++)
                T.Store(tile + k * Side, T.SubtractProduct(T.Load(tile + k * Side), multipliers, T.Broadcast(column[k])));
            T.Store(column, multipliers);
            column[j] = inverse;
            diagonal[j] = pivot;
        }
        return dropped;
    }

    /// <summary>Turns a tile under the diagonal into multipliers: tile L⁻ᵀ D⁻¹, for the factored diagonal tile l.</summary>
    [MethodImpl(Hot.Loop)]
    private static void DivideTile(double* tile, double* l)
    {
        T x0 = T.Load(tile);
        T x1 = Less(T.Load(tile + 8), x0, l[1]);
        T x2 = Less(T.Load(tile + 16), x0, x1, l + 2);
        T x3 = Less(Less(T.Load(tile + 24), x0, x1, l + 3), x2, l[19]);
        T x4 = Less(Less(T.Load(tile + 32), x0, x1, l + 4), x2, x3, l + 20);
        T x5 = Less(Less(Less(T.Load(tile + 40), x0, x1, l + 5), x2, x3, l + 21), x4, l[37]);
        T x6 = Less(Less(Less(T.Load(tile + 48), x0, x1, l + 6), x2, x3, l + 22), x4, x5, l + 38);
        T x7 = Less(Less(Less(Less(T.Load(tile + 56), x0, x1, l + 7), x2, x3, l + 23), x4, x5, l + 39), x6, l[55]);
        T.Store(tile, Flush(x0 * T.Broadcast(l[0])));
        T.Store(tile + 8, Flush(x1 * T.Broadcast(l[9])));
        T.Store(tile + 16, Flush(x2 * T.Broadcast(l[18])));
        T.Store(tile + 24, Flush(x3 * T.Broadcast(l[27])));
        T.Store(tile + 32, Flush(x4 * T.Broadcast(l[36])));
        T.Store(tile + 40, Flush(x5 * T.Broadcast(l[45])));
        T.Store(tile + 48, Flush(x6 * T.Broadcast(l[54])));
        T.Store(tile + 56, Flush(x7 * T.Broadcast(l[63])));
    }

    [MethodImpl(Hot.Inline)]
    private static T Less(T sum, T x, double factor) => T.SubtractProduct(sum, x, T.Broadcast(factor));

    /// <summary>The sum less x and y, times an entry of a tile and the one to its right.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Less(T sum, T x, T y, double* factors) => Less(Less(sum, x, factors[0]), y, factors[Side]);
}
