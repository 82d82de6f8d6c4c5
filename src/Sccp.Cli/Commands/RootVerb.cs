using System.CommandLine;
using System.CommandLine.Help;
using System.Reflection;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp</c> by itself: the help and the version.</summary>
internal sealed class RootVerb : Verb
{
    private readonly Option<bool> version = Flag.Switch("--version", "Show the version.");

    public RootVerb()
        : base(
            "sccp",
            "Plans in continuous time, feasible at every instant, with proven bounds.",
            "sccp new network",
            "sccp solve network.yaml --report plan.html",
            "sccp solve --help")
    {
        Add(new HelpOption("--help", "-h", "-?") { Description = "Show the help." });
        Add(version);

        // Without an action the parser would demand a command, even for --version.
        SetAction(_ => { });
    }

    public static string Version =>
        typeof(RootVerb).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        terminal.Say(line.GetValue(version) ? Version : throw new UsageException("A command is missing. See 'sccp --help'."));
        return ExitCode.Done;
    }
}
