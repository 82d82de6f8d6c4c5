namespace Sccp.Bench.Measuring;

/// <summary>Resident memory as Linux counts it. On other systems every figure is zero.</summary>
internal static class Memory
{
    /// <summary>The most that a process has held so far, or zero if it has just gone.</summary>
    public static long PeakOf(int process)
    {
        try
        {
            string? line = File.ReadLines($"/proc/{process}/status")
                .FirstOrDefault(line => line.StartsWith("VmHWM:", StringComparison.Ordinal));
            return line is null ? 0 : 1024 * long.Parse(line.AsSpan()["VmHWM:".Length..^"kB".Length], provider: null);
        }
        catch (IOException)
        {
            return 0;
        }
    }

    /// <summary>Gives back all the memory that this process can, and has its peak counted afresh from there.</summary>
    public static long ResetOwnPeak()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        if (OperatingSystem.IsLinux())
            File.AppendAllText("/proc/self/clear_refs", "5");
        return PeakOf(Environment.ProcessId);
    }
}
