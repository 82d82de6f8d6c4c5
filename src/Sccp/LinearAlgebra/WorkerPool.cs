using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// Runs loops on a few threads, with a latency of about a microsecond. The caller takes part and waits only for indices that
/// another thread has begun, so a helper that the system does not schedule delays nothing.
/// </summary>
internal sealed class WorkerPool(int threads) : IDisposable
{
    /// <summary>Long enough to bridge the serial work between loops: a thread that has slept can take a millisecond to come back.</summary>
    private static readonly long SpinTicks = Stopwatch.Frequency / 200;

    private readonly object gate = new();
    private Action<int, int>? body;
    private ExceptionDispatchInfo? failure;

    // The loop's length in the upper half and its next index in the lower, so that one atomic step claims an index.
    private long ticket;
    private int unfinished, sleepers, busy, started;
    private volatile bool disposed;

    public int Threads { get; } = Math.Max(threads, 1);

    private bool HasWork => Volatile.Read(ref ticket) is var seen && (int)seen < seen >> 32;

    /// <summary>
    /// Calls <paramref name="action"/> with each index below <paramref name="count"/> and the number of the worker that runs it.
    /// A loop inside another runs on its caller alone, as worker 0.
    /// </summary>
    public void For(int count, Action<int, int> action)
    {
        if (count <= 1 || Threads == 1 || disposed || Interlocked.Exchange(ref busy, 1) == 1)
        {
            for (int index = 0; index < count; index++)
                action(index, 0);
            return;
        }

        (body, unfinished) = (action, count);
        Interlocked.Exchange(ref ticket, (long)count << 32);
        while (started < Math.Min(count, Threads) - 1)
            Start(++started);
        if (Volatile.Read(ref sleepers) > 0)
            WakeAll();
        Work(0);
        for (var wait = default(SpinWait); Volatile.Read(ref unfinished) > 0;)
            wait.SpinOnce(sleep1Threshold: -1);

        var thrown = failure;
        (body, failure) = (null, null);
        Volatile.Write(ref busy, 0);
        thrown?.Throw();
    }

    /// <summary>As <see cref="For(int, Action{int, int})"/>, but on the caller alone unless <paramref name="threaded"/>.</summary>
    public void For(int count, Action<int, int> action, bool threaded)
    {
        if (threaded)
        {
            For(count, action);
            return;
        }
        for (int index = 0; index < count; index++)
            action(index, 0);
    }

    public void Dispose()
    {
        disposed = true;
        WakeAll();
    }

    private void Start(int worker) => new Thread(() => Serve(worker)) { IsBackground = true, Name = "Sccp worker" }.UnsafeStart();

    private void WakeAll()
    {
        lock (gate)
            Monitor.PulseAll(gate);
    }

    private void Serve(int worker)
    {
        while (!disposed)
        {
            Work(worker);
            long deadline = Stopwatch.GetTimestamp() + SpinTicks;
            for (var wait = default(SpinWait); !HasWork && Stopwatch.GetTimestamp() < deadline;)
                wait.SpinOnce(sleep1Threshold: -1);
            if (!HasWork)
                Sleep();
        }
    }

    private void Sleep()
    {
        lock (gate)
        {
            Interlocked.Increment(ref sleepers);
            if (!HasWork && !disposed)
                Monitor.Wait(gate);
            Interlocked.Decrement(ref sleepers);
        }
    }

    private void Work(int worker)
    {
        while (Interlocked.Increment(ref ticket) - 1 is var claim && (int)claim < claim >> 32)
        {
            try
            {
                if (failure is null)
                    body!((int)claim, worker);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
            Interlocked.Decrement(ref unfinished);
        }
    }
}
