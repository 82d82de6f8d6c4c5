using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;

namespace Sccp.Conic.Narrow;

/// <summary>
/// One number from each of several stages. Four vectors hide the latency of a recurrence, and share the cost of reading the
/// pattern that all stages have in common.
/// </summary>
internal struct Lanes
{
    public const int Vectors = 4;

    private Vector<double> first, second, third, fourth;

    [MethodImpl(Hot.Inline)]
    public Lanes(double value) => first = second = third = fourth = new(value);

    [MethodImpl(Hot.Inline)]
    private Lanes(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d)
    {
        first = a;
        second = b;
        third = c;
        fourth = d;
    }

    public static int Count => Vectors * Vector<double>.Count;

    public double this[int lane]
    {
        [MethodImpl(Hot.Inline)]
        get => Unsafe.Add(ref Unsafe.As<Lanes, double>(ref this), lane);
        [MethodImpl(Hot.Inline)]
        set => Unsafe.Add(ref Unsafe.As<Lanes, double>(ref this), lane) = value;
    }

    [MethodImpl(Hot.Inline)]
    public static Lanes operator +(in Lanes a, in Lanes b) =>
        new(a.first + b.first, a.second + b.second, a.third + b.third, a.fourth + b.fourth);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator -(in Lanes a, in Lanes b) =>
        new(a.first - b.first, a.second - b.second, a.third - b.third, a.fourth - b.fourth);

    [MethodImpl(Hot.Inline)]
    public static Lanes operator *(in Lanes a, in Lanes b) =>
        new(a.first * b.first, a.second * b.second, a.third * b.third, a.fourth * b.fourth);

    /// <summary>1 / (max(this, 0) + shift).</summary>
    [MethodImpl(Hot.Inline)]
    public readonly Lanes Inverse(Vector<double> shift)
    {
        return new(Of(first, shift), Of(second, shift), Of(third, shift), Of(fourth, shift));

        [MethodImpl(Hot.Inline)]
        static Vector<double> Of(Vector<double> v, Vector<double> shift) => Vector<double>.One / (Vector.MaxNative(v, default) + shift);
    }

    [MethodImpl(Hot.Inline)]
    public readonly Lanes Clamp(Vector<double> least, in Lanes most) => new(
        Vector.ClampNative(first, least, most.first), Vector.ClampNative(second, least, most.second),
        Vector.ClampNative(third, least, most.third), Vector.ClampNative(fourth, least, most.fourth));

    public readonly double Sum() => Vector.Sum(first + second + third + fourth);
}

internal static unsafe class LaneMemory
{
    /// <summary>Zeroed lanes that last as long as an arena.</summary>
    public static Lanes* Lanes(this Arena arena, long count)
    {
        double* start = arena.Take(count * Narrow.Lanes.Count);
        NativeMemory.Clear(start, (nuint)(count * sizeof(Lanes)));
        return (Lanes*)start;
    }
}
