using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>A box with its plan, and its slots in the plan's order.</summary>
internal sealed class PlannedBox(LaneBox box, LanePlan plan)
{
    public LanePlan Plan { get; } = plan;

    public int Inner { get; } = box.Inner;

    public int Halo => Slots.Length - Inner;

    public int[] Slots { get; } = Indices.Gather(box.Slots, plan.Order);

    public int[] EdgeSlots { get; } = Indices.Gather(box.EdgeSlots, plan.EdgeOrder);

    /// <summary>The numbers that hold the gathered values and the fronts.</summary>
    public long WorkspaceLength => (2L * Inner + EdgeSlots.Length) * Side + Plan.WorkspaceLength;
}

/// <summary>
/// One box over one batch of slabs: it moves values between the matrix and the lanes. Its factor and vector follow each other in memory.
/// </summary>
internal sealed unsafe class LaneTask(PlannedBox box, SlabTables tables, int batch, DenseKernels kernels, double* memory)
{
    private readonly double* factor = memory, vector = memory + box.Plan.FactorLength;

    public PlannedBox Box => box;

    /// <summary>For each lane, the clique of the outer matrix that takes its update, or −1 if its halo has no unknown.</summary>
    public int[] Cliques { get; } = Indices.Filled(Side, -1);

    public static long MemoryLength(PlannedBox box) => box.Plan.FactorLength + box.Slots.Length * Side;

    /// <summary>The unknown at a vertex of the halo, or −1.</summary>
    public int HaloUnknown(int vertex, int lane) => tables.Unknowns(batch)[box.Slots[box.Inner + vertex] * Side + lane];

    /// <summary>Factors the eight boxes and returns their update, in the workspace. A slot with no unknown has a pivot of one.</summary>
    public double* Factor(SymmetricMatrix matrix, double* workspace, ref int dropped)
    {
        var values = new LaneValues(workspace, box.Inner);
        var inner = box.Slots.AsSpan(0, box.Inner);
        Gather(matrix.Diagonal, tables.Unknowns(batch), inner, 1, values.Diagonal);
        Gather(matrix.Floors, tables.Unknowns(batch), inner, 0.5, values.Floors);
        Gather(matrix.EdgeValues, tables.Edges(batch), box.EdgeSlots, 0, values.Edges);
        return box.Plan.Factor(kernels, values, values.Edges + box.EdgeSlots.Length * Side, factor, ref dropped);
    }

    /// <summary>Copies one lane of the update into tiles, with the halo's vertices in the given order.</summary>
    [MethodImpl(Hot.Loop)]
    public void Export(double* update, int lane, ReadOnlySpan<int> vertices, Tiles target)
    {
        nint order = box.Halo;
        update += lane;
        for (int i = 0; i < vertices.Length; i++)
        {
            double* row = target.Row(i), column = update + LaneFront.ColumnBase(order, vertices[i]) * Side;
            nint own = vertices[i];
            foreach (nint other in vertices[..(i + 1)])
            {
                *row = other >= own ? column[other * Side] : update[(LaneFront.ColumnBase(order, other) + own) * Side];
                row += Side;
            }
        }
    }

    /// <summary>Substitutes forward, and copies out what that adds to the unknowns of the halo.</summary>
    public void Forward(ReadOnlySpan<double> x, Span<double> halo)
    {
        Gather(x, tables.Unknowns(batch), box.Slots.AsSpan(0, box.Inner), 0, vector);
        var own = new Span<double>(vector + box.Inner * Side, box.Halo * Side);
        own.Clear();
        box.Plan.Forward(kernels, factor, vector);
        own.CopyTo(halo);
    }

    public void Backward(Span<double> x)
    {
        Gather(x, tables.Unknowns(batch), box.Slots.AsSpan(box.Inner), 0, vector + box.Inner * Side);
        box.Plan.Backward(kernels, factor, vector);
        Scatter(vector, tables.Unknowns(batch), box.Slots.AsSpan(0, box.Inner), x);
    }

    [MethodImpl(Hot.Loop)]
    private static void Gather(ReadOnlySpan<double> source, ReadOnlySpan<int> table, ReadOnlySpan<int> slots, double absent, double* target)
    {
        foreach (int slot in slots)
        {
            foreach (int index in table.Slice(slot * Side, Side))
                *target++ = (uint)index < (uint)source.Length ? source[index] : absent;
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Scatter(double* source, ReadOnlySpan<int> table, ReadOnlySpan<int> slots, Span<double> target)
    {
        foreach (int slot in slots)
        {
            foreach (int index in table.Slice(slot * Side, Side))
            {
                if ((uint)index < (uint)target.Length)
                    target[index] = *source;
                source++;
            }
        }
    }
}
