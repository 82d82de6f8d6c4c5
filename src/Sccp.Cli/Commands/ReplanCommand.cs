using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files;
using Sccp.Files.Dates;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp replan</c>.</summary>
internal sealed class ReplanCommand : SolvingVerb
{
    private readonly ProblemArgument problem = new();
    private readonly Argument<string> solution = Flag.File("SOLUTION", "The plan that has been followed so far, as --out saved it.");
    private readonly Option<string?> from = Flag.Checked<string?>(
        "--from", "T", "The time now, or the date and time.", $"a number from 0 up, such as 2.5, or a date such as '{DateText.Example}'",
        (text, out value) => Flag.Number(value = text) >= 0 || DateText.IsDate(text)).Needed();

    private readonly Option<string[]> level = Flag.Texts("--level", "NAME=VALUE", "A level as it is now. May be repeated.");
    private readonly Option<string?> levels = Flag.Text("--levels", "FILE.csv", "Levels as they are now, in the columns name and level.");

    public ReplanCommand()
        : base(
            "replan",
            "Plan the rest again, from the levels observed.",
            "sccp replan network.yaml plan.json --from 8 --level parts=14",
            "sccp replan network.yaml plan.json --from 8 --levels counted.csv --out rest.json",
            "sccp replan battery.yaml plan.json --from '2024-03-31 14:30' --level battery=3")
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
            return (file.Formulation.Replan(TimeOf(line.GetRequiredValue(from)!, earlier.Formulation), observed, earlier), inputs);
        }
        catch (ModelException refusal)
        {
            throw new UsageException([.. refusal.Faults.Select(fault => fault.Message)]);
        }
    }

    private static double TimeOf(string text, Formulation plan)
    {
        if (Flag.Number(text) is { } number)
            return number;
        if (plan.Calendar is not { } calendar)
            throw new UsageException("--from is a date, but the problem has none. Give a number, or give the problem a 'start'.");
        double time = DateText.Time(text, calendar, order: null, out string fault) ?? throw new UsageException($"--from: {fault}");
        string span = $"{calendar.Label(plan.Start)} to {calendar.Label(plan.End)}";
        return time >= plan.Start && time < plan.End ? time : throw new UsageException($"--from is {text}, but the plan runs from {span}.");
    }
}
