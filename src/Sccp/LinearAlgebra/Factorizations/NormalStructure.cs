namespace Sccp.LinearAlgebra;

/// <summary>
/// The pattern of the quasidefinite matrix S = Σ M diag(weights) M' + diag(diagonal) + extra entries, with one term for each panel.
/// </summary>
/// <param name="Size">The order of S.</param>
/// <param name="Panels">Each matrix M, with the place of its first row in S and of its first column among the weights.</param>
/// <param name="EntryRows">The row of each extra entry, which is also added at its mirror image. Places may repeat.</param>
/// <param name="EntryColumns">The column of each extra entry.</param>
/// <param name="Negative">Which unknowns have negative pivots.</param>
/// <param name="Stages">The stage of time of each unknown, from zero. Entries couple only equal or adjacent stages.</param>
internal sealed record NormalStructure(int Size, Panel[] Panels, int[] EntryRows, int[] EntryColumns, bool[] Negative, int[] Stages)
{
    /// <summary>
    /// The unknowns whose own diagonal is a poor pivot. They follow their neighbours where they can, and keep their own order.
    /// </summary>
    public bool[] Late { get; init; } = Negative;

    public bool HasPatternOf(NormalStructure other) =>
        Size == other.Size && Panels.AsSpan().SequenceEqual(other.Panels) && Stages.AsSpan().SequenceEqual(other.Stages)
        && EntryRows.AsSpan().SequenceEqual(other.EntryRows) && EntryColumns.AsSpan().SequenceEqual(other.EntryColumns)
        && Negative.AsSpan().SequenceEqual(other.Negative) && Late.AsSpan().SequenceEqual(other.Late);
}
