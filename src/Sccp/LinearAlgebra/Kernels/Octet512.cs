using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sccp.LinearAlgebra;

/// <summary>An octet in one register of AVX-512.</summary>
internal unsafe struct Octet512(Vector512<double> all) : IOctet<Octet512>
{
    private Vector512<double> all = all;

    public static bool IsWide => true;

    [MethodImpl(Hot.Inline)]
    public static Octet512 operator +(Octet512 a, Octet512 b) => new(a.all + b.all);

    [MethodImpl(Hot.Inline)]
    public static Octet512 operator *(Octet512 a, Octet512 b) => new(a.all * b.all);

    [MethodImpl(Hot.Inline)]
    public static Octet512 operator /(Octet512 a, Octet512 b) => new(a.all / b.all);

    [MethodImpl(Hot.Inline)]
    public static Octet512 operator &(Octet512 a, Octet512 b) => new(a.all & b.all);

    [MethodImpl(Hot.Inline)]
    public static Octet512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Hot.Inline)]
    public static Octet512 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(Hot.Inline)]
    public static Octet512 AddProduct(Octet512 sum, Octet512 a, Octet512 b) => new(Vector512.MultiplyAddEstimate(a.all, b.all, sum.all));

    [MethodImpl(Hot.Inline)]
    public static void Accumulate(ref Octet512 sum, Octet512 a, double* factor) =>
        sum.all = Vector512.MultiplyAddEstimate(a.all, Vector512.Create(*factor), sum.all);

    [MethodImpl(Hot.Inline)]
    public static Octet512 SubtractProduct(Octet512 sum, Octet512 a, Octet512 b) =>
        new(Vector512.MultiplyAddEstimate(-a.all, b.all, sum.all));

    [MethodImpl(Hot.Inline)]
    public static Octet512 Exceeds(Octet512 a, Octet512 b) => new(Vector512.GreaterThan(a.all, b.all));

    [MethodImpl(Hot.Inline)]
    public static Octet512 Abs(Octet512 a) => new(Vector512.Abs(a.all));

    [MethodImpl(Hot.Inline)]
    public static double Sum(Octet512 a) => Octet256.Sum(new(a.all.GetLower(), a.all.GetUpper()));

    [MethodImpl(Hot.Inline)]
    public static void Store(double* target, Octet512 a) => a.all.Store(target);
}
