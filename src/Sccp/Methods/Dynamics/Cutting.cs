namespace Sccp.Methods.Dynamics;

/// <summary>
/// Makes and refines meshes. Intervals are cut evenly, and in powers of two, so that few lengths occur and stages stay alike.
/// </summary>
internal static class Cutting
{
    /// <summary>The most pieces that one round cuts an interval into. More would be wasted on a gap that sits at one spot.</summary>
    private const int MostPieces = 8;

    /// <summary>The end of the first few of an interval's even pieces.</summary>
    public static double Node(double[] mesh, int interval, int piece, int pieces) =>
        mesh[interval] + (mesh[interval + 1] - mesh[interval]) * piece / pieces;

    /// <summary>Cuts each interval into even pieces.</summary>
    public static double[] Cut(double[] mesh, Func<int, int> pieces)
    {
        List<double> nodes = [0];
        for (int i = 0; i + 1 < mesh.Length; i++)
        {
            int count = pieces(i);
            for (int k = 1; k < count; k++)
            {
                double node = Node(mesh, i, k, count);
                if (node > nodes[^1] && node < mesh[i + 1])
                    nodes.Add(node);
            }
            nodes.Add(mesh[i + 1]);
        }
        return [.. nodes];
    }

    /// <summary>
    /// The pieces for each interval that should bring the sum of the shares down to an aim, if k pieces divide a share by k to the order.
    /// Each halving goes where it gains the most for the intervals that it adds.
    /// </summary>
    public static int[] Pieces(double[] shares, double aim, double order)
    {
        double kept = Math.Pow(2, -order), total = shares.Sum(share => Math.Max(share, 0));
        double[] left = [.. shares];
        int[] pieces = [.. shares.Select(_ => 1)];
        var queue = new PriorityQueue<int, double>(shares.Index().Where(pair => pair.Item > 0).Select(pair => (pair.Index, -pair.Item)));
        while (total > aim && queue.TryDequeue(out int i, out _))
        {
            // What is left of an interval that can be cut no more is for the next round, and no reason to cut the rest.
            pieces[i] *= 2;
            total -= pieces[i] == MostPieces ? left[i] : (1 - kept) * left[i];
            left[i] *= kept;
            if (pieces[i] < MostPieces)
                queue.Enqueue(i, -left[i] / pieces[i]);
        }
        return pieces;
    }
}
