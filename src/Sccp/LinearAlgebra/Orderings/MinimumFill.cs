namespace Sccp.LinearAlgebra;

/// <summary>
/// A greedy ordering on the quotient graph, with the approximate degrees of Amestoy, Davis and Duff. The next pivot is the one whose
/// estimated fill per unknown is least, which costs no more than least degree and gives less work.
/// </summary>
/// <remarks>
/// A node is a variable until it is eliminated, and then an element: the clique of its neighbours. A variable lists its elements
/// and then its neighbouring variables; an element lists its variables. Variables with the same list are merged into one.
/// </remarks>
internal sealed class MinimumFill
{
    private readonly int size, eliminable;
    private readonly bool[] late;
    private readonly int[] start, length, elementCount;

    // The unknowns in a variable, or zero once it is merged or eliminated.
    private readonly int[] weight;

    // Of a variable, a bound on its neighbours' weight. Of an element, the weight of its variables, or zero once it is absorbed.
    private readonly int[] degree;
    private readonly int[] outside, visit, nextMerged, lastMerged, hash, firstOfHash, nextOfHash;
    private readonly BucketQueue queue;
    private readonly List<int> order = [], groupStarts = [0], crowded = [];
    private int[] pool;
    private int poolEnd, stamp, remaining;

    private MinimumFill(Graph graph, bool[] late, int eliminable)
    {
        size = graph.Size;
        this.late = late;
        this.eliminable = eliminable;
        int nodes = size + graph.Cliques.Length;
        start = new int[nodes];
        length = new int[nodes];
        degree = new int[nodes];
        outside = new int[nodes];
        visit = new int[nodes];
        elementCount = new int[size];
        hash = new int[size];
        nextOfHash = new int[size];
        lastMerged = Indices.Sequence(size);
        weight = Indices.Filled(size, 1);
        nextMerged = Indices.Filled(size, -1);
        firstOfHash = Indices.Filled(size, -1);
        queue = new(size);
        pool = [];
        Load(graph);
    }

    /// <summary>The vertices in groups, in the order of elimination. The vertices of a group share their later neighbours.</summary>
    /// <param name="graph">The pattern.</param>
    /// <param name="late">The vertices that should follow their neighbours where that costs little.</param>
    /// <param name="eliminable">Only vertices below this number are ordered; the others count as neighbours.</param>
    /// <param name="token">Stops the work.</param>
    public static Lists Order(Graph graph, bool[] late, int eliminable, CancellationToken token)
    {
        var state = new MinimumFill(graph, late, eliminable);
        while (state.queue.TryTakeLeast(out int pivot))
        {
            token.ThrowIfCancellationRequested();
            state.Eliminate(pivot);
        }
        state.order.AddRange(state.crowded);
        if (state.crowded.Count > 0)
            state.groupStarts.Add(state.order.Count);
        return new([.. state.groupStarts], [.. state.order]);
    }

    private Span<int> ListOf(int node) => pool.AsSpan(start[node], length[node]);

    private void Load(Graph graph)
    {
        // A vertex with very many neighbours would be rescanned at every step. It is left out, and goes last.
        var neighbours = graph.Neighbours;
        double crowd = 10 * Math.Max(Math.Sqrt(size), neighbours.Starts[size] / (size + 1.0));
        for (int v = 0; v < eliminable; v++)
        {
            if (neighbours[v].Length > crowd)
            {
                crowded.Add(v);
                weight[v] = 0;
            }
        }
        remaining = size - crowded.Count;

        int members = 0;
        foreach (int[] clique in graph.Cliques)
        {
            members += clique.Length;
            foreach (int v in clique)
                elementCount[v]++;
        }
        pool = new int[2 * (neighbours.Starts[size] + 2 * members + size)];
        for (int v = 0; v < size; v++)
        {
            start[v] = poolEnd;
            length[v] = elementCount[v] + neighbours[v].Length;
            degree[v] = neighbours[v].Length;
            neighbours[v].CopyTo(pool.AsSpan(poolEnd + elementCount[v]));
            poolEnd += length[v];
            elementCount[v] = 0;
        }
        for (int element = size; element < start.Length; element++)
        {
            int[] clique = graph.Cliques[element - size];
            start[element] = poolEnd;
            length[element] = clique.Length;
            foreach (int v in clique)
            {
                pool[poolEnd++] = v;
                pool[start[v] + elementCount[v]++] = element;
                degree[element] += weight[v];
                degree[v] = Math.Min(degree[v] + clique.Length - 1, size);
            }
        }
        for (int v = eliminable - 1; v >= 0; v--)
        {
            if (weight[v] > 0)
                Enqueue(v, 0);
        }
    }

    private void Eliminate(int pivot)
    {
        Emit(pivot);
        var members = FormElement(pivot);
        MeasureOverlaps(members);
        foreach (int v in members)
            Prune(v, pivot);
        foreach (int v in members)
        {
            if (weight[v] > 0)
                MergeTwins(hash[v]);
        }
        groupStarts.Add(order.Count);

        int count = 0, total = 0;
        foreach (int v in members)
        {
            if (weight[v] > 0)
            {
                members[count++] = v;
                total += weight[v];
            }
        }
        length[pivot] = count;
        degree[pivot] = total;
        poolEnd = start[pivot] + count;
        foreach (int v in members[..count])
        {
            degree[v] = Math.Min(degree[v] + total, remaining) - weight[v];
            if (v < eliminable)
                Enqueue(v, total - weight[v]);
        }
    }

    /// <summary>The key is the root of twice the fill per unknown; <paramref name="joined"/> neighbours are a clique already.</summary>
    private void Enqueue(int v, double joined)
    {
        double all = degree[v], key = 2 * Math.Sqrt(Math.Max(all * (all - 1) - joined * (joined - 1), 0) / weight[v]);
        bool waits = late[v] && length[v] > elementCount[v];
        queue.Add(v, (int)Math.Min(waits ? 2 * key + 8 : key, 2 * size));
    }

    private void Emit(int variable)
    {
        for (int v = variable; v >= 0; v = nextMerged[v])
            order.Add(v);
        remaining -= weight[variable];
        weight[variable] = 0;
    }

    /// <summary>Lists and marks the pivot's neighbours, and absorbs its elements.</summary>
    private Span<int> FormElement(int pivot)
    {
        if (pool.Length - poolEnd < size)
            Array.Resize(ref pool, checked(pool.Length + pool.Length / 2 + size));
        int first = poolEnd;
        var list = ListOf(pivot);
        stamp++;
        foreach (int element in list[..elementCount[pivot]])
        {
            if (degree[element] > 0)
                Collect(ListOf(element));
            degree[element] = 0;
        }
        Collect(list[elementCount[pivot]..]);
        start[pivot] = first;
        length[pivot] = poolEnd - first;
        return ListOf(pivot);
    }

    private void Collect(Span<int> variables)
    {
        foreach (int v in variables)
        {
            if (weight[v] == 0 || visit[v] == stamp)
                continue;
            visit[v] = stamp;
            pool[poolEnd++] = v;
            if (v < eliminable)
                queue.Remove(v);
        }
    }

    /// <summary>Finds how much of each nearby element lies outside the new one.</summary>
    private void MeasureOverlaps(Span<int> members)
    {
        foreach (int v in members)
        {
            foreach (int element in pool.AsSpan(start[v], elementCount[v]))
            {
                if (visit[element] != stamp)
                {
                    visit[element] = stamp;
                    outside[element] = degree[element];
                }
                outside[element] -= weight[v];
            }
        }
    }

    /// <summary>Drops from a variable's list what the new element covers. If nothing is left, it is eliminated with the pivot.</summary>
    private void Prune(int v, int pivot)
    {
        var list = ListOf(v);
        int count = 0;
        long beyond = 0, sum = 0;
        foreach (int element in list[..elementCount[v]])
        {
            if (outside[element] > 0)
            {
                list[count++] = element;
                beyond += outside[element];
                sum += element;
            }
            else
                degree[element] = 0;
        }
        int elements = count;
        foreach (int u in list[elementCount[v]..])
        {
            if (weight[u] > 0 && visit[u] != stamp)
            {
                list[count++] = u;
                beyond += weight[u];
                sum += u;
            }
        }
        if (count == 0 && v < eliminable)
        {
            Emit(v);
            return;
        }

        // There is room for the new element, since the pivot or one of its elements has just left the list.
        list[count] = list[elements];
        list[elements] = pivot;
        length[v] = count + 1;
        elementCount[v] = elements + 1;
        degree[v] = (int)Math.Min(degree[v], beyond);
        hash[v] = (int)(sum % size);
        nextOfHash[v] = firstOfHash[hash[v]];
        firstOfHash[hash[v]] = v;
    }

    private void MergeTwins(int bucket)
    {
        for (int v = firstOfHash[bucket]; v >= 0 && nextOfHash[v] >= 0; v = nextOfHash[v])
        {
            stamp++;
            foreach (int node in ListOf(v))
                visit[node] = stamp;
            for (int before = v, u = nextOfHash[v]; u >= 0; u = nextOfHash[u])
            {
                if (!IsTwin(u, v))
                {
                    before = u;
                    continue;
                }
                weight[v] += weight[u];
                weight[u] = 0;
                nextOfHash[before] = nextOfHash[u];
                nextMerged[lastMerged[v]] = u;
                lastMerged[v] = lastMerged[u];
            }
        }
        firstOfHash[bucket] = -1;
    }

    private bool IsTwin(int u, int marked)
    {
        if (length[u] != length[marked] || u < eliminable != marked < eliminable)
            return false;
        foreach (int node in ListOf(u))
        {
            if (visit[node] != stamp)
                return false;
        }
        return true;
    }
}
