using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>
/// Time cut into slabs of equal length, in batches of eight, one slab to a lane. For each batch, the tables give the unknown at each
/// slot and the edge on each link, lane by lane, or −1 where a stage has none. A slab's steps run from −1, the last stage of the slab
/// before it, to its length less one.
/// </summary>
internal sealed class SlabTables
{
    private readonly StagePattern pattern;
    private readonly NativeArray<int> unknowns, edges;

    public SlabTables(SymmetricMatrix matrix, int[] stages, StagePattern pattern, int length, Arena arena)
    {
        this.pattern = pattern;
        Length = length;
        Batches = Count((pattern.StageCount + length - 1) / length);
        unknowns = arena.Absent((long)Batches * Slots * Side);
        edges = arena.Absent((long)Batches * length * pattern.Links.Length * Side);

        int[] unknownBase = new int[pattern.StageCount], edgeBase = new int[pattern.StageCount], nextBase = new int[pattern.StageCount];
        for (int stage = 0; stage < pattern.StageCount; stage++)
        {
            var (slab, step) = Math.DivRem(stage, length);
            unknownBase[stage] = UnknownIndex(slab, Slot(0, step));
            nextBase[stage] = step == length - 1 && slab + 1 < Batches * Side ? UnknownIndex(slab + 1, Slot(0, -1)) : unknownBase[stage];
            edgeBase[stage] = (slab / Side * length * pattern.Links.Length + EdgeSlot(0, step)) * Side + slab % Side;
        }
        for (int i = 0; i < matrix.Size; i++)
            unknowns[unknownBase[stages[i]] + pattern.PlaceOf[i] * Side] = unknowns[nextBase[stages[i]] + pattern.PlaceOf[i] * Side] = i;
        for (int k = 0; k < pattern.LinkOf.Length; k++)
        {
            if (pattern.LinkOf[k] < 0)
                continue;
            ref int edge = ref edges[edgeBase[Math.Max(stages[matrix.Rows[k]], stages[matrix.Columns[k]])] + pattern.LinkOf[k] * Side];
            if (edge < 0)
                edge = k;
            else
                Repeats.Add((edge, k));
        }
    }

    /// <summary>The stages in a slab.</summary>
    public int Length { get; }

    public int Batches { get; }

    public int Slots => (Length + 1) * pattern.Places;

    /// <summary>Edges that join the same unknowns as an earlier one. The tables name only the first.</summary>
    public List<(int First, int Repeat)> Repeats { get; } = [];

    public int Slot(int place, int step) => (step + 1) * pattern.Places + place;

    /// <summary>The slot of a link whose later end is at a step.</summary>
    public int EdgeSlot(int link, int step) => step * pattern.Links.Length + link;

    public ReadOnlySpan<int> Unknowns(int batch) => unknowns.Span.Slice(batch * Slots * Side, Slots * Side);

    public ReadOnlySpan<int> Edges(int batch) => edges.Span.Slice(batch * (edges.Length / Batches), edges.Length / Batches);

    public int UnknownAt(int place, int stage) => unknowns[UnknownIndex(stage / Length, Slot(place, stage % Length))];

    private int UnknownIndex(int slab, int slot) => (slab / Side * Slots + slot) * Side + slab % Side;
}
