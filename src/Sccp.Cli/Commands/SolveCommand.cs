using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp solve</c>.</summary>
internal sealed class SolveCommand : SolvingVerb
{
    private readonly ProblemArgument problem = new();

    public SolveCommand()
        : base(
            "solve",
            "Find a plan, and prove how good it is.",
            "sccp solve network.yaml",
            "sccp solve network.yaml --gap 1e-6 --out plan.json --report plan.html",
            "sccp solve network.yaml --set resources.saw.capacity=2 --csv tables",
            "sccp solve network.yaml --method paper --intervals 16 --json")
    {
        problem.AddTo(this);
        AddSolvingOptions();
    }

    protected override (Formulation, IReadOnlyList<string>) Formulate(ParseResult line, Terminal terminal)
    {
        ProblemFile file = problem.Read(line, terminal);
        return (file.Formulation, file.Inputs);
    }
}
