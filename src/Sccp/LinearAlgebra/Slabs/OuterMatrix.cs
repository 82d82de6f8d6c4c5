using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>
/// What is left of a matrix once the lanes have eliminated their boxes: the separators, with a clique for each box's update.
/// </summary>
internal sealed class OuterMatrix
{
    private readonly SymmetricMatrix whole;
    private readonly SlabTables tables;
    private readonly int[] edges;
    private readonly NativeArray<int> outerOf;

    public OuterMatrix(SymmetricMatrix whole, SlabTables tables, PlannedBox[] boxes, LaneTask[] tasks, Arena arena)
    {
        this.whole = whole;
        this.tables = tables;
        outerOf = arena.Absent(whole.Size);
        bool[] innerSlots = new bool[tables.Slots], innerEdgeSlots = new bool[tables.Edges(0).Length / Side];
        innerSlots.AsSpan(0, tables.Slot(0, 0)).Fill(true);
        foreach (var box in boxes)
        {
            foreach (int slot in box.Slots.AsSpan(0, box.Inner))
                innerSlots[slot] = true;
            foreach (int slot in box.EdgeSlots)
                innerEdgeSlots[slot] = true;
        }
        List<int> unknowns = [], outerEdges = [];
        for (int batch = 0; batch < tables.Batches; batch++)
        {
            Collect(tables.Unknowns(batch), innerSlots, unknowns);
            Collect(tables.Edges(batch), innerEdgeSlots, outerEdges);
        }
        Unknowns = [.. unknowns];
        edges = [.. outerEdges];
        bool[] late = new bool[Unknowns.Length];
        for (int i = 0; i < Unknowns.Length; i++)
        {
            outerOf[Unknowns[i]] = i;
            late[i] = whole.Late[Unknowns[i]];
        }

        Matrix = new(late, edges.Length, ListCliques(tasks), arena);
        for (int k = 0; k < edges.Length; k++)
        {
            Matrix.Rows[k] = outerOf[whole.Rows[edges[k]]];
            Matrix.Columns[k] = outerOf[whole.Columns[edges[k]]];
        }
    }

    public SymmetricMatrix Matrix { get; }

    /// <summary>The number in the whole matrix of each unknown.</summary>
    public int[] Unknowns { get; }

    /// <summary>For each clique, the vertex of its box's halo that each member is.</summary>
    public List<int[]> CliqueVertices { get; } = [];

    /// <summary>The unknowns grouped by the separators of a dissection.</summary>
    public Lists Groups(BoxDissection dissection)
    {
        List<int> starts = [0], items = [];
        dissection.Visit((places, stages) =>
        {
            for (int stage = stages.Start; stage < stages.End; stage++)
            {
                foreach (int place in places)
                {
                    if (tables.UnknownAt(place, stage) is >= 0 and int unknown && outerOf[unknown] >= 0)
                        items.Add(outerOf[unknown]);
                }
            }
            if (items.Count > starts[^1])
                starts.Add(items.Count);
        });
        return new([.. starts], [.. items]);
    }

    /// <summary>Takes all values but the cliques' from the whole matrix.</summary>
    public void Refresh()
    {
        Indices.Gather(whole.Diagonal, Unknowns, Matrix.Diagonal);
        Indices.Gather(whole.Floors, Unknowns, Matrix.Floors);
        Indices.Gather(whole.EdgeValues, edges, Matrix.EdgeValues);
    }

    private static void Collect(ReadOnlySpan<int> table, bool[] skipped, List<int> found)
    {
        for (int slot = 0; slot < skipped.Length; slot++)
        {
            foreach (int index in skipped[slot] ? [] : table.Slice(slot * Side, Side))
            {
                if (index >= 0)
                    found.Add(index);
            }
        }
    }

    private int[][] ListCliques(LaneTask[] tasks)
    {
        List<int[]> cliques = [];
        List<int> members = [], vertices = [];
        foreach (var task in tasks)
        {
            for (int lane = 0; lane < Side; lane++)
            {
                members.Clear();
                vertices.Clear();
                for (int vertex = 0; vertex < task.Box.Halo; vertex++)
                {
                    if (task.HaloUnknown(vertex, lane) is not (>= 0 and int unknown))
                        continue;
                    members.Add(outerOf[unknown]);
                    vertices.Add(vertex);
                }
                if (members.Count == 0)
                    continue;
                task.Cliques[lane] = cliques.Count;
                cliques.Add([.. members]);
                CliqueVertices.Add([.. vertices]);
            }
        }
        return [.. cliques];
    }
}
