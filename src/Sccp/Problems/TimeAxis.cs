using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Sccp.Problems;

/// <summary>Checks and searches lists of times that start at zero.</summary>
internal static class TimeAxis
{
    /// <summary>The most intervals that any mesh may have, which keeps the indices of its program within an int.</summary>
    public const int MostIntervals = 10_000_000;

    public static ImmutableArray<double> Checked(IEnumerable<double> times, bool allowRepeats)
    {
        ArgumentNullException.ThrowIfNull(times);
        ImmutableArray<double> all = [.. times];
        if (all.IsEmpty || all[0] != 0)
            throw new ArgumentException("The first time must be 0.", nameof(times));
        for (int i = 1; i < all.Length; i++)
        {
            if (!double.IsFinite(all[i]) || all[i] < all[i - 1] || (all[i] == all[i - 1] && !allowRepeats))
                throw new ArgumentException(
                    FormattableString.Invariant($"Times must rise, but {all[i]} follows {all[i - 1]}."), nameof(times));
        }
        return all;
    }

    /// <summary>
    /// The given times that are before the horizon, rising and without repeats, and then the horizon. It may reorder them.
    /// </summary>
    public static double[] Union(double[] times, double horizon)
    {
        // The times are nearly always a few rising lists end to end, and merging those is many times faster than sorting.
        const int MostLists = 16;
        int lists = 1;
        for (int i = 1; i < times.Length; i++)
            lists += times[i] < times[i - 1] ? 1 : 0;
        if (lists > MostLists)
            Array.Sort(times);

        Span<double> union = [], spare = GC.AllocateUninitializedArray<double>(times.Length);
        for (int start = 0, end; start < times.Length; start = end)
        {
            for (end = start + 1; end < times.Length && times[end] >= times[end - 1];)
                end++;
            union = times.AsSpan(0, Merge(union, times.AsSpan(start..end), spare));
            spare[..union.Length].CopyTo(union);
        }
        return [.. union[..(union is [] || union[0] >= horizon ? 0 : StrictlyBefore(union, horizon) + 1)], horizon];
    }

    /// <summary>The last index whose time is at most <paramref name="time"/>, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AtOrBefore(ReadOnlySpan<double> times, double time) => times.Length <= 1 ? 0 : Search(times, Math.BitIncrement(time));

    /// <summary>The last index whose time is below <paramref name="time"/>, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StrictlyBefore(ReadOnlySpan<double> times, double time) => times.Length <= 1 ? 0 : Search(times, time);

    /// <summary>The interval of positive length that holds from <paramref name="time"/> on; at the end, the last one.</summary>
    public static int Interval(ReadOnlySpan<double> times, double time)
    {
        if (!(time >= 0 && time <= times[^1]))
            throw new ArgumentOutOfRangeException(nameof(time), time, "The time lies outside the horizon.");
        return time < times[^1] ? AtOrBefore(times, time) : StrictlyBefore(times, time);
    }

    /// <summary>The value at <paramref name="time"/>, after any jump there, of rows joined by straight lines.</summary>
    public static double[] Interpolate(ReadOnlySpan<double> times, Series nodes, double time)
    {
        int i = Interval(times, time);
        if (time == times[^1])
            return nodes[nodes.Count - 1].ToArray();
        double[] value = new double[nodes.Width];
        Interpolate(times, nodes, i, time, value);
        return value;
    }

    /// <summary>The value at <paramref name="time"/> of the straight line over one interval of positive length.</summary>
    public static void Interpolate(ReadOnlySpan<double> times, Series nodes, int interval, double time, Span<double> value)
    {
        double share = (time - times[interval]) / (times[interval + 1] - times[interval]);
        ReadOnlySpan<double> start = nodes[interval], end = nodes[interval + 1];
        for (int j = 0; j < value.Length; j++)
            value[j] = (1 - share) * start[j] + share * end[j];
    }

    /// <summary>Writes two rising lists as one without repeats, and returns its length.</summary>
    private static int Merge(ReadOnlySpan<double> one, ReadOnlySpan<double> other, Span<double> merged)
    {
        int count = 0;
        for (int i = 0, j = 0; i < one.Length || j < other.Length;)
        {
            double next = j == other.Length || (i < one.Length && one[i] <= other[j]) ? one[i++] : other[j++];
            if (count == 0 || next > merged[count - 1])
                merged[count++] = next;
        }
        return count;
    }

    /// <summary>Most long lists are nearly even, so the search starts where an even one would end, and widens from there.</summary>
    private static int Search(ReadOnlySpan<double> times, double time)
    {
        int last = times.Length - 1;
        int low = Math.Clamp(double.ConvertToIntegerNative<int>(time / times[last] * last), 0, last), high = low;
        for (int reach = 1; low > 0 && !(times[low] < time); reach *= 2)
        {
            high = low - 1;
            low = Math.Max(0, low - reach);
        }
        for (int reach = 1; high < last && times[high + 1] < time; reach *= 2)
        {
            low = high + 1;
            high = Math.Min(last, high + reach);
        }
        while (low < high)
        {
            int middle = (low + high + 1) >>> 1;
            if (times[middle] < time)
                low = middle;
            else
                high = middle - 1;
        }
        return low;
    }
}
