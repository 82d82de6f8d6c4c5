using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp export</c>.</summary>
internal sealed class ExportCommand : Verb
{
    private readonly ProblemArgument problem = new();
    private readonly Option<string?> output = Flag.Text("--out", "FILE", "A name that ends in .json, .yaml, .cbf or .mps.").Needed();
    private readonly Option<int?> intervals =
        Flag.Count("--intervals", "M", "For .cbf and .mps: the number of even intervals.", SolverOptions.MaxIntervals);

    private readonly Option<bool> minimize = Flag.Switch("--minimize", "For .cbf and .mps: negate a maximisation.");

    public ExportCommand()
        : base(
            "export",
            "Write a problem as matrices, CBF or MPS.",
            "sccp export network.yaml --out matrices.yaml",
            "sccp export network.yaml --out network.mps --intervals 64")
    {
        Add(output);
        Add(intervals);
        Add(minimize);
        problem.AddTo(this);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        ProblemFile file = problem.Read(line, terminal);
        string path = line.GetRequiredValue(output)!;
        OutputFile.Check(path, file.Inputs);
        if (!file.Formulation.IsSeparated)
        {
            throw new UsageException(
                "Only a separated problem can be exported. This one has feedback, choices, a discount, smooth data or rows that join rates "
                + "and levels, which matrices of kind sccp cannot hold. 'solve', 'verify' and 'report' take it as it is.");
        }
        bool negates = line.GetValue(minimize);
        if (!negates)
            ProblemExport.Write(path, file.Problem, line.GetValue(intervals));
        else if (line.GetValue(intervals) is { } count)
            ProblemExport.WriteAsMinimization(path, file.Problem, count);
        else
            throw new UsageException("--minimize is for .cbf and .mps files, so it needs --intervals M.");

        bool maximizes = file.Problem.Sense == Sense.Maximize;
        if (maximizes && !negates && path.EndsWith(".mps", StringComparison.OrdinalIgnoreCase))
        {
            terminal.Tell("warning: This is a maximisation, which MPS marks in a way that not all solvers read: Clp minimises it in "
                + "silence, and GLPK refuses it. Add --minimize to write it negated.");
        }
        terminal.Tell(maximizes && negates ? $"Wrote {path}. Its minimum is the negative of the problem's maximum." : $"Wrote {path}.");
        return ExitCode.Done;
    }
}
