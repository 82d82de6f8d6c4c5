using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>A vector that is a whole array, or a part of one that a <see cref="Workspace"/> has lent.</summary>
internal readonly struct LongVector(double[] array, int start, int length)
{
    public int Length => length;

    public Span<double> Span
    {
        [MethodImpl(Hot.Inline)]
        get => new(array, start, length);
    }

    public Memory<double> Memory => new(array, start, length);

    public ref double this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get => ref Span[index];
    }

    public static implicit operator LongVector(double[] array) => new(array, 0, array.Length);

    public static implicit operator Span<double>(LongVector vector) => vector.Span;

    public static implicit operator ReadOnlySpan<double>(LongVector vector) => vector.Span;

    public LongVector Slice(int first, int count) => new(array, start + first, Span.Slice(first, count).Length);
}
