using Sccp.Problems;
using Sccp.Transcription;
using static Sccp.Methods.Adaptive.AdaptiveSettings;

namespace Sccp.Methods.Adaptive;

/// <summary>Cuts the intervals that hold the gap. Cutting one into n pieces divides its share by about n².</summary>
internal static class Refinement
{
    /// <summary>
    /// Makes the most useful cuts, until the gap should be as small as wanted or the mesh has grown as far as one round can take it.
    /// Returns the gap to expect.
    /// </summary>
    public static (Mesh Finer, double Gap) Cut(Mesh mesh, double[] shares, double wanted)
    {
        int[] pieces = new int[mesh.Count];
        var mostUseful = new PriorityQueue<int, double>(mesh.Count);
        for (int i = 0; i < pieces.Length; i++)
            AddPiece(i);

        double gap = shares.Sum(), aim = Math.Max(Cutting.Aim * wanted, gap / Cutting.MostShrinking);
        double leastGain = Cutting.LeastGain * gap / mesh.Count;
        int fewest = (int)(Cutting.LeastGrowth * mesh.Count);
        int most = Math.Min((int)(Cutting.MostGrowth * mesh.Count) + Cutting.ExtraCuts, TimeAxis.MostIntervals - mesh.Count);
        for (int cuts = 0; cuts < most && (gap > aim || cuts <= fewest); cuts++)
        {
            if (!mostUseful.TryDequeue(out int i, out double change) || (-change < leastGain && cuts > 0))
                break;
            gap += change;
            AddPiece(i);
        }
        return (Divided(mesh, pieces), gap);

        void AddPiece(int i)
        {
            double n = ++pieces[i];
            if (n < Cutting.MostPieces && mesh[i].Length > (n + 1) * Cutting.Shortest * mesh.Timeline.Horizon)
                mostUseful.Enqueue(i, shares[i] * (1 / ((n + 1) * (n + 1)) - 1 / (n * n)));
        }
    }

    private static Mesh Divided(Mesh mesh, int[] pieces)
    {
        List<double> nodes = [0];
        for (int i = 0; i < pieces.Length; i++)
        {
            for (int k = 1; k < pieces[i]; k++)
                nodes.Add(mesh.Nodes[i] + mesh[i].Length * k / pieces[i]);
            nodes.Add(mesh.Nodes[i + 1]);
        }
        return new(mesh.Timeline, [.. nodes]);
    }
}
