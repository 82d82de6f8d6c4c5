using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// Runs loops on a few threads, with a latency of about a microsecond. The caller takes part and waits only for work that
/// another thread has begun, so a helper that the system does not schedule delays nothing. One thread at a time may call it.
/// </summary>
internal sealed class WorkerPool(int threads) : IDisposable
{
    /// <summary>Long enough to bridge the serial work between loops: a thread that has slept can take a millisecond to come back.</summary>
    private static readonly long SpinTicks = Stopwatch.Frequency / 200;

    [ThreadStatic]
    private static bool isHelper;

    private readonly object gate = new();
    private readonly IndexShares indices = new(Math.Max(threads, 1));
    private Action<int, int>? body;
    private ExceptionDispatchInfo? failure;
    private Errand? errand;
    private int unfinished, sleepers, started;
    private bool looping;
    private volatile bool disposed;

    public int Threads { get; } = Math.Max(threads, 1);

    private bool CanShare => Threads > 1 && !disposed && !isHelper && !looping;

    private bool HasWork => Volatile.Read(ref errand) is not null || indices.Any;

    /// <summary>
    /// Calls <paramref name="action"/> with each index below <paramref name="count"/> and the number of the worker that runs it.
    /// Each worker starts on the same part of every loop, and so finds its data in its own cache. A loop inside another, or one that
    /// is not <paramref name="threaded"/>, runs on its caller alone, as worker 0.
    /// </summary>
    public void For(int count, Action<int, int> action, bool threaded = true) => Loop(count, action, threaded, Threads);

    /// <summary>As <see cref="For"/>, but the indices are begun in order, which suits tasks that come longest first.</summary>
    public void InOrder(int count, Action<int, int> action) => Loop(count, action, threaded: true, shares: 1);

    /// <summary>
    /// Runs two jobs that share nothing, the second on a helper if one is free. The loops of the first have the other threads, and
    /// that helper too once it is done. Both run even if one fails.
    /// </summary>
    public T Alongside<T>(Func<T> main, Action side)
    {
        var posted = new Errand(side);
        if (CanShare && Interlocked.CompareExchange(ref errand, posted, null) is null)
            Rouse(1);
        T result;
        try
        {
            result = main();
        }
        finally
        {
            Interlocked.CompareExchange(ref errand, null, posted);
            posted.RunUnlessClaimed();
            posted.Await();
        }
        posted.Failure?.Throw();
        return result;
    }

    /// <inheritdoc cref="Alongside{T}"/>
    public void Alongside(Action main, Action side) => Alongside(
        () =>
        {
            main();
            return true;
        },
        side);

    public void Dispose()
    {
        disposed = true;
        WakeAll();
    }

    private void Loop(int count, Action<int, int> action, bool threaded, int shares)
    {
        if (count <= 1 || !threaded || !CanShare)
        {
            for (int index = 0; index < count; index++)
                action(index, 0);
            return;
        }

        body = action;
        unfinished = count;
        looping = true;
        indices.Deal(count, shares);
        Rouse(Math.Min(count, Threads) - 1);
        Work(0);
        for (var wait = default(SpinWait); Volatile.Read(ref unfinished) > 0;)
            wait.SpinOnce(sleep1Threshold: -1);

        var thrown = failure;
        body = null;
        failure = null;
        looping = false;
        thrown?.Throw();
    }

    private void Rouse(int helpers)
    {
        while (started < helpers)
            Start(++started);
        if (Volatile.Read(ref sleepers) > 0)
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
        isHelper = true;
        while (!disposed)
        {
            if (Volatile.Read(ref errand) is not null)
                Interlocked.Exchange(ref errand, null)?.RunUnlessClaimed();
            Work(worker);
            AwaitWork();
        }
    }

    private void AwaitWork()
    {
        // The next loop is usually microseconds away, and to yield the processor would take longer than that.
        const int BusySpins = 400;
        for (int spins = 0; spins < BusySpins && !HasWork; spins++)
            Thread.SpinWait(1);
        if (HasWork)
            return;
        for (long deadline = Stopwatch.GetTimestamp() + SpinTicks; !HasWork && Stopwatch.GetTimestamp() < deadline;)
            Thread.Yield();
        if (!HasWork)
            Sleep();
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
        int done = 0;
        for (; indices.Claim(worker) is >= 0 and int index; done++)
        {
            try
            {
                if (failure is null)
                    body!(index, worker);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
        if (done > 0)
            Interlocked.Add(ref unfinished, -done);
    }

    /// <summary>A job for whichever thread comes to it first.</summary>
    private sealed class Errand(Action job)
    {
        private int claimed;
        private volatile bool done;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public void RunUnlessClaimed()
        {
            if (Interlocked.Exchange(ref claimed, 1) == 1)
                return;
            try
            {
                job();
            }
            catch (Exception exception)
            {
                Failure = ExceptionDispatchInfo.Capture(exception);
            }
            done = true;
        }

        public void Await()
        {
            for (var wait = default(SpinWait); !done;)
                wait.SpinOnce(sleep1Threshold: -1);
        }
    }
}
