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

    public ExportCommand()
        : base(
            "export",
            "Write a problem as matrices, CBF or MPS.",
            "sccp export network.yaml --out matrices.yaml",
            "sccp export network.yaml --out network.mps --intervals 64")
    {
        Add(output);
        Add(intervals);
        problem.AddTo(this);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        ProblemFile file = problem.Read(line, terminal);
        string path = line.GetRequiredValue(output)!;
        OutputFile.Check(path, file.Inputs);
        ProblemExport.Write(path, file.Problem, line.GetValue(intervals));
        terminal.Tell($"Wrote {path}.");
        return ExitCode.Done;
    }
}
