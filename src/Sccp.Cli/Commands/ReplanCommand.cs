using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp replan</c>.</summary>
internal sealed class ReplanCommand : SolvingVerb
{
    private readonly ProblemArgument problem = new();
    private readonly Argument<string> solution = Flag.File("SOLUTION", "The plan that has been followed so far, as --out saved it.");
    private readonly Option<double?> from = Flag.Nonnegative("--from", "T", "The time now, on the problem's own clock.").Needed();
    private readonly Option<string[]> level = Flag.Texts("--level", "NAME=VALUE", "A level as it is now. May be repeated.");
    private readonly Option<string?> levels = Flag.Text("--levels", "FILE.csv", "Levels as they are now, in the columns name and level.");

    public ReplanCommand()
        : base(
            "replan",
            "Plan the rest again, from the levels observed.",
            "sccp replan network.yaml plan.json --from 8 --level parts=14",
            "sccp replan network.yaml plan.json --from 8 --levels counted.csv --out rest.json")
    {
        Add(from);
        Add(level);
        Add(levels);
        problem.AddTo(this);
        Add(solution);
        AddSolvingOptions();
    }

    protected override (Formulation, IReadOnlyList<string>) Formulate(ParseResult line, Terminal terminal)
    {
        ProblemFile file = problem.Read(line, terminal);
        List<string> inputs = [.. file.Inputs, line.GetRequiredValue(solution)];
        Result earlier = SolutionFile.Read(inputs[^1]).Interpret(file.Formulation);
        Dictionary<string, double> observed = [];
        if (line.GetValue(levels) is { } path)
        {
            ObservedLevels table = ObservedLevels.Read(path, earlier);
            terminal.Warn(table.Warnings);
            observed = new(table.Levels);
            inputs.Add(path);
        }
        foreach (var (name, text) in Flag.Pairs(line, level, "parts=14"))
            observed[name] = Flag.Number(text) ?? throw new UsageException($"--level {name} takes a number, but was given '{text}'.");

        try
        {
            return (file.Formulation.Replan(line.GetRequiredValue(from)!.Value, observed, earlier), inputs);
        }
        catch (ModelException refusal)
        {
            throw new UsageException([.. refusal.Faults.Select(fault => fault.Message)]);
        }
    }
}
