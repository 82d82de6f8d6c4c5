using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Sccp.Cli;

/// <summary>
/// Turns Ctrl-C, or a scheduler's SIGTERM, into a request to stop with what has been found. It is held only around work that
/// has something to save: at other times, and when the request is repeated, the signal ends the process as usual.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // One key press can arrive twice: from the terminal, and from a parent such as `dotnet run` or `timeout`.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(0.5);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt, terminate;
    private long firstSignal;

    public Interruption()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
    }

    public CancellationToken Token => source.Token;

    // The source is left to the collector, since a handler may still be running.
    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref firstSignal, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = Stopwatch.GetElapsedTime(firstSignal) < Echo;
        source.Cancel();
    }
}
