using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sccp.LinearAlgebra;

/// <summary>An octet in four registers of Arm's Neon, or of SSE.</summary>
internal unsafe struct Octet128(Vector128<double> p, Vector128<double> q, Vector128<double> r, Vector128<double> s)
    : IOctet<Octet128>
{
    private Vector128<double> p = p, q = q, r = r, s = s;

    public static bool IsWide => false;

    [MethodImpl(Hot.Inline)]
    public static Octet128 operator +(Octet128 a, Octet128 b) => new(a.p + b.p, a.q + b.q, a.r + b.r, a.s + b.s);

    [MethodImpl(Hot.Inline)]
    public static Octet128 operator *(Octet128 a, Octet128 b) => new(a.p * b.p, a.q * b.q, a.r * b.r, a.s * b.s);

    [MethodImpl(Hot.Inline)]
    public static Octet128 operator /(Octet128 a, Octet128 b) => new(a.p / b.p, a.q / b.q, a.r / b.r, a.s / b.s);

    [MethodImpl(Hot.Inline)]
    public static Octet128 operator &(Octet128 a, Octet128 b) => new(a.p & b.p, a.q & b.q, a.r & b.r, a.s & b.s);

    [MethodImpl(Hot.Inline)]
    public static Octet128 Load(double* source) =>
        new(Vector128.Load(source), Vector128.Load(source + 2), Vector128.Load(source + 4), Vector128.Load(source + 6));

    [MethodImpl(Hot.Inline)]
    public static Octet128 Broadcast(double value) =>
        new(Vector128.Create(value), Vector128.Create(value), Vector128.Create(value), Vector128.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Octet128 AddProduct(Octet128 sum, Octet128 a, Octet128 b) => new(
        Vector128.MultiplyAddEstimate(a.p, b.p, sum.p),
        Vector128.MultiplyAddEstimate(a.q, b.q, sum.q),
        Vector128.MultiplyAddEstimate(a.r, b.r, sum.r),
        Vector128.MultiplyAddEstimate(a.s, b.s, sum.s));

    [MethodImpl(Hot.Inline)]
    public static void Accumulate(ref Octet128 sum, Octet128 a, double* factor)
    {
        var b = Vector128.Create(*factor);
        sum.p = Vector128.MultiplyAddEstimate(a.p, b, sum.p);
        sum.q = Vector128.MultiplyAddEstimate(a.q, b, sum.q);
        sum.r = Vector128.MultiplyAddEstimate(a.r, b, sum.r);
        sum.s = Vector128.MultiplyAddEstimate(a.s, b, sum.s);
    }

    [MethodImpl(Hot.Inline)]
    public static Octet128 SubtractProduct(Octet128 sum, Octet128 a, Octet128 b) => new(
        Vector128.MultiplyAddEstimate(-a.p, b.p, sum.p),
        Vector128.MultiplyAddEstimate(-a.q, b.q, sum.q),
        Vector128.MultiplyAddEstimate(-a.r, b.r, sum.r),
        Vector128.MultiplyAddEstimate(-a.s, b.s, sum.s));

    [MethodImpl(Hot.Inline)]
    public static Octet128 Exceeds(Octet128 a, Octet128 b) => new(
        Vector128.GreaterThan(a.p, b.p),
        Vector128.GreaterThan(a.q, b.q),
        Vector128.GreaterThan(a.r, b.r),
        Vector128.GreaterThan(a.s, b.s));

    [MethodImpl(Hot.Inline)]
    public static Octet128 Abs(Octet128 a) => new(Vector128.Abs(a.p), Vector128.Abs(a.q), Vector128.Abs(a.r), Vector128.Abs(a.s));

    [MethodImpl(Hot.Inline)]
    public static double Sum(Octet128 a) => Vector128.Sum(a.p + a.r + (a.q + a.s));

    [MethodImpl(Hot.Inline)]
    public static void Store(double* target, Octet128 a)
    {
        a.p.Store(target);
        a.q.Store(target + 2);
        a.r.Store(target + 4);
        a.s.Store(target + 6);
    }
}
