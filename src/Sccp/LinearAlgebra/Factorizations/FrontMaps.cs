namespace Sccp.LinearAlgebra;

/// <summary>
/// Where each value of a matrix, and each front's update, lands in a tree of fronts. A place is a row of a <see cref="Front"/>.
/// </summary>
internal sealed unsafe class FrontMaps
{
    public FrontMaps(SymmetricMatrix matrix, FrontTree tree)
    {
        int[] frontOf = new int[matrix.Size], owners = new int[matrix.Rows.Length], place = new int[matrix.Size];
        for (int front = 0; front < tree.Count; front++)
        {
            foreach (int v in tree.Pivots[front])
                frontOf[v] = front;
        }
        for (int k = 0; k < owners.Length; k++)
            owners[k] = matrix.Rows[k] == matrix.Columns[k] ? -1 : Math.Min(frontOf[matrix.Rows[k]], frontOf[matrix.Columns[k]]);
        Children = Lists.Group(tree.Parents, tree.Count);
        Edges = Lists.Group(owners, tree.Count);
        Cliques = Lists.Group(Array.ConvertAll(matrix.Cliques, clique => frontOf[clique[0]]), tree.Count);
        EdgeOffsets = new(Edges.Starts, new int[Edges.Items.Length]);
        CliquePlaces = new int[matrix.Cliques.Length][];
        BoundaryPlaces = new(tree.Boundaries.Starts, new int[tree.Boundaries.Items.Length]);

        for (int front = 0; front < tree.Count; front++)
        {
            int next = 0;
            foreach (int v in tree.Pivots[front])
                place[v] = next++;
            next = Tiles.Pad(next);
            foreach (int v in tree.Boundaries[front])
                place[v] = next++;

            var factor = Tiles.Lower(null, tree.Pivots[front].Length);
            for (int k = Edges.Starts[front]; k < Edges.Starts[front + 1]; k++)
                EdgeOffsets.Items[k] = factor.OffsetOfPair(place[matrix.Rows[Edges.Items[k]]], place[matrix.Columns[Edges.Items[k]]]);
            foreach (int clique in Cliques[front])
                CliquePlaces[clique] = Indices.Gather(place, matrix.Cliques[clique]);
            foreach (int child in Children[front])
            {
                for (int k = tree.Boundaries.Starts[child]; k < tree.Boundaries.Starts[child + 1]; k++)
                    BoundaryPlaces.Items[k] = place[tree.Boundaries.Items[k]];
            }
        }
    }

    public Lists Children { get; }

    /// <summary>The edges that each front takes in.</summary>
    public Lists Edges { get; }

    /// <summary>For each item of <see cref="Edges"/>, its offset in the front's factor.</summary>
    public Lists EdgeOffsets { get; }

    /// <summary>The cliques that each front takes in.</summary>
    public Lists Cliques { get; }

    public int[][] CliquePlaces { get; }

    /// <summary>The places in its parent of each front's boundary.</summary>
    public Lists BoundaryPlaces { get; }
}
