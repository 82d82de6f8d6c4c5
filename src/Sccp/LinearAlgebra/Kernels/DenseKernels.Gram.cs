using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>
/// One matrix under eight sets of weights. The registers hold one column of each of eight results, in place of eight columns of one,
/// so a zero in the row that gives the column is a zero for all of them, and is skipped at no loss of speed.
/// </summary>
internal sealed unsafe partial class DenseKernels<T>
{
    [MethodImpl(Hot.Loop)]
    public override void SetGramsEight(Tiles a, int band, int bands, Lists nonzeros, double* weights, double** targets, double* scratch)
    {
        double* scaled = scratch;
        for (int row = band * Side; row < (band + 1) * Side; row++)
        {
            double* entries = a.Row(row);
            foreach (int k in nonzeros[row])
            {
                T.Store(scaled, T.Load(weights + k) * T.Broadcast(entries[k]));
                scaled += Side;
            }
        }

        var triangle = Lower(null, bands * Side);
        for (int i = band, height; i < bands; i += height)
        {
            height = HeightOf(bands - i);
            var from = new Triple(a, i, 0);
            scaled = scratch;
            for (int row = band * Side; row < (band + 1) * Side; scaled += nonzeros[row++].Length * Side)
            {
                long offset = triangle.Offset(i) + row * Side, next = (i + 1) * Area;
                if (height == 3)
                    MultiplyAt<Three>(from, nonzeros[row], scaled, targets, offset, next);
                else if (height == 2)
                    MultiplyAt<Two>(from, nonzeros[row], scaled, targets, offset, next);
                else
                    MultiplyAt<One>(from, nonzeros[row], scaled, targets, offset, next);
                if (!T.IsWide)
                    MultiplyAt<One>(from, nonzeros[row], scaled + Side / 2, targets + Side / 2, offset, next);
            }
        }
    }

    /// <summary>As <see cref="Multiply"/>, on the listed columns of a. The first target band is <paramref name="next"/> long.</summary>
    [MethodImpl(Hot.Loop)]
    private static void MultiplyAt<THeight>(in Triple a, ReadOnlySpan<int> columns, double* b, double** targets, long offset, long next)
        where THeight : struct, ICount
    {
        double* a0 = a.First, a1 = a.Second, a2 = a.Third;
        Quad left0 = default, left1 = default, left2 = default, right0 = default, right1 = default, right2 = default;
        foreach (nint k in columns)
        {
            T x0 = T.Load(a0 + k), x1 = THeight.Value > 1 ? T.Load(a1 + k) : default, x2 = THeight.Value > 2 ? T.Load(a2 + k) : default;
            Quad.AddProducts<THeight>(ref left0, ref left1, ref left2, x0, x1, x2, b);
            if (T.IsWide)
                Quad.AddProducts<THeight>(ref right0, ref right1, ref right2, x0, x1, x2, b + Side / 2);
            b += Side;
        }
        Quad.Spread(targets, offset, left0, right0);
        if (THeight.Value > 1)
            Quad.Spread(targets, offset + next, left1, right1);
        if (THeight.Value > 2)
            Quad.Spread(targets, offset + 2 * next + Area, left2, right2);
    }
}
