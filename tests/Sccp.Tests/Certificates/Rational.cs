using System.Numerics;

namespace Sccp.Tests.Certificates;

/// <summary>A fraction in exact arithmetic, with a positive denominator. Every double is one.</summary>
internal readonly record struct Rational(BigInteger Numerator, BigInteger Denominator) : IComparable<Rational>
{
    public static implicit operator Rational(double value)
    {
        int shift = value == 0 ? 0 : 52 - Math.ILogB(value);
        var digits = new BigInteger(Math.ScaleB(value, shift));
        return shift >= 0 ? new(digits, BigInteger.One << shift) : new(digits << -shift, 1);
    }

    public static Rational operator +(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    public static Rational operator *(Rational a, Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) =>
        new(b.Numerator.Sign * a.Numerator * b.Denominator, a.Denominator * BigInteger.Abs(b.Numerator));

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public bool IsAtMost(Rational other) => CompareTo(other) <= 0;
}
