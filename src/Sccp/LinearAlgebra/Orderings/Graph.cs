namespace Sccp.LinearAlgebra;

/// <summary>The pattern of a symmetric matrix: edges, and cliques that are too large to list as edges.</summary>
internal sealed class Graph
{
    /// <summary>Edges may repeat or be loops.</summary>
    public Graph(int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, int[][] cliques)
    {
        Cliques = cliques;
        int[] starts = new int[size + 1];
        for (int k = 0; k < rows.Length; k++)
        {
            starts[rows[k]]++;
            starts[columns[k]]++;
        }
        Indices.Accumulate(starts);
        int[] items = new int[starts[size]], lastSeenFrom = Indices.Filled(size, -1);
        for (int k = 0; k < rows.Length; k++)
        {
            items[--starts[rows[k]]] = columns[k];
            items[--starts[columns[k]]] = rows[k];
        }

        int count = 0;
        for (int v = 0; v < size; v++)
        {
            int first = starts[v];
            starts[v] = count;
            lastSeenFrom[v] = v;
            foreach (int u in items.AsSpan(first, starts[v + 1] - first))
            {
                if (lastSeenFrom[u] != v)
                {
                    lastSeenFrom[u] = v;
                    items[count++] = u;
                }
            }
        }
        starts[size] = count;
        Neighbours = new(starts, items);
    }

    public int Size => Neighbours.Count;

    /// <summary>The other ends of each vertex's edges, once each.</summary>
    public Lists Neighbours { get; }

    public int[][] Cliques { get; }
}
