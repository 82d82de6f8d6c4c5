using Sccp.LinearAlgebra;

namespace Sccp.Methods.Ties;

/// <summary>Finds the flows that go round a cycle for no gain at one instant, and takes them out. Every level stays as it is.</summary>
internal sealed class CycleSearch
{
    /// <summary>The share of its terms within which a sum is zero but for rounding.</summary>
    private const double Rounding = 1e-12;

    private const int Unvisited = -1, Finished = -2;

    private readonly FlowGraph graph;
    private readonly Lists leaving;
    private readonly Func<double, double[]> gainsAt;

    /// <summary>The arcs from the search's root to where it stands.</summary>
    private readonly List<int> path = [];

    /// <summary>For each node on the path, the number of arcs before it, and how many of its own arcs have been tried.</summary>
    private readonly int[] depths, tried;

    private CycleSearch(FlowGraph graph, Lists leaving, Func<double, double[]> gainsAt)
    {
        this.graph = graph;
        this.leaving = leaving;
        this.gainsAt = gainsAt;
        depths = new int[leaving.Count];
        tried = new int[leaving.Count];
    }

    /// <summary>A search, or null if the controls that may shrink form no cycle.</summary>
    /// <param name="takings">What a unit of each control takes from each level.</param>
    /// <param name="mayShrink">Whether less of a control breaks no limit but its least rate.</param>
    /// <param name="gainsAt">What a unit of each control adds to the objective at a time.</param>
    public static CycleSearch? For(SparseMatrix takings, Func<int, bool> mayShrink, Func<double, double[]> gainsAt)
    {
        var graph = new FlowGraph(takings);
        bool[] counts = [.. graph.Arcs.Select((arc, j) => arc.IsWhole && mayShrink(j))];
        Lists leaving = graph.Leaving(j => counts[j]);
        return graph.Sort(j => counts[j]).Count < leaving.Items.Length ? new(graph, leaving, gainsAt) : null;
    }

    /// <summary>Cancels cycles among rates that are counted from their least. Returns whether there were any.</summary>
    public bool CancelAll(Span<double> rates, double time)
    {
        bool cancelled = false;
        while (CancelOne(rates, time))
            cancelled = true;
        return cancelled;
    }

    /// <summary>Searches depth first, from the outside on, so that a cycle through the outside begins there.</summary>
    private bool CancelOne(Span<double> rates, double time)
    {
        Array.Fill(depths, Unvisited);
        Array.Clear(tried);
        path.Clear();
        for (int root = graph.Outside; root >= 0; root--)
        {
            if (depths[root] == Unvisited && CancelFrom(root, rates, time))
                return true;
        }
        return false;
    }

    private bool CancelFrom(int node, Span<double> rates, double time)
    {
        depths[node] = 0;
        while (true)
        {
            if (tried[node] == leaving[node].Length)
            {
                depths[node] = Finished;
                if (path.Count == 0)
                    return false;
                node = graph.Arcs[path[^1]].Tail;
                path.RemoveAt(path.Count - 1);
                continue;
            }
            int j = leaving[node][tried[node]++], head = graph.Arcs[j].Head;
            if (rates[j] <= 0 || depths[head] == Finished)
                continue;
            path.Add(j);
            if (depths[head] == Unvisited)
            {
                depths[head] = path.Count;
                node = head;
                continue;
            }
            if (Cancel(path[depths[head]..], rates, time))
                return true;
            path.RemoveAt(path.Count - 1);
        }
    }

    /// <summary>Lowers a cycle's rates until one is zero, unless the cycle pays, or changes a level because it gains or loses.</summary>
    private bool Cancel(List<int> cycle, Span<double> rates, double time)
    {
        double[] shares = new double[cycle.Count];
        shares[0] = 1;
        for (int i = 1; i < shares.Length; i++)
            shares[i] = shares[i - 1] * graph.Arcs[cycle[i - 1]].Given / graph.Arcs[cycle[i]].Taken;
        double taken = graph.Arcs[cycle[0]].Taken, returned = shares[^1] * graph.Arcs[cycle[^1]].Given;
        if (Math.Abs(returned - taken) > Rounding * taken)
            return false;

        double[] gains = gainsAt(time);
        double gain = 0, terms = 0, most = double.PositiveInfinity;
        foreach (var (i, j) in cycle.Index())
        {
            gain += shares[i] * gains[j];
            terms += shares[i] * Math.Abs(gains[j]);
            most = Math.Min(most, rates[j] / shares[i]);
        }
        if (gain > Rounding * terms)
            return false;
        foreach (var (i, j) in cycle.Index())
            rates[j] = rates[j] / shares[i] <= most * (1 + Rounding) ? 0 : rates[j] - most * shares[i];
        return true;
    }
}
