using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sccp.Bench.Output;

/// <summary>The hardware and the runtime that figures are taken on.</summary>
internal static class Machine
{
    public static string Describe()
    {
        int bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        double gibibytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Math.Pow(2, 30);
        return $"{Processor()}, {Environment.ProcessorCount} logical processors, {bits}-bit vectors, {gibibytes:F0} GiB; "
            + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}.";
    }

    private static string Processor()
    {
        IEnumerable<string> facts = OperatingSystem.IsLinux() ? File.ReadLines("/proc/cpuinfo") : [];
        return facts.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[1].Trim()
            ?? RuntimeInformation.ProcessArchitecture.ToString();
    }
}
