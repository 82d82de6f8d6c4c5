using System.Runtime.InteropServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// The symbolic factorisation: a forest of fronts, children before parents. Each front eliminates its pivots and passes an update on
/// its boundary to its parent. Vertices that no front eliminates may lie on boundaries.
/// </summary>
internal sealed class FrontTree
{
    private FrontTree(Lists pivots, Lists boundaries, int[] parents, int[] positions)
    {
        Pivots = pivots;
        Boundaries = boundaries;
        Parents = parents;
        Positions = positions;
        for (int front = 0; front < Count; front++)
            Cost += CostOf(front);
    }

    public Lists Pivots { get; }

    public Lists Boundaries { get; }

    /// <summary>Each front's parent, or −1.</summary>
    public int[] Parents { get; }

    /// <summary>Each vertex's place in the order of elimination.</summary>
    public int[] Positions { get; }

    public int Count => Parents.Length;

    /// <summary>The predicted processor cycles of a factorisation and its solves.</summary>
    public double Cost { get; }

    /// <summary>
    /// Cycles for a front: overhead, arithmetic on whole tiles, moving the update, and reading the factor in a few solves.
    /// </summary>
    public static double CostOf(double pivots, double boundary)
    {
        double k = Math.Ceiling(pivots / Tiles.Side) * Tiles.Side, r = Math.Ceiling(boundary / Tiles.Side) * Tiles.Side;
        return 500 + 100 * k + pivots * (k * k / 3 + r * (k + r)) / 24 + 0.4 * r * (r + Tiles.Side) + 4 * pivots * (k / 2 + r);
    }

    /// <summary>The amalgamated tree of the greedy ordering.</summary>
    public static FrontTree Greedy(Graph graph, bool[] late, CancellationToken token) =>
        Build(graph, MinimumFill.Order(graph, late, graph.Size, token), token).Amalgamate(late, CostOf);

    /// <summary>The tree with one front for each group of an ordering.</summary>
    public static FrontTree Build(Graph graph, Lists groups, CancellationToken token)
    {
        int[] groupOf = Indices.Filled(graph.Size, groups.Count), positions = PositionsOf(groups, graph.Size);
        for (int group = 0; group < groups.Count; group++)
        {
            foreach (int v in groups[group])
                groupOf[v] = group;
        }
        var cliques = Lists.Group(Array.ConvertAll(graph.Cliques, clique => Earliest(clique, groupOf, groups.Count)), groups.Count);

        int[] starts = new int[groups.Count + 1], parents = new int[groups.Count], seenBy = Indices.Filled(graph.Size, -1);
        int[] firstChild = Indices.Filled(groups.Count, -1), nextSibling = new int[groups.Count];
        List<int> boundaries = [];
        for (int group = 0; group < groups.Count; group++)
        {
            token.ThrowIfCancellationRequested();
            foreach (int v in groups[group])
                Reach(graph.Neighbours[v], group);
            foreach (int clique in cliques[group])
                Reach(graph.Cliques[clique], group);
            for (int child = firstChild[group]; child >= 0; child = nextSibling[child])
                Reach(CollectionsMarshal.AsSpan(boundaries)[starts[child]..starts[child + 1]], group);
            starts[group + 1] = boundaries.Count;
            int parent = parents[group] = Earliest(CollectionsMarshal.AsSpan(boundaries)[starts[group]..], groupOf, groups.Count);
            if (parent >= 0)
            {
                nextSibling[group] = firstChild[parent];
                firstChild[parent] = group;
            }
        }
        return new(groups, new(starts, [.. boundaries]), parents, positions);

        void Reach(ReadOnlySpan<int> vertices, int group)
        {
            foreach (int v in vertices)
            {
                if (groupOf[v] <= group || seenBy[v] == group)
                    continue;
                seenBy[v] = group;
                boundaries.Add(v);
            }
        }
    }

    public double CostOf(int front) => CostOf(Pivots[front].Length, Boundaries[front].Length);

    /// <summary>Merges each front into its parent where the zeros that this adds cost less than the overhead that it saves.</summary>
    public FrontTree Amalgamate(bool[] late, Func<double, double, double> cost)
    {
        int[] pivots = new int[Count];
        bool[] merged = new bool[Count];
        for (int front = 0; front < Count; front++)
        {
            int own = pivots[front] += Pivots[front].Length, parent = Parents[front];
            if (parent < 0)
                continue;
            int theirs = pivots[parent] + Pivots[parent].Length, boundary = Boundaries[parent].Length;
            merged[front] = cost(own + theirs, boundary) <= cost(own, Boundaries[front].Length) + cost(theirs, boundary);
            if (merged[front])
                pivots[parent] += own;
        }
        return Postorder(merged, late);
    }

    /// <summary>
    /// The same tree with each subtree numbered consecutively, the marked fronts merged into their parents, the late vertices last
    /// and rising among their front's pivots, and each boundary in the order of elimination.
    /// </summary>
    private FrontTree Postorder(bool[] merged, bool[] late)
    {
        int[] number = NumberSubtrees(merged, out int count), parents = new int[count], starts = new int[count + 1];
        int[] keys = new int[Pivots.Items.Length];
        for (int front = 0; front < Count; front++)
        {
            for (int k = Pivots.Starts[front]; k < Pivots.Starts[front + 1]; k++)
                keys[k] = 2 * number[front] + (late[Pivots.Items[k]] ? 1 : 0);
            if (merged[front])
                continue;
            parents[number[front]] = Parents[front] < 0 ? -1 : number[Parents[front]];
            starts[number[front] + 1] = Boundaries[front].Length;
        }
        var halves = Lists.Group(keys, 2 * count);
        int[] pivotStarts = new int[count + 1];
        for (int front = 0; front <= count; front++)
            pivotStarts[front] = halves.Starts[2 * front];
        var pivots = new Lists(pivotStarts, Indices.Gather(Pivots.Items, halves.Items));
        for (int front = 0; front < count; front++)
            pivots[front][halves[2 * front].Length..].Sort();
        int[] positions = PositionsOf(pivots, Positions.Length), vertexAt = Indices.Invert(positions);

        Indices.Accumulate(starts);
        var boundaries = new Lists(starts, new int[starts[count]]);
        for (int front = 0; front < Count; front++)
        {
            if (merged[front])
                continue;
            Span<int> source = Boundaries[front], boundary = boundaries[number[front]];
            for (int i = 0; i < source.Length; i++)
                boundary[i] = positions[source[i]];
            boundary.Sort();
            foreach (ref int item in boundary)
                item = vertexAt[item];
        }
        return new(pivots, boundaries, parents, positions);
    }

    private static int Earliest(ReadOnlySpan<int> vertices, int[] groupOf, int groupCount)
    {
        int earliest = groupCount;
        foreach (int v in vertices)
            earliest = Math.Min(earliest, groupOf[v]);
        return earliest < groupCount ? earliest : -1;
    }

    /// <summary>The vertices in no group follow the others, in their own order.</summary>
    private static int[] PositionsOf(Lists groups, int size)
    {
        int[] positions = Indices.Filled(size, -1);
        int next = 0;
        foreach (int v in groups.Items)
            positions[v] = next++;
        for (int v = 0; next < size; v++)
        {
            if (positions[v] < 0)
                positions[v] = next++;
        }
        return positions;
    }

    /// <summary>A postorder of the fronts that are not merged. A merged front has the number of the one that takes it in.</summary>
    private int[] NumberSubtrees(bool[] merged, out int count)
    {
        int[] sizes = new int[Count], number = new int[Count], unusedEnd = new int[Count];
        count = 0;
        for (int front = 0; front < Count; front++)
        {
            sizes[front] += merged[front] ? 0 : 1;
            (Parents[front] < 0 ? ref count : ref sizes[Parents[front]]) += sizes[front];
        }
        for (int front = Count - 1, rootsEnd = count; front >= 0; front--)
        {
            ref int end = ref Parents[front] < 0 ? ref rootsEnd : ref unusedEnd[Parents[front]];
            (number[front], unusedEnd[front]) = merged[front] ? (number[Parents[front]], end) : (end - 1, end - 1);
            end -= sizes[front];
        }
        return number;
    }
}
