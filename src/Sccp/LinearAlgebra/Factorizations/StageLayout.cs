using System.Runtime.InteropServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// The symbolic side of <see cref="Stagewise"/>. Each stage is a front. Its boundary is the unknowns that it touches in the next stage,
/// which is the one nearer to the middle.
/// </summary>
internal sealed unsafe class StageLayout
{
    private readonly int[] couplingStarts;
    private readonly List<Coupling> couplings = [];

    public StageLayout(SymmetricMatrix matrix, int[] stages)
    {
        Unknowns = Lists.Group(stages.AsSpan(0, matrix.Size), CountStages(stages, matrix.Size));
        Middle = Count / 2;
        int[] place = new int[matrix.Size], owners = new int[matrix.Rows.Length];
        for (int k = 0; k < place.Length; k++)
            place[Unknowns.Items[k]] = k - Unknowns.Starts[stages[Unknowns.Items[k]]];
        for (int k = 0; k < owners.Length; k++)
        {
            int a = stages[matrix.Rows[k]], b = stages[matrix.Columns[k]];
            owners[k] = matrix.Rows[k] == matrix.Columns[k] ? -1 : Math.Abs(a - Middle) > Math.Abs(b - Middle) ? a : b;
        }
        Edges = Lists.Group(owners, Count);
        EdgeOffsets = new(Edges.Starts, new int[Edges.Items.Length]);
        Cliques = Lists.Group(Array.ConvertAll(matrix.Cliques, clique => stages[clique[0]]), Count);
        CliquePlaces = Array.ConvertAll(matrix.Cliques, clique => Indices.Gather(place, clique));

        Boundaries = new int[Count][];
        Staircases = new int[Count][];
        couplingStarts = new int[Count + 1];
        for (int stage = 0; stage < Count; stage++)
        {
            foreach (int edge in Edges[stage])
            {
                int own = matrix.Rows[edge], other = matrix.Columns[edge];
                if (stages[own] != stage)
                    (own, other) = (other, own);
                if (stages[other] != stage)
                    couplings.Add(new(edge, own, place[own], other));
            }
            couplingStarts[stage + 1] = couplings.Count;
            int[] rowOf = FindBoundary(stage, place);
            var factor = Tiles.Lower(null, Unknowns[stage].Length);
            for (int k = Edges.Starts[stage]; k < Edges.Starts[stage + 1]; k++)
                EdgeOffsets.Items[k] = factor.OffsetOfPair(RowOf(matrix.Rows[Edges.Items[k]]), RowOf(matrix.Columns[Edges.Items[k]]));

            int RowOf(int unknown) => stages[unknown] == stage ? place[unknown] : rowOf[place[unknown]];
        }
    }

    public int Count => Unknowns.Count;

    /// <summary>The stage that is eliminated last.</summary>
    public int Middle { get; }

    public Lists Unknowns { get; }

    /// <summary>For each stage, the places of its boundary within the next stage.</summary>
    public int[][] Boundaries { get; }

    /// <summary>
    /// Each stage's <see cref="Front.Staircase"/>. A diagonal coupling makes it a triangle, which saves two thirds of its work.
    /// </summary>
    public int[][] Staircases { get; }

    public Lists Edges { get; }

    public Lists EdgeOffsets { get; }

    public Lists Cliques { get; }

    public int[][] CliquePlaces { get; }

    public static int CountStages(int[] stages, int size)
    {
        int last = 0;
        foreach (int stage in stages.AsSpan(0, size))
            last = Math.Max(last, stage);
        return last + 1;
    }

    /// <summary>The edges from a stage to the next.</summary>
    public ReadOnlySpan<Coupling> CouplingsOf(int stage) =>
        CollectionsMarshal.AsSpan(couplings)[couplingStarts[stage]..couplingStarts[stage + 1]];

    /// <summary>The floating-point operations of a stage's elimination.</summary>
    public double Work(int stage)
    {
        int pivots = Unknowns[stage].Length, split = Tiles.Count(pivots);
        double work = Front.Work(pivots, 0);
        for (int row = 0; row < Boundaries[stage].Length; row++)
        {
            double length = pivots - Staircases[stage][split + row / Tiles.Side] * Tiles.Side;
            work += length * (length + 2 * row);
        }
        return work;
    }

    /// <summary>Sets a stage's boundary and staircase. Returns the row in its front of each place of the next stage.</summary>
    private int[] FindBoundary(int stage, int[] place)
    {
        int pivots = Unknowns[stage].Length, next = stage + Math.Sign(Middle - stage), count = 0;
        int[] firstColumn = Indices.Filled(Unknowns[next].Length, pivots), rowOf = new int[firstColumn.Length];
        foreach (var coupling in CouplingsOf(stage))
            firstColumn[place[coupling.Other]] = Math.Min(firstColumn[place[coupling.Other]], coupling.Place);

        int[] boundary = Boundaries[stage] = new int[firstColumn.Length - firstColumn.AsSpan().Count(pivots)];
        for (int i = 0; i < firstColumn.Length; i++)
        {
            rowOf[i] = Tiles.Pad(pivots) + count;
            if (firstColumn[i] < pivots)
                boundary[count++] = i;
        }
        int[] staircase = Staircases[stage] = new int[Tiles.Count(pivots) + Tiles.Count(count)];
        for (int row = count - 1, least = pivots; row >= 0; row--)
        {
            least = Math.Min(least, firstColumn[boundary[row]]);
            staircase[rowOf[boundary[row]] / Tiles.Side] = least / Tiles.Side;
        }
        return rowOf;
    }

    /// <summary>An edge from an unknown of a stage, at a place within it, to one of the next stage.</summary>
    internal readonly record struct Coupling(int Edge, int Own, int Place, int Other);
}
