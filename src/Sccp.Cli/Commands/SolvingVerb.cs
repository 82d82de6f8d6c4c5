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

    public sealed override ExitCode Run(ParseResult line, Terminal terminal)
    {
        SolverOptions options = solver.Read(line);
        var (formulation, inputs) = Formulate(line, terminal);
        List<Action<Result>> writers = outputs.Prepare(line, formulation, inputs);

        using var interruption = new Interruption();
        Result result;
        using (BoundsProgress? progress = line.GetValue(quiet) ? null : new(terminal))
            result = formulation.Solve(options with { Progress = progress }, interruption.Token);
        bool interrupted = interruption.Token.IsCancellationRequested;

        // Whoever stops a solve before its first plan still has the files of the last one.
        bool saved = (interrupted && result.Status == SolveStatus.Failed) || Save(result, writers, terminal);
        if (line.GetValue(json))
            SolutionFile.WriteSummary(terminal.Out, result);
        else
            ResultView.Write(terminal, result);

        bool stopped = interrupted || result.Solution.Elapsed >= options.TimeLimit;
        return result.Status switch
        {
            _ when !saved => ExitCode.BadInput,
            SolveStatus.Optimal => ExitCode.Done,
            SolveStatus.Feasible => options.Intervals is null || stopped ? ExitCode.StoppedEarly : ExitCode.Done,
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
        Add(json);
        Add(quiet);
    }

    /// <summary>One output that fails must not cost the others, or the result on the screen.</summary>
    private static bool Save(Result result, List<Action<Result>> writers, Terminal terminal)
    {
        bool saved = true;
        foreach (Action<Result> write in writers)
        {
            try
            {
                write(result);
            }
            catch (InputException fault)
            {
                terminal.Error.WriteLine(fault.Message);
                saved = false;
            }
        }
        return saved;
    }
}
