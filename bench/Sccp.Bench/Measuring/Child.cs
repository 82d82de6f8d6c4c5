using System.ComponentModel;
using System.Diagnostics;

namespace Sccp.Bench.Measuring;

/// <summary>A finished process: how long it took from start to exit, the most memory that it held, and what it printed.</summary>
internal sealed record Child(double Seconds, long PeakBytes, int ExitCode, bool WasStopped, IReadOnlyList<string> Output, string Errors)
{
    /// <summary>The line by which a peer says that it has read its input, so that its time begins to count.</summary>
    public const string Ready = "solving";

    private const int MillisecondsPerLook = 10;

    /// <summary>The last thing that the process said, which is where a reason for failing is usually found.</summary>
    public string LastWords => (Errors.Length > 0 ? Errors.Split('\n') : Output) is [.., var last] ? last : $"exit code {ExitCode}";

    /// <summary>The start of a command that runs this program again.</summary>
    public static string[] Self => ["dotnet", typeof(Child).Assembly.Location];

    /// <summary>Runs a command to its end, or for <paramref name="cap"/> seconds after it prints <see cref="Ready"/>.</summary>
    public static Child Run(string[] command, double cap = double.PositiveInfinity, params (string Name, string? Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;

        Stopwatch whole = Stopwatch.StartNew(), solving = new();
        using Process process = Launch(start);
        var output = new List<string>();
        process.OutputDataReceived += (_, line) =>
        {
            if (line.Data == Ready)
                solving.Start();
            else if (line.Data is not null)
                output.Add(line.Data);
        };
        process.BeginOutputReadLine();
        Task<string> errors = process.StandardError.ReadToEndAsync();

        var (peak, stopped) = (0L, false);
        while (!process.WaitForExit(MillisecondsPerLook))
        {
            peak = Math.Max(peak, Memory.PeakOf(process.Id));
            if (stopped = solving.Elapsed.TotalSeconds > cap)
            {
                process.Kill(entireProcessTree: true);
                break;
            }
        }
        whole.Stop();
        process.WaitForExit();
        return new(whole.Elapsed.TotalSeconds, peak, process.ExitCode, stopped, output, errors.Result.Trim());
    }

    /// <summary>The last line that a command prints, or null if it fails or is not installed.</summary>
    public static string? Answer(string[] command)
    {
        try
        {
            return Run(command).Succeeded().Output[^1];
        }
        catch (BenchmarkException)
        {
            return null;
        }
    }

    public Child Succeeded() => ExitCode == 0 ? this : throw new BenchmarkException(LastWords);

    private static Process Launch(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new BenchmarkException($"{start.FileName} could not be started.");
        }
    }
}
