using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>Products of tiles, where nearly all the arithmetic is done.</summary>
[SkipLocalsInit]
internal sealed unsafe partial class DenseKernels<T> : DenseKernels where T : unmanaged, IOctet<T>
{
    private const int PassColumns = PassTiles * Side;

    [MethodImpl(Hot.Loop)]
    public override void AddGram(Tiles a, int columns, double* weights, Tiles target, Interval bands)
    {
        double* buffer = stackalloc double[(PassColumns + 1) * Side], scaled = Align(buffer);
        for (int first = 0; first < columns; first += PassColumns)
        {
            var pass = new Interval(first, Math.Min(first + PassColumns, columns));
            for (int j = 0; j < bands.End; j++)
            {
                ScaleBand(a.Band(j), pass, 1, weights, scaled);
                MultiplyBands(a, new(Math.Max(j, bands.Start), bands.End), pass, null, scaled, target, 0, j);
            }
        }
    }

    public override void MultiplyEight(Tiles a, Interval bands, int columns, double* x, double* y) =>
        MultiplyBands(a, bands, new(0, columns), null, x, Full(y, Side), 0, 0);

    /// <summary>How many of the bands that are left to take at once. A last lone band would run at a third of the speed.</summary>
    [MethodImpl(Hot.Inline)]
    private static int HeightOf(int left) => !T.IsWide ? 1 : left == 4 ? 2 : Math.Min(left, 3);

    /// <summary>Copies some columns of a band, each times its weight and the sign.</summary>
    [MethodImpl(Hot.Inline)]
    private static void ScaleBand(double* band, Interval columns, double sign, double* weights, double* scaled)
    {
        for (nint k = columns.Start; k < columns.End; k++, scaled += Side)
            T.Store(scaled, T.Load(band + k * Side) * T.Broadcast(sign * weights[k]));
    }

    /// <summary>For each band i, adds a[i, columns] b' to the tile of the target at (i − bandShift, tile).</summary>
    [MethodImpl(Hot.Loop)]
    private static void MultiplyBands(
        in Tiles a, Interval bands, Interval columns, int* staircase, double* b, in Tiles target, int bandShift, int tile)
    {
        for (int i = bands.Start, height; i < bands.End; i += height)
        {
            int first = staircase is null ? columns.Start : Math.Max(columns.Start, staircase[i] * Side);
            if (first >= columns.End)
                return;
            height = HeightOf(bands.End - i);
            var from = new Triple(a, i, first * Side);
            var to = new Triple(target, i - bandShift, tile * Area);
            double* right = b + (first - columns.Start) * Side;
            nint length = (columns.End - first) * Side;
            if (height == 3)
                Multiply<Three>(from, right, length, to, 0);
            else if (height == 2)
                Multiply<Two>(from, right, length, to, 0);
            else
                Multiply<One>(from, right, length, to, 0);
            if (!T.IsWide)
                Multiply<One>(from, right + Side / 2, length, to, Area / 2);
        }
    }

    /// <summary>The register-blocked product: up to three whole tiles on wide registers, and half a tile on narrow ones.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Multiply<THeight>(in Triple a, double* b, nint length, in Triple c, int shift) where THeight : struct, ICount
    {
        double* a0 = a.First, a1 = a.Second, a2 = a.Third;
        Quad left0 = default, left1 = default, left2 = default, right0 = default, right1 = default, right2 = default;
        for (nint k = 0; k < length; k += Side)
        {
            T x0 = T.Load(a0 + k), x1 = THeight.Value > 1 ? T.Load(a1 + k) : default, x2 = THeight.Value > 2 ? T.Load(a2 + k) : default;
            Quad.AddProducts<THeight>(ref left0, ref left1, ref left2, x0, x1, x2, b + k);
            if (T.IsWide)
                Quad.AddProducts<THeight>(ref right0, ref right1, ref right2, x0, x1, x2, b + k + Side / 2);
        }
        Quad.AddTo(c.First + shift, left0, right0);
        if (THeight.Value > 1)
            Quad.AddTo(c.Second, left1, right1);
        if (THeight.Value > 2)
            Quad.AddTo(c.Third, left2, right2);
    }

    /// <summary>The same place in three bands that follow each other.</summary>
    [method: MethodImpl(Hot.Inline)]
    private readonly struct Triple(in Tiles tiles, int band, int shift)
    {
        public readonly double* First = tiles.Band(band) + shift, Second = tiles.Band(band + 1) + shift;
        public readonly double* Third = tiles.Band(band + 2) + shift;
    }

    /// <summary>Half a tile of sums, held in registers.</summary>
    private struct Quad
    {
        private T c0, c1, c2, c3;

        [MethodImpl(Hot.Inline)]
        public static void AddProducts<THeight>(ref Quad p, ref Quad q, ref Quad r, T x, T y, T z, double* b) where THeight : struct, ICount
        {
            AddColumn<THeight>(ref p.c0, ref q.c0, ref r.c0, x, y, z, b);
            AddColumn<THeight>(ref p.c1, ref q.c1, ref r.c1, x, y, z, b + 1);
            AddColumn<THeight>(ref p.c2, ref q.c2, ref r.c2, x, y, z, b + 2);
            AddColumn<THeight>(ref p.c3, ref q.c3, ref r.c3, x, y, z, b + 3);
        }

        [MethodImpl(Hot.Inline)]
        public static void AddTo(double* tile, in Quad left, in Quad right)
        {
            left.AddTo(tile);
            if (T.IsWide)
                right.AddTo(tile + Area / 2);
        }

        /// <summary>Stores each sum in a matrix of its own.</summary>
        [MethodImpl(Hot.Inline)]
        public static void Spread(double** targets, long offset, in Quad left, in Quad right)
        {
            left.Spread(targets, offset);
            if (T.IsWide)
                right.Spread(targets + Side / 2, offset);
        }

        [MethodImpl(Hot.Inline)]
        private readonly void Spread(double** targets, long offset)
        {
            T.Store(targets[0] + offset, c0);
            T.Store(targets[1] + offset, c1);
            T.Store(targets[2] + offset, c2);
            T.Store(targets[3] + offset, c3);
        }

        [MethodImpl(Hot.Inline)]
        private static void AddColumn<THeight>(ref T p, ref T q, ref T r, T x, T y, T z, double* factor) where THeight : struct, ICount
        {
            T.Accumulate(ref p, x, factor);
            if (THeight.Value > 1)
                T.Accumulate(ref q, y, factor);
            if (THeight.Value > 2)
                T.Accumulate(ref r, z, factor);
        }

        [MethodImpl(Hot.Inline)]
        private readonly void AddTo(double* target)
        {
            T.Store(target, c0 + T.Load(target));
            T.Store(target + Side, c1 + T.Load(target + Side));
            T.Store(target + 2 * Side, c2 + T.Load(target + 2 * Side));
            T.Store(target + 3 * Side, c3 + T.Load(target + 3 * Side));
        }
    }
}
