using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// The layout of a front in lanes: a lower triangle of octets, packed column after column. Its first columns become the factor, and
/// the others are the update, in the same layout.
/// </summary>
internal static class LaneFront
{
    /// <summary>Entry (row, column) is octet number ColumnBase + row.</summary>
    [MethodImpl(Hot.Inline)]
    public static nint ColumnBase(nint order, nint column) => column * (2 * order - column - 1) >> 1;

    /// <summary>The octets in the first columns.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Length(int order, int columns) => (int)ColumnBase(order, columns) + columns;

    /// <summary>Cycles for one lane of a front, as <see cref="FrontTree.CostOf(double, double)"/> counts them for tiles.</summary>
    public static double CostOf(double pivots, double boundary)
    {
        double order = pivots + boundary, spill = 1 + order * order / (160 * 160);
        double arithmetic = 0.35 * Front.Work(pivots, boundary) + 1.8 * order * order + order * (25 + 3 * pivots);
        return (150 + 100 * pivots + spill * arithmetic + 25 * pivots * (pivots / 2 + boundary)) / Tiles.Side;
    }
}
