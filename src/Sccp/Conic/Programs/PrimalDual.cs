namespace Sccp.Conic;

/// <summary>A number for the side of x, and one for the side of y and z: step lengths, residuals or tolerances.</summary>
internal readonly record struct PrimalDual(double Primal, double Dual)
{
    public PrimalDual(double both)
        : this(both, both)
    {
    }

    public double Least => Math.Min(Primal, Dual);

    public static PrimalDual operator *(double factor, PrimalDual pair) => new(factor * pair.Primal, factor * pair.Dual);

    public static PrimalDual Min(PrimalDual a, PrimalDual b) => new(Math.Min(a.Primal, b.Primal), Math.Min(a.Dual, b.Dual));
}
