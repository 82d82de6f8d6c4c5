using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>Cuts the intervals that hold the gap. Cutting one into n pieces divides its share by about n².</summary>
internal static class Refinement
{
    private const int MostPieces = 4;

    /// <summary>A cut must gain this much of an average interval's share.</summary>
    private const double LeastGain = 0.05;

    /// <summary>The shortest interval, as a share of the horizon. Rates on a shorter one would be mostly rounding.</summary>
    private const double Shortest = 1e-11;

    /// <summary>
    /// Makes the most useful cuts, up to a number, until the gap should be as small as wanted and the mesh has grown by enough to
    /// be worth a round. Returns the gap to expect.
    /// </summary>
    public static (Mesh Finer, double Gap) Cut(Mesh mesh, double[] shares, int mostCuts, double wanted)
    {
        int[] pieces = new int[mesh.Count];
        var best = new PriorityQueue<int, double>(mesh.Count);
        double gap = 0;
        for (int i = 0; i < pieces.Length; i++)
        {
            (pieces[i], gap) = (1, gap + shares[i]);
            Consider(i);
        }
        double least = LeastGain * gap / mesh.Count;
        for (int cuts = 0; cuts < mostCuts && (gap > wanted || cuts <= mesh.Count / 10); cuts++)
        {
            if (!best.TryDequeue(out int i, out double change) || (-change < least && cuts > 0))
                break;
            (pieces[i], gap) = (pieces[i] + 1, gap + change);
            Consider(i);
        }

        List<double> nodes = [0];
        for (int i = 0; i < pieces.Length; i++)
        {
            for (int k = 1; k < pieces[i]; k++)
                nodes.Add(mesh.Nodes[i] + mesh[i].Length * k / pieces[i]);
            nodes.Add(mesh.Nodes[i + 1]);
        }
        return (new(mesh.Timeline, [.. nodes]), gap);

        void Consider(int i)
        {
            double n = pieces[i];
            if (n < MostPieces && mesh[i].Length > (n + 1) * Shortest * mesh.Timeline.Horizon)
                best.Enqueue(i, shares[i] * (1 / ((n + 1) * (n + 1)) - 1 / (n * n)));
        }
    }
}
