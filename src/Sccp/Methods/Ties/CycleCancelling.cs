using Sccp.Certificates;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Ties;

/// <summary>
/// Takes out of each step the flows that go round a cycle for no gain. They leave every level as it is, so the steps are independent,
/// and any cones may hold the levels.
/// </summary>
internal sealed class CycleCancelling
{
    /// <summary>The share of its terms within which a sum is zero but for rounding.</summary>
    private const double Rounding = 1e-12;

    private const int Unvisited = -1, Finished = -2;

    private readonly ProblemReading data;
    private readonly FlowGraph graph;
    private readonly Lists leaving;
    private readonly double[] weights;

    /// <summary>The arcs from the search's root to where it stands.</summary>
    private readonly List<int> path = [];

    /// <summary>For each node on the path, the number of arcs before it, and how many of its own arcs have been tried.</summary>
    private readonly int[] depths, tried;

    private CycleCancelling(ProblemReading data, FlowGraph graph, Lists leaving)
    {
        this.data = data;
        this.graph = graph;
        this.leaving = leaving;
        weights = new double[graph.Arcs.Length];
        depths = new int[leaving.Count];
        tried = new int[leaving.Count];
    }

    /// <summary>The plan without such flows, or null if it has none.</summary>
    public static PrimalTrajectory? Of(ProblemReading data, PrimalTrajectory plan)
    {
        Problem problem = data.Problem;
        var graph = new FlowGraph(problem);
        ConeKind[] controls = FlowGraph.Kinds(problem.K3.AsSpan()), limits = FlowGraph.Kinds(problem.K2.AsSpan());
        Lists leaving = graph.Leaving(MayShrink);
        if (graph.Sort(MayShrink).Count == leaving.Items.Length)
            return null;

        var search = new CycleCancelling(data, graph, leaving);
        var rates = new Series(plan.U.Count, plan.U.Width);
        plan.U.Data.CopyTo(rates.Data, 0);
        bool cancelled = false;
        for (int k = 0; k < rates.Count; k++)
        {
            while (plan.Times[k + 1] > plan.Times[k] && search.CancelOne(rates.Row(k), (plan.Times[k] + plan.Times[k + 1]) / 2))
                cancelled = true;
        }
        return cancelled ? new(plan.Times, rates, plan.X) : null;

        // Less of a control that only loads its limits breaks none of them.
        bool MayShrink(int j) => controls[j] == ConeKind.Nonnegative && graph.Arcs[j].IsWhole
            && Enumerable.Range(problem.H.Starts[j], problem.H.Starts[j + 1] - problem.H.Starts[j])
                .All(k => limits[problem.H.Indices[k]] switch
                {
                    ConeKind.Zero => false,
                    ConeKind.Nonnegative => problem.H.Values[k] >= 0,
                    _ => true,
                });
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

        data.Weight(time, before: false, weights);
        double gain = 0, terms = 0, most = double.PositiveInfinity;
        foreach (var (i, j) in cycle.Index())
        {
            gain += shares[i] * weights[j];
            terms += shares[i] * Math.Abs(weights[j]);
            most = Math.Min(most, rates[j] / shares[i]);
        }
        if (gain > Rounding * terms)
            return false;
        foreach (var (i, j) in cycle.Index())
            rates[j] = rates[j] / shares[i] <= most * (1 + Rounding) ? 0 : rates[j] - most * shares[i];
        return true;
    }
}
