namespace Sccp.LinearAlgebra;

/// <summary>
/// The graph of one region over one slab, which is the same in every slab. Its inner vertices are eliminated in lanes. The others, its
/// halo, lie on separators: the places around the region, and the timed places of the slab's last stage and of the stage before it.
/// </summary>
internal sealed class LaneBox
{
    /// <param name="region">The region.</param>
    /// <param name="pattern">The pattern of a stage.</param>
    /// <param name="links">The links with an end in the region.</param>
    /// <param name="tables">The slabs.</param>
    /// <param name="vertexAt">Workspace with −1 for each slot, which is left as it was found.</param>
    public LaneBox(Region region, StagePattern pattern, ReadOnlySpan<int> links, SlabTables tables, int[] vertexAt)
    {
        List<int> slots = [], rows = [], columns = [], edgeSlots = [];
        for (int step = 0; step < tables.Length; step++)
        {
            foreach (int place in region.Places)
            {
                if (step < tables.Length - 1 || !(pattern.Timed[place] || pattern.Late[place]))
                    VertexAt(tables.Slot(place, step));
            }
        }
        Inner = slots.Count;
        for (int step = 0; step < tables.Length; step++)
        {
            foreach (int link in links)
            {
                var (from, to, crosses) = pattern.Links[link];
                int a = tables.Slot(from, crosses ? step - 1 : step), b = tables.Slot(to, step);
                if ((uint)vertexAt[a] >= Inner && (uint)vertexAt[b] >= Inner)
                    continue;
                rows.Add(VertexAt(a));
                columns.Add(VertexAt(b));
                edgeSlots.Add(tables.EdgeSlot(link, step));
            }
        }
        Slots = [.. slots];
        Rows = [.. rows];
        Columns = [.. columns];
        EdgeSlots = [.. edgeSlots];
        Late = Array.ConvertAll(Slots, slot => pattern.Late[slot % pattern.Places]);
        foreach (int slot in Slots)
            vertexAt[slot] = -1;

        int VertexAt(int slot)
        {
            if (vertexAt[slot] < 0)
            {
                vertexAt[slot] = slots.Count;
                slots.Add(slot);
            }
            return vertexAt[slot];
        }
    }

    /// <summary>The number of inner vertices, which come first.</summary>
    public int Inner { get; }

    /// <summary>The slot of each vertex in <see cref="SlabTables"/>.</summary>
    public int[] Slots { get; }

    public bool[] Late { get; }

    public int[] Rows { get; }

    public int[] Columns { get; }

    public int[] EdgeSlots { get; }

    /// <summary>Whether one <see cref="LanePlan"/> serves both boxes.</summary>
    public bool HasShapeOf(LaneBox other) => Inner == other.Inner && Late.AsSpan().SequenceEqual(other.Late)
        && Rows.AsSpan().SequenceEqual(other.Rows) && Columns.AsSpan().SequenceEqual(other.Columns);
}
