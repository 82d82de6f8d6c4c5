using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>Inverts a dense matrix, with partial pivoting. It skips zeros, of which the time equations have many.</summary>
internal static class GaussJordan
{
    public static double[][] Zeros(int order)
    {
        double[][] rows = new double[order][];
        for (int k = 0; k < order; k++)
            rows[k] = new double[order];
        return rows;
    }

    /// <summary>Works in place. False if the matrix is singular.</summary>
    [MethodImpl(Hot.Loop)]
    public static bool Invert(double[][] rows, Effort effort)
    {
        int order = rows.Length;
        int[] pivots = new int[order];
        for (int k = 0; k < order; k++)
        {
            int best = k;
            for (int r = k + 1; r < order; r++)
                best = Math.Abs(rows[r][k]) > Math.Abs(rows[best][k]) ? r : best;
            double reciprocal = 1 / rows[best][k];
            if (!double.IsFinite(reciprocal))
                return effort.Fail(Setback.Rounding);
            pivots[k] = best;
            (rows[k], rows[best]) = (rows[best], rows[k]);

            double[] row = rows[k];
            row[k] = 1;
            Vectors.Scale(reciprocal, row);
            for (int r = 0; r < order; r++)
            {
                double factor = rows[r][k];
                if (r == k || factor == 0)
                    continue;
                rows[r][k] = 0;
                Cancellation.AddScaled(-factor, row, rows[r], Cancellation.InInverses);
                effort.Spend(order);
            }
            if (!effort.MayGoOn())
                return false;
        }
        foreach (double[] row in rows)
        {
            for (int k = order - 1; k >= 0; k--)
                (row[k], row[pivots[k]]) = (row[pivots[k]], row[k]);
        }
        return true;
    }
}
