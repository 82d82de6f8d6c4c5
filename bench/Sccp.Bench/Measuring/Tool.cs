using Sccp.Bench.Cases;
using Sccp.Files;

namespace Sccp.Bench.Measuring;

/// <summary>The <c>sccp</c> command, timed whole as a user meets it: start-up, reading, solving and verifying.</summary>
internal sealed class Tool(string? given, string scratch, double timeLimit)
{
    private readonly Lazy<string> program = new(() => given ?? Checkout.Publish(Checkout.CommandProject, scratch));
    private readonly Dictionary<string, Sample<Solution>> measured = [];

    public string Program => program.Value;

    /// <summary>Solves a case, or recalls the measurement if another suite has taken it. The solution has no trajectories.</summary>
    public Sample<Solution> Solve(Case problem, params string[] options)
    {
        string[] command =
            [Program, "solve", problem.File, "--json", "--quiet", "--time-limit", $"{timeLimit}", .. problem.Options, .. options];
        string key = string.Join(' ', command);
        if (!measured.TryGetValue(key, out var sample))
            measured[key] = sample = Read(Meter.Fastest(() => Child.Run(command), run => run.Seconds));
        return sample;
    }

    private Sample<Solution> Read(Child run)
    {
        string summary = Path.Combine(scratch, "summary.json");
        File.WriteAllLines(summary, run.Output.Count > 0 ? run.Output : throw new BenchmarkException(run.LastWords));
        Solution solution = SolutionFile.Read(summary).Solution;
        return new(run.ExitCode == 0 ? solution : solution.Optimal(), run.Seconds, run.PeakBytes);
    }
}
