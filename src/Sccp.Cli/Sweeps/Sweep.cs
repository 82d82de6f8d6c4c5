using System.Collections.Concurrent;
using Sccp.Files;

namespace Sccp.Cli.Sweeps;

/// <summary>One problem under many scenarios, and what is known so far of each.</summary>
internal sealed class Sweep(Func<Scenario, ProblemFile> read, IReadOnlyList<Scenario> scenarios, OutcomeStore store)
{
    private readonly Outcome[] outcomes = [.. scenarios.Select(store.Load)];

    public IReadOnlyList<Scenario> Scenarios => scenarios;

    public IReadOnlyList<Outcome> Outcomes => outcomes;

    /// <summary>The scenarios of a share that still lack an answer.</summary>
    public int[] Unanswered(Share share) =>
        [.. Enumerable.Range(0, outcomes.Length).Where(i => share.Holds(i) && (outcomes[i] == Outcome.Pending || outcomes[i].IsFailure()))];

    /// <summary>Takes in what other processes have finished.</summary>
    public void Refresh()
    {
        for (int i = 0; i < outcomes.Length; i++)
            outcomes[i] = store.Load(scenarios[i]);
    }

    /// <summary>
    /// Solves the unanswered scenarios of a share side by side. If memory runs short, it goes on with half as many at once, down to
    /// one. A scenario that is cut short by the token stays unanswered.
    /// </summary>
    public void Solve(Share share, SolverOptions options, ISweepProgress progress, CancellationToken token)
    {
        // Whole solves scale better than the threads within one, so a solve gets more only if some would idle.
        int threads = options.Threads ?? Environment.ProcessorCount;
        options = options with { Threads = Math.Max(1, threads / Math.Max(1, scenarios.Count / share.Count)) };
        var queue = new ConcurrentQueue<int>(Unanswered(share));
        for (int atOnce = Math.Min(threads, queue.Count); !SolveSideBySide(queue, atOnce, options, progress, token);)
        {
            atOnce = Math.Clamp(queue.Count, 1, atOnce / 2);
            progress.SlowedTo(atOnce);

            // What the others held may wait on finalisers.
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
    }

    /// <summary>Works through a queue. It stops, and is false, if a scenario had to be put back for want of memory.</summary>
    private bool SolveSideBySide(
        ConcurrentQueue<int> queue, int atOnce, SolverOptions options, ISweepProgress progress, CancellationToken token)
    {
        var gate = new Lock();
        bool isShort = false;
        Task[] workers = [.. Enumerable.Range(0, atOnce).Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning))];
        Task.WhenAll(workers).GetAwaiter().GetResult();
        return !isShort || token.IsCancellationRequested;

        void Work()
        {
            while (!token.IsCancellationRequested && !Volatile.Read(ref isShort) && queue.TryDequeue(out int i))
            {
                Attempt attempt = Solve(scenarios[i], options, token);
                if (token.IsCancellationRequested)
                    return;
                if (attempt.LackedMemory && atOnce > 1)
                {
                    Volatile.Write(ref isShort, true);
                    queue.Enqueue(i);
                    return;
                }
                store.Save(scenarios[i], attempt.Inputs, attempt.Outcome);
                lock (gate)
                {
                    outcomes[i] = attempt.Outcome;
                    progress.FinishedOne();
                }
            }
        }
    }

    private Attempt Solve(Scenario scenario, SolverOptions options, CancellationToken token)
    {
        try
        {
            ProblemFile file = read(scenario);
            Result result = file.Formulation.Solve(options, token);
            bool lackedMemory = result.Status is SolveStatus.Feasible or SolveStatus.Failed
                && result.Solution.Notes.Any(note => note.Contains("memory", StringComparison.Ordinal));
            return new(store.Fingerprint(file.Inputs), Outcome.Of(result), lackedMemory);
        }
        catch (InputException mistakes)
        {
            IEnumerable<string> errors = mistakes.Diagnostics.Where(found => found.IsError).Select(found => found.Message);
            return new([], Outcome.OfError(string.Join(' ', errors)), mistakes.InnerException is OutOfMemoryException);
        }
        catch (Exception fault)
        {
            // Whatever one scenario runs into, the others go on.
            return new([], Outcome.OfError(fault.Message), fault.GetBaseException() is OutOfMemoryException);
        }
    }

    private sealed record Attempt(Dictionary<string, string> Inputs, Outcome Outcome, bool LackedMemory);
}

/// <summary>Hears how a sweep goes, one call at a time.</summary>
internal interface ISweepProgress
{
    void FinishedOne();

    /// <summary>Memory ran short, so fewer scenarios are now solved at once.</summary>
    void SlowedTo(int atOnce);
}
