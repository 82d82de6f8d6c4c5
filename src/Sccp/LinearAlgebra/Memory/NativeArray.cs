using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>An array that lives in an <see cref="Arena"/>, and no longer than it.</summary>
internal readonly unsafe struct NativeArray<T>(T* start, int length) where T : unmanaged
{
    public int Length => length;

    public Span<T> Span
    {
        [MethodImpl(Hot.Inline)]
        get => new(start, length);
    }

    public ref T this[int index]
    {
        [MethodImpl(Hot.Inline)]
        get => ref Span[index];
    }

    public static implicit operator Span<T>(NativeArray<T> array) => array.Span;

    public static implicit operator ReadOnlySpan<T>(NativeArray<T> array) => array.Span;
}
