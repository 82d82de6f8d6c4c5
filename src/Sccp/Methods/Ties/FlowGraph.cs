using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Methods.Ties;

/// <summary>
/// A problem's controls as arcs between the rows of G: each from the row that it takes most from to the one that it adds most to. One
/// further node stands for the outside.
/// </summary>
internal sealed class FlowGraph
{
    public FlowGraph(SparseMatrix g)
    {
        Outside = g.Rows;
        Arcs = [.. Enumerable.Range(0, g.Columns).Select(j => ArcOf(g, j))];
    }

    public int Outside { get; }

    public Arc[] Arcs { get; }

    /// <summary>The kind of the cone that holds each row or column.</summary>
    public static ConeKind[] Kinds(ReadOnlySpan<Cone> cones) =>
        [.. ConeLists.Constraints(cones).SelectMany(constraint => Enumerable.Repeat(constraint.Kind, constraint.Size))];

    /// <summary>For each node, the controls among some that leave it.</summary>
    public Lists Leaving(Func<int, bool> includes) =>
        Lists.Group([.. Arcs.Select((arc, j) => includes(j) ? arc.Tail : -1)], Outside + 1);

    /// <summary>
    /// The controls that no cycle leads to, among some. Each comes after all that lead to it, and has its place on the longest path
    /// through it.
    /// </summary>
    public List<RouteStage> Sort(Func<int, bool> includes)
    {
        Lists leaving = Leaving(includes);
        int[] waiting = new int[Outside + 1], before = new int[Outside + 1], after = new int[Outside + 1];
        foreach (int j in leaving.Items)
            waiting[Arcs[j].Head]++;
        var ready = new Queue<int>(Enumerable.Range(0, Outside + 1).Where(node => waiting[node] == 0));
        List<int> order = [];
        while (ready.TryDequeue(out int node))
        {
            foreach (int j in leaving[node])
            {
                int head = Arcs[j].Head;
                order.Add(j);
                before[head] = Math.Max(before[head], before[node] + 1);
                if (--waiting[head] == 0)
                    ready.Enqueue(head);
            }
        }

        foreach (int j in Enumerable.Reverse(order))
            after[Arcs[j].Tail] = Math.Max(after[Arcs[j].Tail], after[Arcs[j].Head] + 1);
        return order.ConvertAll(j => new RouteStage(j, before[Arcs[j].Tail], after[Arcs[j].Head]));
    }

    private Arc ArcOf(SparseMatrix g, int j)
    {
        var arc = new Arc(Outside, 0, Outside, 0, IsWhole: true);
        for (int k = g.Starts[j]; k < g.Starts[j + 1]; k++)
        {
            double taken = g.Values[k];
            if (taken > 0 ? arc.Taken > 0 : arc.Given > 0)
                arc = arc with { IsWhole = false };
            if (taken > arc.Taken)
                arc = arc with { Tail = g.Indices[k], Taken = taken };
            else if (-taken > arc.Given)
                arc = arc with { Head = g.Indices[k], Given = -taken };
        }
        return arc;
    }

    /// <summary>What a unit of a control takes from one row and gives to another, and whether it touches no third.</summary>
    internal readonly record struct Arc(int Tail, double Taken, int Head, double Given, bool IsWhole);

    /// <summary>A control, and the arcs that come before and after it.</summary>
    internal readonly record struct RouteStage(int Control, int Before, int After);
}
