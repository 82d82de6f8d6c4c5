namespace Sccp.Certificates;

/// <summary>
/// The size of a problem's amounts, or of its costs, taken so that no big number raises it. Floors and estimates come from here.
/// </summary>
/// <param name="Smallest">The least datum that is not zero, or +∞.</param>
/// <param name="Ordinary">The greatest datum that is not big, or 0.</param>
/// <param name="Largest">The greatest datum, or 0.</param>
internal readonly record struct DataScale(double Smallest, double Ordinary, double Largest)
{
    /// <summary>A number from this size on may stand for an endless source, for no limit, or for a penalty.</summary>
    public const double Big = 1e6;

    /// <summary>The floor, as a share of the most that a trajectory moves.</summary>
    public const double FloorShare = 1e-3;

    /// <summary>How many times the unit a datum can be, and still be taken as typical.</summary>
    private const double TypicalSpan = 100;

    public static DataScale Empty => new(double.PositiveInfinity, 0, 0);

    /// <summary>The least datum, or 1 if all are big.</summary>
    public double Least => Ordinary > 0 ? Smallest : 1;

    /// <summary>A typical datum: the greatest ordinary one, but at most 100 units; or 1 if all are big.</summary>
    public double Typical => Ordinary > 0 ? Math.Min(Ordinary, TypicalSpan * Unit) : 1;

    /// <summary>The most that untouched stock counts for among a row's terms.</summary>
    public double StockCap => Ordinary > 0 ? Typical : Unit;

    /// <summary>1, unless every datum is larger.</summary>
    private double Unit => Largest > 0 ? Math.Max(1, Smallest) : 1;

    public DataScale With(double datum) => datum is > 0 and < double.PositiveInfinity
        ? new(Math.Min(Smallest, datum), datum < Big ? Math.Max(Ordinary, datum) : Ordinary, Math.Max(Largest, datum))
        : this;

    /// <summary>The least that a row's terms count for, given the most that the trajectory moves through any.</summary>
    public double Floor(double moved) => Math.Min(FloorShare * Math.Clamp(moved, Least, Ordinary > 0 ? Ordinary : double.MaxValue), Unit);
}
