namespace Sccp.LinearAlgebra;

/// <summary>
/// A symmetric quasidefinite matrix whose pattern is fixed and whose values change: the sum of a diagonal, of edges, which may repeat,
/// and of dense cliques.
/// </summary>
internal sealed class SymmetricMatrix(bool[] negative, int[] rows, int[] columns, int[][] cliques, Arena arena)
{
    public int Size => Negative.Length;

    /// <summary>Which unknowns have negative pivots.</summary>
    public bool[] Negative { get; } = negative;

    /// <summary>One end of each edge. An edge from an unknown to itself is ignored.</summary>
    public int[] Rows { get; } = rows;

    public int[] Columns { get; } = columns;

    /// <summary>The unknowns of each clique.</summary>
    public int[][] Cliques { get; } = cliques;

    public double[] EdgeValues { get; } = arena.Array<double>(rows.Length);

    public double[] Diagonal { get; } = arena.Array<double>(negative.Length);

    /// <summary>The lower triangle of each clique, in memory that whoever fills it provides.</summary>
    public Tiles[] CliqueValues { get; } = new Tiles[cliques.Length];

    /// <summary>The floor of each pivot, as <see cref="Front.Diagonal"/> defines it.</summary>
    public double[] Floors { get; } = arena.Array<double>(negative.Length);

    public Graph ToGraph() => new(Size, Rows, Columns, Cliques);
}
