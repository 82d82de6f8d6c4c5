using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files;
using Sccp.Files.Input;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp new</c>.</summary>
internal sealed class NewCommand : Verb
{
    private const string Schema = "schema";

    private static readonly string[] Kinds = ["network", "model", "lq", "sccp", Schema];

    private readonly Argument<string> kind =
        new("KIND") { Description = "network, model, lq or sccp; or schema, for completion in editors." };

    private readonly Option<string?> output = Flag.Text("--out", "FILE", "The file to write. [default: KIND.yaml, or problem.schema.json]");

    public NewCommand()
        : base("new", "Write a commented problem to start from.", "sccp new network", "sccp new lq --out tanks.yaml", "sccp new schema")
    {
        Add(kind);
        Add(output);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        string name = line.GetRequiredValue(kind);
        if (!Kinds.Contains(name))
            throw new UsageException($"There is no starter '{name}'. {Spelling.Suggest(name, Kinds)}");
        string path = line.GetValue(output) ?? (name == Schema ? "problem.schema.json" : $"{name}.yaml");
        if (new FileInfo(path) is { Exists: true, Length: > 0 })
            throw new UsageException($"'{path}' exists already, and is kept. Choose another name with --out.");
        OutputPath.Check(path, name == Schema ? ".json" : ".yaml", []);
        OutputFile.WriteText(path, writer => writer.Write(name == Schema ? ProblemFile.Schema : Starter(name)));
        terminal.Tell(name == Schema ? $"Wrote {path}." : $"Wrote {path}. Solve it with: sccp solve {Shell.Quote(path)}");
        return ExitCode.Done;
    }

    private static string Starter(string name)
    {
        using var reader = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream($"{name}.yaml")!);
        return reader.ReadToEnd();
    }
}
