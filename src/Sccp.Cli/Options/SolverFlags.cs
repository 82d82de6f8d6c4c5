using System.CommandLine;

namespace Sccp.Cli.Options;

/// <summary>The options that say how to solve, shared by every command that does.</summary>
internal sealed class SolverFlags
{
    private const int MostThreads = 1024;

    // Longer than any solve, and short enough for every timer.
    private static readonly TimeSpan Forever = TimeSpan.FromDays(24);

    private readonly Option<double?> gap = Flag.Nonnegative("--gap", "G", "Stop at this relative gap between the bounds. [default: 1e-4]");
    private readonly Option<double?> absoluteGap = Flag.Nonnegative("--abs-gap", "D", "Stop when the bounds are this close.");
    private readonly Option<string?> method =
        Flag.Choice("--method", "How to solve. [default: the fastest that applies]", "adaptive", "simplex", "paper");

    private readonly Option<bool> aPriori = Flag.Switch("--a-priori", "With --method paper: one partition sure to reach --abs-gap.");
    private readonly Option<int?> intervals = Flag.Count("--intervals", "M", "Solve on M even intervals only.", SolverOptions.MaxIntervals);
    private readonly Option<int?> degree =
        Flag.Count("--degree", "D", "Let rates be polynomials of degree up to D.", SolverOptions.MaxDegree, least: 0);

    private readonly Option<double?> timeLimit = Flag.Positive("--time-limit", "S", "After S seconds, return the best plan so far.");
    private readonly Option<int?> threads = Flag.Count("--threads", "N", "Use N threads. [default: one for each processor]", MostThreads);

    private Option[] All => [gap, absoluteGap, method, aPriori, intervals, degree, timeLimit, threads];

    public void AddTo(Command command) => Array.ForEach(All, command.Add);

    public SolverOptions Read(ParseResult line)
    {
        var options = new SolverOptions
        {
            Gap = line.GetValue(gap),
            AbsoluteGap = line.GetValue(absoluteGap),
            Method = line.GetValue(method) switch
            {
                "adaptive" => SolveMethod.Adaptive,
                "simplex" => SolveMethod.Simplex,
                "paper" => SolveMethod.Paper,
                _ => SolveMethod.Automatic,
            },
            APriori = line.GetValue(aPriori),
            Intervals = line.GetValue(intervals),
            Degree = line.GetValue(degree),
            TimeLimit = line.GetValue(timeLimit) is { } seconds && seconds < Forever.TotalSeconds ? TimeSpan.FromSeconds(seconds) : null,
            Threads = line.GetValue(threads),
        };
        return options switch
        {
            { APriori: true, Intervals: not null } =>
                throw new UsageException("--a-priori and --intervals both choose the partition. Give one of them."),
            { Method: SolveMethod.Simplex, Intervals: not null } =>
                throw new UsageException("--method simplex finds its own intervals. Leave out --intervals."),
            { APriori: true } and not { Method: SolveMethod.Paper, AbsoluteGap: > 0 } =>
                throw new UsageException("--a-priori needs --method paper, and --abs-gap with a number above 0."),
            _ => options,
        };
    }

    /// <summary>The words that repeat the options given, less the threads, which are each machine's own choice.</summary>
    public IEnumerable<string> Repeat(ParseResult line) => All
        .Where(option => option != threads && line.GetResult(option) is { Implicit: false })
        .SelectMany(option => line.GetResult(option)!.Tokens.Select(token => token.Value).Prepend(option.Name));
}
