using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>Substitution. Memory bounds its speed, so each sweep reads the factor as one stream, up or down.</summary>
internal sealed unsafe partial class DenseKernels<T>
{
    [MethodImpl(Hot.Loop)]
    public override void Forward(in Front front, double* x)
    {
        for (int i = 0, bands = front.Bands; i < bands; i++)
        {
            double* band = front.Factor.Band(i), own = x + i * Side;
            nint columns = Math.Min(i * Side, front.Pivots), j = 0;
            T s0 = T.Load(own), s1 = default, s2 = default, s3 = default;
            for (; j + 4 <= columns; j += 4, band += 4 * Side)
            {
                s0 = Less(s0, T.Load(band), x[j]);
                s1 = Less(s1, T.Load(band + Side), x[j + 1]);
                s2 = Less(s2, T.Load(band + 2 * Side), x[j + 2]);
                s3 = Less(s3, T.Load(band + 3 * Side), x[j + 3]);
            }
            for (; j < columns; j++, band += Side)
                s0 = Less(s0, T.Load(band), x[j]);
            T.Store(own, s0 + s1 + (s2 + s3));
            if (i < front.PivotBands)
                ForwardTile(band, own);
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Backward(in Front front, double* x, double* scratch)
    {
        // Octet j of the scratch gathers the terms of column j, and is summed across only once.
        new Span<double>(scratch, Pad(front.Pivots) * Side).Clear();
        for (int i = front.Bands - 1; i >= 0; i--)
        {
            double* band = front.Factor.Band(i);
            if (i < front.PivotBands)
                BackwardTile(band + i * Area, scratch + i * Area, x + i * Side);
            T known = T.Load(x + i * Side);
            for (nint k = (Math.Min(i * Side, front.Pivots) - 1) * Side; k >= 0; k -= Side)
                T.Store(scratch + k, T.AddProduct(T.Load(scratch + k), T.Load(band + k), known));
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void ForwardTile(double* l, double* x)
    {
        double x0 = x[0];
        double x1 = x[1] -= l[1] * x0;
        double x2 = x[2] = x[2] - l[2] * x0 - l[10] * x1;
        double x3 = x[3] = x[3] - l[3] * x0 - l[11] * x1 - l[19] * x2;
        double x4 = x[4] = x[4] - l[4] * x0 - l[12] * x1 - l[20] * x2 - l[28] * x3;
        double x5 = x[5] = x[5] - l[5] * x0 - l[13] * x1 - l[21] * x2 - l[29] * x3 - l[37] * x4;
        double x6 = x[6] = x[6] - l[6] * x0 - l[14] * x1 - l[22] * x2 - l[30] * x3 - l[38] * x4 - l[46] * x5;
        x[7] = x[7] - l[7] * x0 - l[15] * x1 - l[23] * x2 - l[31] * x3 - l[39] * x4 - l[47] * x5 - l[55] * x6;
    }

    [MethodImpl(Hot.Inline)]
    private static void BackwardTile(double* l, double* terms, double* x)
    {
        for (int j = 0; j < Side; j++)
            x[j] = x[j] * l[j * (Side + 1)] - T.Sum(T.Load(terms + j * Side));
        double x7 = x[7];
        double x6 = x[6] -= l[55] * x7;
        double x5 = x[5] = x[5] - l[47] * x7 - l[46] * x6;
        double x4 = x[4] = x[4] - l[39] * x7 - l[38] * x6 - l[37] * x5;
        double x3 = x[3] = x[3] - l[31] * x7 - l[30] * x6 - l[29] * x5 - l[28] * x4;
        double x2 = x[2] = x[2] - l[23] * x7 - l[22] * x6 - l[21] * x5 - l[20] * x4 - l[19] * x3;
        double x1 = x[1] = x[1] - l[15] * x7 - l[14] * x6 - l[13] * x5 - l[12] * x4 - l[11] * x3 - l[10] * x2;
        x[0] = x[0] - l[7] * x7 - l[6] * x6 - l[5] * x5 - l[4] * x4 - l[3] * x3 - l[2] * x2 - l[1] * x1;
    }
}
