using System.Runtime.InteropServices;

namespace Sccp.Transcription.Dynamics;

/// <summary>Compares arrays by their bits, and lets a dictionary be searched with a span, so that a hit allocates nothing.</summary>
internal sealed class SequenceComparer<T> : IEqualityComparer<T[]>, IAlternateEqualityComparer<ReadOnlySpan<T>, T[]>
    where T : unmanaged
{
    public static SequenceComparer<T> Instance { get; } = new();

    public bool Equals(T[]? x, T[]? y) => Equals(x.AsSpan(), y ?? []);

    public bool Equals(ReadOnlySpan<T> alternate, T[] other) =>
        MemoryMarshal.AsBytes(alternate).SequenceEqual(MemoryMarshal.AsBytes(other.AsSpan()));

    public int GetHashCode(T[] obj) => GetHashCode(obj.AsSpan());

    public int GetHashCode(ReadOnlySpan<T> alternate)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(alternate));
        return hash.ToHashCode();
    }

    public T[] Create(ReadOnlySpan<T> alternate) => alternate.ToArray();
}
