using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>
/// The multifrontal elimination of a box's inner vertices, for eight slabs at once. A last front with no pivots gathers the update on
/// the halo. A vector has an octet for each vertex, in the order of elimination.
/// </summary>
internal sealed unsafe class LanePlan
{
    private readonly Step[] steps;
    private readonly Lists children, edges;

    // For each front in turn: where its rows lie in a vector, and where they lie in its parent.
    private readonly int[] rows, places;
    private readonly int[] edgeOffsets;
    private readonly Interval[] columns;
    private readonly int stackLength;

    public LanePlan(LaneBox box, CancellationToken token)
    {
        var graph = new Graph(box.Slots.Length, box.Rows, box.Columns, []);
        var groups = MinimumFill.Order(graph, box.Late, box.Inner, token);
        var tree = FrontTree.Build(graph, groups, token).Amalgamate(box.Late, LaneFront.CostOf);
        int[] positions = tree.Positions, parents = [.. tree.Parents, -1], frontAt = Indices.Filled(graph.Size, tree.Count);
        Order = Indices.Invert(positions);
        steps = new Step[tree.Count + 1];
        columns = new Interval[box.Inner];
        rows = new int[graph.Size + tree.Boundaries.Items.Length];
        for (int f = 0, count = 0; f < steps.Length; f++)
        {
            int first = count, pivots = f < tree.Count ? tree.Pivots[f].Length : 0, firstPivot = tree.Pivots.Starts[f];
            for (int j = firstPivot; j < firstPivot + pivots; j++)
            {
                rows[count++] = j * Side;
                frontAt[j] = f;
            }
            foreach (int v in f < tree.Count ? tree.Boundaries[f] : Order.AsSpan(box.Inner))
                rows[count++] = positions[v] * Side;
            for (int j = 0; j < pivots; j++)
                columns[firstPivot + j] = new(first + j + 1, count);
            steps[f] = new() { Rows = new(first, count), FirstPivot = firstPivot, Pivots = pivots };
            parents[f] = parents[f] < 0 && f < tree.Count ? tree.Count : parents[f];
            FactorLength += (long)LaneFront.Length(count - first, pivots) * Side;
            Work += Front.Work(pivots, count - first - pivots);
        }

        int[] owners = new int[box.Rows.Length];
        for (int k = 0; k < owners.Length; k++)
            owners[k] = frontAt[Math.Min(positions[box.Rows[k]], positions[box.Columns[k]])];
        children = Lists.Group(parents, steps.Length);
        edges = Lists.Group(owners, steps.Length);
        places = new int[rows.Length];
        edgeOffsets = new int[owners.Length];
        MapRows(box, positions);
        stackLength = PlaceFronts(parents);
    }

    /// <summary>The vertices in the order of elimination, and then the halo in its own order.</summary>
    public int[] Order { get; }

    /// <summary>The edges in the order in which <see cref="Factor"/> takes their values.</summary>
    public int[] EdgeOrder => edges.Items;

    public long FactorLength { get; }

    public long WorkspaceLength => (long)stackLength * Side;

    /// <summary>The floating-point operations for one lane.</summary>
    public double Work { get; }

    /// <summary>
    /// Factors eight boxes, given an octet for each edge and for each inner vertex. Returns the update, in the workspace.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double* Factor(DenseKernels kernels, LaneValues values, double* workspace, double* factor, ref int dropped)
    {
        double* front = null;
        for (int f = 0; f < steps.Length; f++)
        {
            ref readonly var step = ref steps[f];
            int order = step.Rows.Length;
            front = workspace + (long)step.Offset * Side;
            kernels.AssembleLanes(front, order, values.Diagonal + step.FirstPivot * Side, step.Pivots,
                values.Edges + edges.Starts[f] * Side, edgeOffsets.AsSpan(edges.Starts[f], edges[f].Length));
            foreach (int c in children[f])
            {
                ref readonly var child = ref steps[c];
                double* update = workspace + ((long)child.Offset + LaneFront.Length(child.Rows.Length, child.Pivots)) * Side;
                kernels.ExtendAddLanes(update, places.AsSpan((child.Rows.Start + child.Pivots)..child.Rows.End), front, order);
            }
            dropped += kernels.EliminateLanes(front, order, step.Pivots, values.Floors + step.FirstPivot * Side, factor);
            factor += (long)LaneFront.Length(order, step.Pivots) * Side;
        }
        return front;
    }

    public void Forward(DenseKernels kernels, double* factor, double* vector)
    {
        fixed (int* all = rows)
            kernels.ForwardLanes(columns, all, factor, vector);
    }

    public void Backward(DenseKernels kernels, double* factor, double* vector)
    {
        fixed (int* all = rows)
            kernels.BackwardLanes(columns, all, factor + FactorLength, vector);
    }

    private void MapRows(LaneBox box, int[] positions)
    {
        int[] placeAt = new int[positions.Length];
        for (int f = 0; f < steps.Length; f++)
        {
            var (first, end) = steps[f].Rows;
            for (int i = first; i < end; i++)
                placeAt[rows[i] / Side] = i - first;
            foreach (int child in children[f])
            {
                for (int i = steps[child].Rows.Start + steps[child].Pivots; i < steps[child].Rows.End; i++)
                    places[i] = placeAt[rows[i] / Side];
            }
            for (int k = edges.Starts[f]; k < edges.Starts[f + 1]; k++)
            {
                int a = placeAt[positions[box.Rows[edges.Items[k]]]], b = placeAt[positions[box.Columns[edges.Items[k]]]];
                edgeOffsets[k] = (int)LaneFront.ColumnBase(end - first, Math.Min(a, b)) + Math.Max(a, b);
            }
        }
    }

    /// <summary>
    /// Lays the fronts on two stacks that grow towards each other, as <see cref="UpdateStore"/> does. Returns their joint peak.
    /// </summary>
    private int PlaceFronts(int[] parents)
    {
        int[] side = new int[steps.Length], heights = [0, 0];
        int peak = 0;
        for (int f = steps.Length - 2; f >= 0; f--)
            side[f] = 1 - side[parents[f]];
        for (int f = 0; f < steps.Length; f++)
        {
            heights[side[f]] += steps[f].Length;
            steps[f].Offset = side[f] == 0 ? heights[0] - steps[f].Length : -heights[1];
            peak = Math.Max(peak, checked(heights[0] + heights[1]));
            foreach (int child in children[f])
                heights[side[child]] -= steps[child].Length;
        }
        for (int f = 0; f < steps.Length; f++)
            steps[f].Offset += side[f] * peak;
        return peak;
    }

    private struct Step
    {
        public Interval Rows;
        public int FirstPivot, Pivots, Offset;

        public readonly int Length => LaneFront.Length(Rows.Length, Rows.Length);
    }
}

/// <summary>The values of eight boxes, as octets in the order in which their plan takes them.</summary>
internal readonly unsafe struct LaneValues(double* diagonal, int inner)
{
    public double* Diagonal { get; } = diagonal;

    public double* Floors { get; } = diagonal + inner * Side;

    public double* Edges { get; } = diagonal + 2 * inner * Side;
}
