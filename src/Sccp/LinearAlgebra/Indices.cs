namespace Sccp.LinearAlgebra;

/// <summary>Permutations and other lists of indices.</summary>
internal static class Indices
{
    public static int[] Sequence(int count, int first = 0)
    {
        int[] sequence = new int[count];
        for (int i = 0; i < count; i++)
            sequence[i] = first + i;
        return sequence;
    }

    public static int[] Filled(int count, int value)
    {
        int[] filled = new int[count];
        filled.AsSpan().Fill(value);
        return filled;
    }

    public static int[] Invert(int[] permutation)
    {
        int[] inverse = new int[permutation.Length];
        for (int i = 0; i < permutation.Length; i++)
            inverse[permutation[i]] = i;
        return inverse;
    }

    public static int[] Gather(ReadOnlySpan<int> source, ReadOnlySpan<int> places)
    {
        int[] gathered = new int[places.Length];
        for (int i = 0; i < places.Length; i++)
            gathered[i] = source[places[i]];
        return gathered;
    }

    public static void Gather(ReadOnlySpan<double> source, ReadOnlySpan<int> places, Span<double> target)
    {
        for (int i = 0; i < places.Length; i++)
            target[i] = source[places[i]];
    }

    public static void Scatter(ReadOnlySpan<double> source, ReadOnlySpan<int> places, Span<double> target)
    {
        for (int i = 0; i < places.Length; i++)
            target[places[i]] = source[i];
    }

    public static void Shift(ReadOnlySpan<int> source, int shift, Span<int> target)
    {
        for (int i = 0; i < source.Length; i++)
            target[i] = source[i] + shift;
    }

    /// <summary>One of some nearly equal runs that cover the indices below a length.</summary>
    public static Range Share(int share, int shares, long length) => (int)(length * share / shares)..(int)(length * (share + 1) / shares);

    /// <summary>Turns counts into running totals, in place.</summary>
    public static void Accumulate(Span<int> counts)
    {
        for (int i = 1; i < counts.Length; i++)
            counts[i] += counts[i - 1];
    }
}

/// <summary>Lists of indices, stored end to end.</summary>
internal sealed class Lists(int[] starts, int[] items)
{
    public int[] Starts { get; } = starts;

    public int[] Items { get; } = items;

    public int Count => Starts.Length - 1;

    public Span<int> this[int list] => Items.AsSpan(Starts[list], Starts[list + 1] - Starts[list]);

    /// <summary>For each key, the places where it occurs, rising. Negative keys are left out.</summary>
    public static Lists Group(ReadOnlySpan<int> keys, int keyCount)
    {
        int[] starts = new int[keyCount + 1];
        foreach (int key in keys)
        {
            if (key >= 0)
                starts[key]++;
        }
        Indices.Accumulate(starts);
        int[] items = new int[starts[keyCount]];
        for (int i = keys.Length - 1; i >= 0; i--)
        {
            if (keys[i] >= 0)
                items[--starts[keys[i]]] = i;
        }
        return new(starts, items);
    }
}
