using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Conic.Duality;

/// <summary>
/// Gathers the columns of a dual into blocks, one for each block of the program that they come from, with its two natural sizes
/// exchanged. Blocks that are alike share a pattern.
/// </summary>
internal sealed class BlockWriter
{
    /// <summary>A pattern recurs from stage to stage, so it is sought only among the last few blocks.</summary>
    private const int Recent = 4;

    private readonly List<ColumnBlock> blocks = [];
    private readonly List<Cone> cones = [];
    private readonly List<int> starts = [0], rows = [];
    private readonly List<double> values = [];
    private ColumnBlock origin;
    private int width;

    /// <summary>Begins a cone, whose columns are to follow.</summary>
    public void Begin(Cone cone, ColumnBlock from)
    {
        if (from != origin)
            EndBlock();
        origin = from;
        ConeLists.Append(cones, cone);
    }

    public void AddColumn(ReadOnlySpan<int> risingRows, ReadOnlySpan<double> entries)
    {
        rows.AddRange(risingRows);
        values.AddRange(entries);
        starts.Add(rows.Count);
    }

    public ColumnBlock[] ToArray()
    {
        EndBlock();
        return [.. blocks];
    }

    private static bool AreAlike(ColumnPattern a, ColumnPattern b) =>
        a.Cones.AsSpan().SequenceEqual(b.Cones) && a.Matrix.Starts.AsSpan().SequenceEqual(b.Matrix.Starts)
        && a.Matrix.Indices.AsSpan().SequenceEqual(b.Matrix.Indices) && a.Matrix.Values.AsSpan().SequenceEqual(b.Matrix.Values);

    private void EndBlock()
    {
        if (cones.Count == 0)
            return;
        (int first, int end) = rows.Count == 0 ? (0, 0) : (rows.Min(), rows.Max() + 1);
        int[] indices = [.. rows];
        Indices.Shift(indices, -first, indices);
        var pattern = new ColumnPattern(new(end - first, starts.Count - 1, [.. starts], indices, [.. values]), [.. cones]);
        pattern = blocks.TakeLast(Recent).Select(block => block.Pattern).FirstOrDefault(known => AreAlike(known, pattern), pattern);
        blocks.Add(new(pattern, first, width, origin.DualScale, origin.PrimalScale));
        width += pattern.Matrix.Columns;
        cones.Clear();
        rows.Clear();
        values.Clear();
        starts.RemoveRange(1, starts.Count - 1);
    }
}
