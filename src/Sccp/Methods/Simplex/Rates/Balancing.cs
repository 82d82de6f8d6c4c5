using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Rates;

/// <summary>Undoes the user's units, so that one perturbation and one smallest pivot suit every variable.</summary>
internal static class Balancing
{
    /// <summary>Passes that balance the units. The first few do nearly all the good.</summary>
    private const int Passes = 3;

    /// <summary>
    /// Scales the tableau so that the logarithms in each line average zero. Returns each variable's unit, a power of two.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static double[] Apply(SparseMatrix tableau, bool[] isBasic)
    {
        int[] starts = tableau.Starts, rows = tableau.Indices, counts = new int[isBasic.Length];
        double[] entries = tableau.Values, logs = new double[isBasic.Length], own = new double[isBasic.Length];
        for (int v = 0; v < isBasic.Length; v++)
        {
            counts[v] += starts[v + 1] - starts[v];
            for (int k = starts[v]; k < starts[v + 1]; k++)
            {
                int exponent = Math.ILogB(entries[k]);
                counts[rows[k]]++;
                own[rows[k]] += exponent;
                own[v] -= exponent;
            }
        }

        for (int pass = 0; pass < Passes; pass++)
        {
            double[] rowSums = [.. own];
            for (int v = 0; v < isBasic.Length; v++)
            {
                for (int k = starts[v]; k < starts[v + 1]; k++)
                    rowSums[rows[k]] += logs[v];
            }
            for (int v = 0; v < isBasic.Length; v++)
            {
                if (isBasic[v])
                    logs[v] = rowSums[v] / Math.Max(counts[v], 1);
            }
            for (int v = 0; v < isBasic.Length; v++)
            {
                double sum = own[v];
                for (int k = starts[v]; k < starts[v + 1]; k++)
                    sum += logs[rows[k]];
                if (!isBasic[v])
                    logs[v] = sum / Math.Max(counts[v], 1);
            }
        }

        double[] units = Array.ConvertAll(logs, log => Math.ScaleB(1, (int)Math.Round(log)));
        for (int v = 0; v < isBasic.Length; v++)
        {
            for (int k = starts[v]; k < starts[v + 1]; k++)
                entries[k] *= units[v] / units[rows[k]];
        }
        return units;
    }
}
