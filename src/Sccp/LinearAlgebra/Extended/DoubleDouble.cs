using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// A number of about 32 digits, held as the sum of two doubles (Dekker 1971). Each operation errs by about 1e-32 of its operands.
/// </summary>
/// <param name="High">The nearest double.</param>
/// <param name="Low">What that leaves over.</param>
internal readonly record struct DoubleDouble(double High, double Low)
{
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    [MethodImpl(Hot.Inline)]
    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    [MethodImpl(Hot.Inline)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        double sum = a.High + b.High;
        double fromB = sum - a.High;
        double lost = (a.High - (sum - fromB)) + (b.High - fromB);
        return Normalized(sum, lost + (a.Low + b.Low));
    }

    [MethodImpl(Hot.Inline)]
    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    /// <summary>The product is left unnormalised, since it nearly always goes into a sum.</summary>
    [MethodImpl(Hot.Inline)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble leading = Product(a.High, b.High);
        return new(leading.High, leading.Low + (a.High * b.Low + a.Low * b.High));
    }

    [MethodImpl(Hot.Inline)]
    public static DoubleDouble operator *(DoubleDouble a, double b)
    {
        DoubleDouble leading = Product(a.High, b);
        return new(leading.High, leading.Low + a.Low * b);
    }

    /// <summary>The exact product of two doubles.</summary>
    [MethodImpl(Hot.Inline)]
    public static DoubleDouble Product(double a, double b)
    {
        double rounded = a * b;
        return new(rounded, Math.FusedMultiplyAdd(a, b, -rounded));
    }

    /// <summary>The reciprocal, by one step of Newton's method from that of the high part.</summary>
    public DoubleDouble Reciprocal()
    {
        double guess = 1 / High;
        return Normalized(guess, (1 - this * guess).High * guess);
    }

    [MethodImpl(Hot.Inline)]
    private static DoubleDouble Normalized(double large, double small)
    {
        double high = large + small;
        return new(high, small - (high - large));
    }
}
