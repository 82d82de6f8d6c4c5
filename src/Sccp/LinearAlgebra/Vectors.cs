using System.Numerics;
using System.Runtime.InteropServices;

namespace Sccp.LinearAlgebra;

/// <summary>Vectorised operations on whole vectors. Where there are two, the first gives the length.</summary>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> left = Packed(a), right = Packed(b[..a.Length]);
        Vector<double> even = default, odd = default;
        for (int i = 0; i < left.Length; i++)
            (even, odd) = (odd, even + left[i] * right[i]);
        double sum = Vector.Sum(even + odd);
        for (int i = left.Length * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>The largest magnitude, or NaN if an entry is NaN.</summary>
    public static double MaxAbs(ReadOnlySpan<double> a)
    {
        // Magnitudes are ordered as their bits are, with NaN above them all.
        var packed = Packed(a);
        Vector<long> largest = default;
        foreach (var entries in packed)
            largest = Vector.Max(largest, Vector.AsVectorInt64(Vector.Abs(entries)));
        long bits = 0;
        for (int lane = 0; lane < Vector<long>.Count; lane++)
            bits = Math.Max(bits, largest[lane]);
        foreach (double entry in a[(packed.Length * Vector<double>.Count)..])
            bits = Math.Max(bits, BitConverter.DoubleToInt64Bits(Math.Abs(entry)));
        return BitConverter.Int64BitsToDouble(bits);
    }

    /// <summary>The most by which a magnitude passes what is allowed, over its scale. Zero if none does, and NaN if one is NaN.</summary>
    public static double MaxExcess(ReadOnlySpan<double> x, double allowed, ReadOnlySpan<double> scales)
    {
        ReadOnlySpan<Vector<double>> entries = Packed(x), sizes = Packed(scales);
        Vector<double> largest = default;
        for (int i = 0; i < entries.Length; i++)
            largest = Vector.Max(largest, (Vector.Abs(entries[i]) - new Vector<double>(allowed)) / sizes[i]);
        double most = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            most = Math.Max(most, largest[lane]);
        for (int i = entries.Length * Vector<double>.Count; i < x.Length; i++)
            most = Math.Max(most, (Math.Abs(x[i]) - allowed) / scales[i]);
        return most;
    }

    /// <summary>z = factor x y, entry by entry.</summary>
    public static void Multiply(double factor, ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> z)
    {
        ReadOnlySpan<Vector<double>> left = Packed(x), right = Packed(y);
        var target = Packed(z);
        for (int i = 0; i < left.Length; i++)
            target[i] = factor * left[i] * right[i];
        for (int i = left.Length * Vector<double>.Count; i < x.Length; i++)
            z[i] = factor * x[i] * y[i];
    }

    /// <summary>z += factor x y, entry by entry.</summary>
    public static void AddProduct(double factor, ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> z)
    {
        ReadOnlySpan<Vector<double>> left = Packed(x), right = Packed(y);
        var target = Packed(z);
        for (int i = 0; i < left.Length; i++)
            target[i] += factor * left[i] * right[i];
        for (int i = left.Length * Vector<double>.Count; i < x.Length; i++)
            z[i] += factor * x[i] * y[i];
    }

    /// <summary>z = factor x / y, entry by entry.</summary>
    public static void Divide(double factor, ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> z)
    {
        ReadOnlySpan<Vector<double>> left = Packed(x), right = Packed(y);
        var target = Packed(z);
        for (int i = 0; i < left.Length; i++)
            target[i] = factor * left[i] / right[i];
        for (int i = left.Length * Vector<double>.Count; i < x.Length; i++)
            z[i] = factor * x[i] / y[i];
    }

    /// <summary>x = 1 / (1 + x), entry by entry.</summary>
    public static void InvertOnePlus(Span<double> x)
    {
        var packed = Packed(x);
        foreach (ref var entries in packed)
            entries = Vector<double>.One / (Vector<double>.One + entries);
        foreach (ref double entry in x[(packed.Length * Vector<double>.Count)..])
            entry = 1 / (1 + entry);
    }

    /// <summary>y += factor x.</summary>
    public static void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y)
    {
        var source = Packed(x);
        var target = Packed(y[..x.Length]);
        for (int i = 0; i < source.Length; i++)
            target[i] += factor * source[i];
        for (int i = source.Length * Vector<double>.Count; i < x.Length; i++)
            y[i] += factor * x[i];
    }

    /// <summary>x *= factor.</summary>
    public static void Scale(double factor, Span<double> x)
    {
        var packed = Packed(x);
        foreach (ref var entries in packed)
            entries *= factor;
        foreach (ref double entry in x[(packed.Length * Vector<double>.Count)..])
            entry *= factor;
    }

    /// <summary>(x, y) = (cosine x − sine y, sine x + cosine y).</summary>
    public static void Rotate(double cosine, double sine, Span<double> x, Span<double> y)
    {
        Span<Vector<double>> left = Packed(x), right = Packed(y[..x.Length]);
        for (int i = 0; i < left.Length; i++)
            (left[i], right[i]) = (cosine * left[i] - sine * right[i], sine * left[i] + cosine * right[i]);
        for (int i = left.Length * Vector<double>.Count; i < x.Length; i++)
            (x[i], y[i]) = (cosine * x[i] - sine * y[i], sine * x[i] + cosine * y[i]);
    }

    private static ReadOnlySpan<Vector<double>> Packed(ReadOnlySpan<double> x) => MemoryMarshal.Cast<double, Vector<double>>(x);

    private static Span<Vector<double>> Packed(Span<double> x) => MemoryMarshal.Cast<double, Vector<double>>(x);
}
