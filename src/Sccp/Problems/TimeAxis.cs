using System.Collections.Immutable;

namespace Sccp.Problems;

/// <summary>Checks and searches lists of times that start at zero.</summary>
internal static class TimeAxis
{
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

    /// <summary>Sorts times in place, and returns those before the horizon without repeats, and then the horizon.</summary>
    public static double[] Union(double[] times, double horizon)
    {
        Array.Sort(times);
        int count = 0;
        foreach (double time in times)
        {
            if (time < horizon && (count == 0 || time > times[count - 1]))
                times[count++] = time;
        }
        return [.. times.AsSpan(0, count), horizon];
    }

    /// <summary>The last index whose time is at most <paramref name="time"/>, or 0.</summary>
    public static int AtOrBefore(ReadOnlySpan<double> times, double time) => StrictlyBefore(times, Math.BitIncrement(time));

    /// <summary>The last index whose time is below <paramref name="time"/>, or 0.</summary>
    public static int StrictlyBefore(ReadOnlySpan<double> times, double time)
    {
        int low = 0, high = times.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) >>> 1;
            (low, high) = times[middle] < time ? (middle, high) : (low, middle - 1);
        }
        return low;
    }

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
}
