using System.Diagnostics;

namespace Sccp.Cli.Tests.Support;

/// <summary>A process that a test starts, and that ends with the test at the latest.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly Lock gate = new();
    private string output = "", error = "";

    public Child(string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => Append(ref output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(ref error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Error => error;

    public static Child Sccp(string command, params (string Name, string Value)[] environment)
    {
        // Tests that were started in the background ignore Ctrl-C, and would hand that down.
        string[] prefix = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : [];
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] words = [.. prefix, host, typeof(App).Assembly.Location, .. Desk.Words(command)];
        return new(words[0], words[1..], environment);
    }

    public static string? Find(string program) => $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin"
        .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    /// <summary>Waits for something that the process brings about while it runs.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(10))
            Assert.False(process.HasExited || clock.Elapsed > Patience, $"{process.StartInfo.FileName} never got there:\n{output}{error}");
    }

    public Ran Finish()
    {
        Assert.True(process.WaitForExit(Patience), $"{process.StartInfo.FileName} did not end:\n{output}{error}");
        process.WaitForExit();
        return new(process.ExitCode, output, error);
    }

    public Ran Signal(string name)
    {
        using var kill = new Child("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.Finish();
        return Finish();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Patience);
        process.Dispose();
    }

    private void Append(ref string text, string? line)
    {
        lock (gate)
            text += line is null ? "" : line + "\n";
    }
}
