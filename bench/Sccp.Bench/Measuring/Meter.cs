using System.Diagnostics;
using System.Runtime;

namespace Sccp.Bench.Measuring;

/// <summary>What a call returned, how long it took, and by how much it raised the resident memory at its peak.</summary>
internal sealed record Sample<T>(T Value, double Seconds, long PeakBytes);

/// <summary>The one rule by which every side of every comparison is repeated, and the timing of calls within this process.</summary>
internal static class Meter
{
    private const double SecondsToRepeatFor = 1.5;
    private const double NegligibleShare = 0.02;

    /// <summary>The fastest of a few runs. A slow run is not repeated, as noise is a small part of it.</summary>
    public static T Fastest<T>(Func<T> run, Func<T, double> seconds, int mostRuns = 5)
    {
        List<T> runs = [run()];
        while (runs.Count < mostRuns && runs.Sum(seconds) < SecondsToRepeatFor)
            runs.Add(run());
        return runs.MinBy(seconds)!;
    }

    public static Sample<T> Measure<T>(Func<T> call) => Fastest(() => Warm(call), sample => sample.Seconds);

    /// <summary>A run that spent time on compiling is taken again: that would weigh on whichever side came first.</summary>
    private static Sample<T> Warm<T>(Func<T> call)
    {
        TimeSpan compiling = JitInfo.GetCompilationTime();
        Sample<T> first = Once(call);
        return (JitInfo.GetCompilationTime() - compiling).TotalSeconds <= NegligibleShare * first.Seconds ? first : Once(call);
    }

    private static Sample<T> Once<T>(Func<T> call)
    {
        long before = Memory.ResetOwnPeak(), start = Stopwatch.GetTimestamp();
        T value = call();
        return new(value, Stopwatch.GetElapsedTime(start).TotalSeconds, Memory.PeakOf(Environment.ProcessId) - before);
    }
}
