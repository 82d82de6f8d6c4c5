using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sccp.LinearAlgebra;

/// <summary>An octet in two registers of AVX2.</summary>
internal unsafe struct Octet256(Vector256<double> low, Vector256<double> high) : IOctet<Octet256>
{
    private Vector256<double> low = low, high = high;

    public static bool IsWide => false;

    [MethodImpl(Hot.Inline)]
    public static Octet256 operator +(Octet256 a, Octet256 b) => new(a.low + b.low, a.high + b.high);

    [MethodImpl(Hot.Inline)]
    public static Octet256 operator *(Octet256 a, Octet256 b) => new(a.low * b.low, a.high * b.high);

    [MethodImpl(Hot.Inline)]
    public static Octet256 operator /(Octet256 a, Octet256 b) => new(a.low / b.low, a.high / b.high);

    [MethodImpl(Hot.Inline)]
    public static Octet256 operator &(Octet256 a, Octet256 b) => new(a.low & b.low, a.high & b.high);

    [MethodImpl(Hot.Inline)]
    public static Octet256 Load(double* source) => new(Vector256.Load(source), Vector256.Load(source + 4));

    [MethodImpl(Hot.Inline)]
    public static Octet256 Broadcast(double value) => new(Vector256.Create(value), Vector256.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Octet256 AddProduct(Octet256 sum, Octet256 a, Octet256 b) =>
        new(Vector256.MultiplyAddEstimate(a.low, b.low, sum.low), Vector256.MultiplyAddEstimate(a.high, b.high, sum.high));

    [MethodImpl(Hot.Inline)]
    public static void Accumulate(ref Octet256 sum, Octet256 a, double* factor)
    {
        var b = Vector256.Create(*factor);
        sum.low = Vector256.MultiplyAddEstimate(a.low, b, sum.low);
        sum.high = Vector256.MultiplyAddEstimate(a.high, b, sum.high);
    }

    [MethodImpl(Hot.Inline)]
    public static Octet256 SubtractProduct(Octet256 sum, Octet256 a, Octet256 b) =>
        new(Vector256.MultiplyAddEstimate(-a.low, b.low, sum.low), Vector256.MultiplyAddEstimate(-a.high, b.high, sum.high));

    [MethodImpl(Hot.Inline)]
    public static Octet256 Exceeds(Octet256 a, Octet256 b) =>
        new(Vector256.GreaterThan(a.low, b.low), Vector256.GreaterThan(a.high, b.high));

    [MethodImpl(Hot.Inline)]
    public static Octet256 Abs(Octet256 a) => new(Vector256.Abs(a.low), Vector256.Abs(a.high));

    [MethodImpl(Hot.Inline)]
    public static double Sum(Octet256 a)
    {
        var halves = a.low + a.high;
        return Vector128.Sum(halves.GetLower() + halves.GetUpper());
    }

    [MethodImpl(Hot.Inline)]
    public static void Store(double* target, Octet256 a)
    {
        a.low.Store(target);
        a.high.Store(target + 4);
    }
}
