using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp report</c>.</summary>
internal sealed class ReportCommand : Verb
{
    private readonly ProblemArgument problem = new();
    private readonly Argument<string> solution = Flag.Solution();
    private readonly Option<string?> output = Flag.Text("--out", "FILE.html", "The page to write.").Needed();
    private readonly Option<double?> every = Flag.Positive("--every", "DT", "Work lists for shifts of DT, not for the plan's steps.");

    public ReportCommand()
        : base("report", "Draw a saved solution on a web page.", "sccp report network.yaml plan.json --out plan.html")
    {
        Add(output);
        Add(every);
        problem.AddTo(this);
        Add(solution);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        ProblemFile file = problem.Read(line, terminal);
        string saved = line.GetRequiredValue(solution), page = line.GetRequiredValue(output)!;
        OutputPath.Check(page, ".html", [.. file.Inputs, saved]);
        SolutionFile claim = SolutionFile.Read(saved);
        Result result = claim.Interpret(file.Formulation);

        // The page calls its plan proven, so a solution of an earlier version of the problem must not be drawn.
        if (result.HasPlan && claim.Verify(file.Formulation) is { Accepted: false } verdict)
        {
            terminal.Tell($"error: '{saved}' does not hold for this problem. {verdict.Faults[0]}");
            terminal.Tell("Solve it again, or give the problem as it was.");
            return ExitCode.Refused;
        }
        ReportPage.Write(page, result, problem.Path(line), line.GetValue(every));
        terminal.Tell($"Wrote {page}.");
        return ExitCode.Done;
    }
}
