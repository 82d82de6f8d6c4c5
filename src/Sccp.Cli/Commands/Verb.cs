using System.CommandLine;
using Sccp.Cli.Screen;

namespace Sccp.Cli.Commands;

/// <summary>A command of sccp, with the examples that end its help.</summary>
internal abstract class Verb(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    public abstract ExitCode Run(ParseResult line, Terminal terminal);

    public void WriteExamples(TextWriter writer)
    {
        writer.WriteLine("Examples:");
        foreach (string example in examples)
            writer.WriteLine($"  {example}");
    }
}
