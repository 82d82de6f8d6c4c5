using Sccp.LinearAlgebra;

namespace Sccp.Certificates;

/// <summary>
/// Two free controls that undo each other, such as a transfer and its reverse, have no limit however small the plant. Their net total has
/// one. So a problem is relaxed to let a free state carry that total, and the residuals of its prices can then be charged.
/// </summary>
internal static class Shuttles
{
    /// <summary>The relaxed problem, which has the same rows and so takes the same prices; or null if there is no such pair.</summary>
    public static ProblemReading? Relax(ProblemReading data)
    {
        Problem p = data.Problem;
        var waiting = new Dictionary<(int First, int Last, double Entry), int>();
        bool[] isPaired = new bool[p.ControlCount];
        List<MatrixEntry> carried = [.. p.F.Entries];
        int states = p.StateCount;
        for (int j = 0; j < p.ControlCount; j++)
        {
            if (p.G.RowsOf(j).IsEmpty || data.LargestWeight[j] != 0 || data.Implied.Total(j) < DataScale.Big * data.Amounts.Typical)
                continue;
            (int first, int last, double entry) = (p.G.RowsOf(j)[0], p.G.RowsOf(j)[^1], p.G.ValuesOf(j)[0]);
            if (!waiting.Remove((first, last, -entry), out int other) || !AreOpposite(p.G, j, other))
            {
                waiting[(first, last, entry)] = j;
                continue;
            }
            isPaired[j] = isPaired[other] = true;
            for (int e = p.G.Starts[j]; e < p.G.Starts[j + 1]; e++)
                carried.Add(new(p.G.Indices[e], states, p.G.Values[e]));
            states++;
        }
        if (states == p.StateCount)
            return null;

        var d = new Series(p.D.Values.Count, states);
        for (int k = 0; k < d.Count; k++)
            p.D.Values[k].CopyTo(d.Row(k));
        return new(new(
            p.Horizon,
            SparseMatrix.FromEntries(p.G.Rows, p.ControlCount, p.G.Entries.Where(entry => !isPaired[entry.Column])),
            SparseMatrix.FromEntries(p.F.Rows, states, carried),
            p.H, p.Alpha, p.A, p.B, p.Gamma, p.C, new(p.D.Times, d),
            p.K1, p.K2, p.K3, [.. p.K4, Cone.Free(states - p.StateCount)], p.Sense, p.Constant));
    }

    private static bool AreOpposite(SparseMatrix matrix, int first, int second)
    {
        double[] negated = [.. matrix.ValuesOf(second)];
        Vectors.Scale(-1, negated);
        return matrix.RowsOf(first).SequenceEqual(matrix.RowsOf(second)) && matrix.ValuesOf(first).SequenceEqual(negated);
    }
}
