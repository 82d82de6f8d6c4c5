using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic.Newton;

/// <summary>
/// The free variables of a program. Their scaling would be infinite and their dz zero. They get a large weight instead, and the dz
/// that this leaves, dx over the weight, is an error for refinement to remove.
/// </summary>
internal sealed class FreeColumns
{
    private readonly (int Column, double DualScale)[] columns;

    public FreeColumns(ConicProgram program) => columns =
    [
        .. program.ColumnsOf(cone => cone.Kind == ConeKind.Free)
            .SelectMany(run => Enumerable.Range(run.First, run.Count).Select(column => (column, run.Block.DualScale))),
    ];

    public int Count => columns.Length;

    /// <summary>The natural size of the terms in a free column's dual equation.</summary>
    public double DualScale(int index) => columns[index].DualScale;

    /// <summary>
    /// Sets their part of the scaling. A free variable weighs at least as much as one that is far from its bound, x² / μ. That holds
    /// on a short interval too, where an amount can be as large as any if the rate wants to be an impulse.
    /// </summary>
    public void SetWeights(Iterate point, double mu, bool isExtended, Span<double> scaling)
    {
        foreach ((int j, double dualScale) in columns)
        {
            double size = Math.Abs(point.X[j]) + 1;
            double ofBounded = mu > 0 ? size * size / mu : 0;
            scaling[j] = isExtended
                ? Math.Max(Factoring.ExtendedFreeWeight / dualScale, Factoring.ExtendedFreeLead * ofBounded)
                : Math.Max(Factoring.FreeWeight, ofBounded);
        }
    }

    /// <summary>Zeroes their entries of a vector.</summary>
    public void Clear(Span<double> vector)
    {
        foreach ((int j, _) in columns)
            vector[j] = 0;
    }

    /// <summary>Moves their entries out of a vector, and leaves zeros.</summary>
    public void MoveOut(Span<double> vector, Span<double> entries)
    {
        for (int k = 0; k < columns.Length; k++)
            entries[k] = vector[columns[k].Column];
        Clear(vector);
    }

    /// <summary>Sets their entries of a vector to a multiple of the given ones.</summary>
    public void Spread(double factor, ReadOnlySpan<double> entries, Span<double> vector)
    {
        for (int k = 0; k < columns.Length; k++)
            vector[columns[k].Column] = factor * entries[k];
    }
}
