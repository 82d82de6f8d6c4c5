using System.Globalization;

namespace Sccp;

/// <summary>The kinds of convex cone.</summary>
public enum ConeKind
{
    /// <summary>v = 0.</summary>
    Zero,

    /// <summary>Any v.</summary>
    Free,

    /// <summary>v ≥ 0.</summary>
    Nonnegative,

    /// <summary>v0 ≥ ‖(v1, …)‖.</summary>
    SecondOrder,

    /// <summary>2 v0 v1 ≥ ‖(v2, …)‖², with v0, v1 ≥ 0.</summary>
    RotatedSecondOrder,

    /// <summary>A positive semidefinite matrix: its lower triangle by column, with entries off the diagonal times √2.</summary>
    Semidefinite,

    /// <summary>The closure of v1 exp(v0 / v1) ≤ v2, v1 > 0.</summary>
    Exponential,

    /// <summary>The dual of the exponential cone.</summary>
    DualExponential,

    /// <summary>v0^e v1^(1−e) ≥ |v2|, with v0, v1 ≥ 0.</summary>
    Power,

    /// <summary>The dual of the power cone.</summary>
    DualPower,
}

/// <summary>One block of a product of cones.</summary>
public readonly record struct Cone
{
    private const int LargestOrder = 46340;

    private Cone(ConeKind kind, int size, double exponent = 0)
    {
        Kind = kind;
        Size = size;
        Exponent = exponent;
    }

    /// <summary>The exponential cone.</summary>
    public static Cone Exponential => new(ConeKind.Exponential, 3);

    /// <summary>The dual of the exponential cone.</summary>
    public static Cone DualExponential => new(ConeKind.DualExponential, 3);

    /// <summary>The kind of cone.</summary>
    public ConeKind Kind { get; }

    /// <summary>The number of rows that the block covers.</summary>
    public int Size { get; }

    /// <summary>The exponent of a power cone or its dual, and otherwise 0.</summary>
    public double Exponent { get; }

    /// <summary>The order of a semidefinite cone's matrix, and otherwise 0.</summary>
    public int Order => Kind == ConeKind.Semidefinite ? (int)Math.Sqrt(2.0 * Size) : 0;

    /// <summary>Whether the block is zero, free or nonnegative, so that each row stands alone.</summary>
    public bool IsLinear => Kind <= ConeKind.Nonnegative;

    /// <summary>Rows that equal zero.</summary>
    public static Cone Zero(int size) => new(ConeKind.Zero, AtLeast(0, size));

    /// <summary>Rows that take any value.</summary>
    public static Cone Free(int size) => new(ConeKind.Free, AtLeast(0, size));

    /// <summary>Rows that are at least zero.</summary>
    public static Cone Nonnegative(int size) => new(ConeKind.Nonnegative, AtLeast(0, size));

    /// <summary>A second-order cone of <paramref name="size"/> rows, the head included.</summary>
    public static Cone SecondOrder(int size) => new(ConeKind.SecondOrder, AtLeast(1, size));

    /// <summary>A rotated second-order cone of <paramref name="size"/> rows, both heads included.</summary>
    public static Cone RotatedSecondOrder(int size) => new(ConeKind.RotatedSecondOrder, AtLeast(2, size));

    /// <summary>The positive semidefinite matrices of an order n, in n(n+1)/2 rows.</summary>
    public static Cone Semidefinite(int order)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, LargestOrder);
        return new(ConeKind.Semidefinite, order * (order + 1) / 2);
    }

    /// <summary>The power cone, with an exponent strictly between 0 and 1.</summary>
    public static Cone Power(double exponent) => new(ConeKind.Power, 3, Fraction(exponent));

    /// <summary>The dual of the power cone, with an exponent strictly between 0 and 1.</summary>
    public static Cone DualPower(double exponent) => new(ConeKind.DualPower, 3, Fraction(exponent));

    /// <summary>The dual cone.</summary>
    public Cone Dual() => new(
        Kind switch
        {
            ConeKind.Zero => ConeKind.Free,
            ConeKind.Free => ConeKind.Zero,
            ConeKind.Exponential => ConeKind.DualExponential,
            ConeKind.DualExponential => ConeKind.Exponential,
            ConeKind.Power => ConeKind.DualPower,
            ConeKind.DualPower => ConeKind.Power,
            _ => Kind,
        },
        Size,
        Exponent);

    /// <inheritdoc/>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Kind}({(Exponent > 0 ? Exponent : Order > 0 ? Order : Size)})");

    private static int AtLeast(int least, int size)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, least);
        return size;
    }

    private static double Fraction(double exponent) => exponent is > 0 and < 1
        ? exponent
        : throw new ArgumentOutOfRangeException(nameof(exponent), exponent, "The exponent must lie strictly between 0 and 1.");
}
