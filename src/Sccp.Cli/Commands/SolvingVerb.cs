using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files;

namespace Sccp.Cli.Commands;

/// <summary>What <c>solve</c> and <c>replan</c> share: check the outputs, solve until done or told to stop, save, and show.</summary>
internal abstract class SolvingVerb(string name, string description, params string[] examples) : Verb(name, description, examples)
{
    private readonly SolverFlags solver = new();
    private readonly OutputFlags outputs = new();
    private readonly Option<bool> json = Flag.Json(), quiet = Flag.Quiet();
    private readonly Option<bool> worths = Flag.Switch("--worths", "Solve again for what more and less of each limit are worth.");
    private readonly Option<bool> verbose = Flag.Switch("--verbose", "Show each mesh, iteration and recovery of the solver.");

    public sealed override ExitCode Run(ParseResult line, Terminal terminal)
    {
        SolverOptions options = solver.Read(line);
        var (formulation, inputs) = Formulate(line, terminal);
        List<Output> wanted = outputs.Prepare(line, formulation, inputs);
        if (line.GetValue(verbose))
            options = options with { Log = terminal.Tell };

        // A line that is redrawn in place would tear the log's lines.
        Terminal progressTerminal = terminal with { IsLive = terminal.IsLive && options.Log is null };
        using var interruption = new Interruption();
        Result result;
        using (BoundsProgress? progress = line.GetValue(quiet) ? null : new(progressTerminal))
            result = formulation.Solve(options with { Progress = progress }, interruption.Token);
        bool interrupted = interruption.Token.IsCancellationRequested;
        if (line.GetValue(worths))
            result = result.WithMeasuredLimits(interruption.Token);

        // Whoever stops a solve before its first plan still has the files of the last one.
        if (interrupted && result.Status == SolveStatus.Failed)
            wanted.Clear();
        string[] saved = [.. wanted.Where(output => TrySave(output, result, terminal)).Select(output => output.Path)];
        if (line.GetValue(json))
            SolutionFile.WriteSummary(terminal.Out, result);
        else
            ResultView.Write(terminal, result, outputs.Shift(line));
        terminal.Out.Flush();
        if (saved.Length > 0 && !line.GetValue(quiet))
            terminal.Tell($"Wrote {string.Join(", ", saved)}.");

        // One partition that was asked for is the whole job, whatever its gap.
        bool stopped = interrupted || result.Solution.Elapsed >= options.TimeLimit;
        bool solvedPartition = !stopped && result.Solution.Intervals >= options.Intervals;
        return result.Status switch
        {
            _ when saved.Length < wanted.Count => ExitCode.BadInput,
            SolveStatus.Optimal => ExitCode.Done,
            SolveStatus.Feasible => solvedPartition ? ExitCode.Done : ExitCode.StoppedEarly,
            SolveStatus.Infeasible => ExitCode.Infeasible,
            SolveStatus.Unbounded => ExitCode.Unbounded,
            _ => ExitCode.Failed,
        };
    }

    /// <summary>What to solve, and the files that it came from, the problem file first.</summary>
    protected abstract (Formulation Formulation, IReadOnlyList<string> Inputs) Formulate(ParseResult line, Terminal terminal);

    protected void AddSolvingOptions()
    {
        solver.AddTo(this);
        outputs.AddTo(this);
        Add(worths);
        Add(json);
        Add(quiet);
        Add(verbose);
    }

    /// <summary>One output that fails must not cost the others, or the result on the screen.</summary>
    private static bool TrySave(Output output, Result result, Terminal terminal)
    {
        try
        {
            output.Write(result);
            return true;
        }
        catch (InputException fault)
        {
            terminal.Error.WriteLine(fault.Message);
            return false;
        }
    }
}
