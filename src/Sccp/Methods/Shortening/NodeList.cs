using Sccp.LinearAlgebra;

namespace Sccp.Methods.Shortening;

/// <summary>Nodes in a row, of which any that is not pinned can be dropped. The first and the last must be pinned.</summary>
internal sealed class NodeList(bool[] pinned)
{
    private readonly int[] previous = Indices.Sequence(pinned.Length, -1), next = Indices.Sequence(pinned.Length, 1);

    public bool IsPinned(int node) => pinned[node];

    public int Previous(int node) => previous[node];

    public int Next(int node) => next[node];

    public List<int> Kept()
    {
        var kept = new List<int>();
        for (int node = 0; node < next.Length; node = next[node])
            kept.Add(node);
        return kept;
    }

    /// <summary>
    /// Drops nodes, the cheapest first, until they would cost more than a budget, and returns whether any went. The interval after a
    /// dropped node joins the one before it, and so does its entry in <paramref name="sums"/>.
    /// </summary>
    public bool Drop(double budget, Func<int, double> cost, double[] sums)
    {
        var cheapest = new PriorityQueue<int, double>();
        bool dropped = false;
        for (int node = 0; node < pinned.Length; node++)
            Consider(node);
        while (cheapest.TryDequeue(out int node, out double loss))
        {
            if (next[previous[node]] != node || loss != cost(node))
                continue;
            if (loss > budget)
                break;
            int left = previous[node];
            int right = next[node];
            next[left] = right;
            previous[right] = left;
            sums[left] += sums[node];
            budget = budget - loss;
            dropped = true;
            Consider(left);
            Consider(right);
        }
        return dropped;

        void Consider(int node)
        {
            if (!pinned[node])
                cheapest.Enqueue(node, cost(node));
        }
    }
}
