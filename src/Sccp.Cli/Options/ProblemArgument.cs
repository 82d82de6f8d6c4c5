using System.CommandLine;
using Sccp.Cli.Screen;
using Sccp.Files;

namespace Sccp.Cli.Options;

/// <summary>The problem file, and the values that the command line puts in place of its own.</summary>
internal sealed class ProblemArgument
{
    private readonly Argument<string> file = Flag.File("PROBLEM", "A problem file, in YAML or JSON.");
    private readonly Option<string[]> set = Flag.Texts("--set", "PATH=VALUE", "Change a value of the problem. May be repeated.");

    public void AddTo(Command command)
    {
        command.Add(file);
        command.Add(set);
    }

    public string Path(ParseResult line) => line.GetRequiredValue(file);

    public Scenario Changes(ParseResult line) => new(set.Name, Flag.Pairs(line, set, "resources.mill.capacity=2"));

    public ProblemFile Read(ParseResult line, Terminal terminal)
    {
        ProblemFile problem = ProblemFile.Read(Path(line), Changes(line));
        terminal.Warn(problem.Warnings);
        return problem;
    }

    /// <summary>The words that repeat the changes.</summary>
    public IEnumerable<string> Repeat(ParseResult line) => (line.GetValue(set) ?? []).SelectMany(change => new[] { set.Name, change });
}
