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

    /// <summary>Solves the unanswered scenarios of a share side by side. One that is cut short by the token stays unanswered.</summary>
    public void Solve(Share share, SolverOptions options, Action finishedOne, CancellationToken token)
    {
        // Whole solves scale better than the threads within one, so a solve gets more only if some would idle.
        int threads = options.Threads ?? Environment.ProcessorCount;
        options = options with { Threads = Math.Max(1, threads / Math.Max(1, scenarios.Count / share.Count)) };
        var queue = new ConcurrentQueue<int>(Unanswered(share));
        var gate = new Lock();
        var workers = new Task[Math.Min(threads, queue.Count)];
        for (int i = 0; i < workers.Length; i++)
            workers[i] = Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning);
        Task.WhenAll(workers).GetAwaiter().GetResult();

        void Work()
        {
            while (!token.IsCancellationRequested && queue.TryDequeue(out int i))
            {
                var (inputs, outcome) = Solve(scenarios[i], options, token);
                if (token.IsCancellationRequested)
                    return;
                store.Save(scenarios[i], inputs, outcome);
                lock (gate)
                {
                    outcomes[i] = outcome;
                    finishedOne();
                }
            }
        }
    }

    private (Dictionary<string, string> Inputs, Outcome Outcome) Solve(Scenario scenario, SolverOptions options, CancellationToken token)
    {
        try
        {
            ProblemFile file = read(scenario);
            return (store.Fingerprint(file.Inputs), Outcome.Of(file.Formulation.Solve(options, token)));
        }
        catch (InputException mistakes)
        {
            IEnumerable<string> errors = mistakes.Diagnostics.Where(found => found.IsError).Select(found => found.Message);
            return ([], Outcome.OfError(string.Join(' ', errors)));
        }
        catch (Exception fault)
        {
            // Whatever one scenario runs into, a lack of memory say, the others go on.
            return ([], Outcome.OfError(fault.Message));
        }
    }
}
