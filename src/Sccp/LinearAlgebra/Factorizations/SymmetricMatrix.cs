using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// A symmetric quasidefinite matrix whose pattern is fixed and whose values change: the sum of a diagonal, of edges, which may repeat,
/// and of dense cliques.
/// </summary>
internal sealed unsafe class SymmetricMatrix(bool[] late, long edges, int[][] cliques, Arena arena)
{
    public int Size => Late.Length;

    /// <summary>See <see cref="NormalStructure.Late"/>.</summary>
    public bool[] Late { get; } = late;

    /// <summary>One end of each edge. An edge from an unknown to itself is ignored.</summary>
    public NativeArray<int> Rows { get; } = arena.Array<int>(edges);

    public NativeArray<int> Columns { get; } = arena.Array<int>(edges);

    /// <summary>The unknowns of each clique.</summary>
    public int[][] Cliques { get; } = cliques;

    public NativeArray<double> EdgeValues { get; } = arena.Array<double>(edges);

    public NativeArray<double> Diagonal { get; } = arena.Array<double>(late.Length);

    /// <summary>The lower triangle of each clique, once <see cref="StoreCliques"/> has made room.</summary>
    public Tiles[] CliqueValues { get; } = new Tiles[cliques.Length];

    /// <summary>The floor of each pivot, as <see cref="Front.Diagonal"/> defines it.</summary>
    public NativeArray<double> Floors { get; } = arena.Array<double>(late.Length);

    public Graph ToGraph() => new(Size, Rows, Columns, Cliques);

    /// <summary>
    /// Sorts each clique into the order of elimination, along with a list of labels for its members, and makes room for its values.
    /// </summary>
    public void StoreCliques(int[] positions, IReadOnlyList<int[]> labels, Arena arena)
    {
        long length = 0;
        foreach (int[] members in Cliques)
            length += Tiles.TriangleLength(members.Length);
        double* next = arena.Take(length);
        for (int clique = 0; clique < Cliques.Length; next += Tiles.TriangleLength(Cliques[clique++].Length))
        {
            int[] order = Indices.Sequence(Cliques[clique].Length);
            Array.Sort(Indices.Gather(positions, Cliques[clique]), order);
            Cliques[clique] = Indices.Gather(Cliques[clique], order);
            Indices.Gather(labels[clique], order).CopyTo(labels[clique], 0);
            CliqueValues[clique] = Tiles.Lower(next, order.Length);
        }
    }

    /// <summary>
    /// Adds the diagonal of a front's pivots, and some edges at their offsets in its factor. Sets the floors of the pivots.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void AddTo(in Front front, ReadOnlySpan<int> pivots, ReadOnlySpan<int> edges, ReadOnlySpan<int> offsets)
    {
        for (int i = 0; i < pivots.Length; i++)
        {
            front.Factor[i, i] += Diagonal[pivots[i]];
            front.Diagonal[i] = Floors[pivots[i]];
        }
        for (int k = 0; k < edges.Length; k++)
            front.Factor.Data[offsets[k]] += EdgeValues[edges[k]];
    }
}
