using Sccp.LinearAlgebra;

namespace Sccp.Conic.Duality;

/// <summary>A cone at its place in a program.</summary>
internal readonly record struct PlacedCone(Cone Cone, ColumnBlock Block, int Offset)
{
    public int FirstColumn => Block.FirstColumn + Offset;

    /// <summary>The rows of one of its columns, counted from the block's first.</summary>
    public ReadOnlySpan<int> RowsOf(int column) => Block.Pattern.Matrix.RowsOf(Offset + column);

    public ReadOnlySpan<double> ValuesOf(int column) => Block.Pattern.Matrix.ValuesOf(Offset + column);
}

/// <summary>A column that is no slack.</summary>
/// <param name="Cone">Its cone.</param>
/// <param name="Offset">Its place in that.</param>
/// <param name="Earlier">If it is an amount that adds to a stock, the number of the same variable in the stage before, or else −1.</param>
/// <param name="Later">The same, for the stage after.</param>
internal readonly record struct Variable(PlacedCone Cone, int Offset, int Earlier = -1, int Later = -1)
{
    public int Column => Cone.FirstColumn + Offset;

    /// <summary>Adds a multiple of its column to a vector, and returns the rows that it spans.</summary>
    public Interval AddTo(double factor, double[] vector)
    {
        ReadOnlySpan<int> rows = Cone.RowsOf(Offset);
        ReadOnlySpan<double> values = Cone.ValuesOf(Offset);
        for (int k = 0; k < rows.Length; k++)
            vector[Cone.Block.FirstRow + rows[k]] += factor * values[k];
        return rows.IsEmpty ? default : new(Cone.Block.FirstRow + rows[0], Cone.Block.FirstRow + rows[^1] + 1);
    }
}
