using System.CommandLine;
using System.CommandLine.Help;
using Sccp.Cli.Commands;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files;

namespace Sccp.Cli;

/// <summary>Reads the command line, runs the command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class App
{
    public static ExitCode Run(string[] arguments, Terminal terminal)
    {
        try
        {
            ExitCode code = Dispatch(arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments, terminal);
            terminal.Out.Flush();
            return code;
        }
        catch (InputException mistakes)
        {
            terminal.Error.WriteLine(mistakes.Message);
            return ExitCode.BadInput;
        }
        catch (UsageException mistakes)
        {
            foreach (string message in mistakes.Messages)
                terminal.Tell($"error: {message}");
            return ExitCode.BadInput;
        }
        catch (ModelException refusal)
        {
            foreach (ModelFault fault in refusal.Faults)
                terminal.Tell($"error: {fault.Message}");
            return ExitCode.BadInput;
        }
        catch (OutOfMemoryException)
        {
            terminal.Tell("error: There is not enough memory. Make the problem smaller, or allow more memory.");
            return ExitCode.Failed;
        }
        catch (IOException fault)
        {
            terminal.Tell($"error: {fault.Message}");
            return ExitCode.Failed;
        }
        catch (Exception fault)
        {
            terminal.Tell("error: This is a fault in sccp, not in the input. Please report it, with the problem file.");
            terminal.Error.WriteLine(fault.ToString());
            return ExitCode.Failed;
        }
    }

    public static Command Commands() => new RootVerb
    {
        new NewCommand(),
        new SolveCommand(),
        new ReplanCommand(),
        new SweepCommand(),
        new ReportCommand(),
        new VerifyCommand(),
        new CheckCommand(),
        new ExportCommand(),
    };

    private static ExitCode Dispatch(string[] arguments, Terminal terminal)
    {
        // An argument that starts with @ is a name like any other, not a file of more arguments.
        ParseResult line = Commands().Parse(arguments, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        var verb = (Verb)line.CommandResult.Command;
        if (line.Action is HelpAction help)
        {
            help.MaxWidth = terminal.Width;
            line.Invoke(new() { Output = terminal.Out });
            verb.WriteExamples(terminal.Out);
            return ExitCode.Done;
        }
        return UsageMistakes.In(line) is [_, ..] mistakes ? throw new UsageException(mistakes) : verb.Run(line, terminal);
    }
}
