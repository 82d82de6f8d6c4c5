using System.Runtime.InteropServices;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>Replaces a run of a list's entries in place.</summary>
internal static class Splicing
{
    /// <summary>
    /// Replaces the entries from <paramref name="start"/> up to <paramref name="end"/> with room for others, and returns it.
    /// </summary>
    public static Span<T> Splice<T>(this List<T> list, int start, int end, int count)
    {
        int before = list.Count;
        int after = before + count - (end - start);
        if (after != before)
        {
            CollectionsMarshal.SetCount(list, Math.Max(before, after));
            Span<T> entries = CollectionsMarshal.AsSpan(list);
            entries[end..before].CopyTo(entries[(start + count)..]);
            CollectionsMarshal.SetCount(list, after);
        }
        return CollectionsMarshal.AsSpan(list).Slice(start, count);
    }
}
