using System.CommandLine;
using System.CommandLine.Parsing;
using Sccp.Files.Input;

namespace Sccp.Cli.Options;

/// <summary>Says what is wrong with a command line, with the nearest name where one is misspelt.</summary>
internal static class UsageMistakes
{
    public static string[] In(ParseResult line)
    {
        Command command = line.CommandResult.Command;
        string help = command.Subcommands.Count > 0 ? "See 'sccp --help'." : $"See 'sccp {command.Name} --help'.";

        // The parser takes an unknown option for a file, and what follows it makes no sense until that is mended.
        IEnumerable<Token> files = line.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        bool takesDashes = line.Tokens.Any(token => token.Type == TokenType.DoubleDash);
        string[] strays = [.. files.Select(token => token.Value).Where(word => IsOption(word) && !takesDashes), .. line.UnmatchedTokens];
        if (command.Subcommands.Count > 0 && strays is [var first, ..] && !IsOption(first))
            return [$"There is no command '{first}'. {SuggestCommand(first, command)}"];
        if (Array.Exists(strays, IsOption))
            return [.. strays.Where(IsOption).Select(word => $"There is no option '{word}'. {SuggestOption(word, command) ?? help}")];
        if (strays.Length > 0)
            return [$"'{strays[0]}' is one argument too many. Put a name that holds a space in quotes. {help}"];
        return [.. line.Errors.Select(error => Reword(error, help)).Distinct()];
    }

    private static bool IsOption(string word) => word is ['-', not ((>= '0' and <= '9') or '.'), ..];

    private static string SuggestCommand(string word, Command root) => File.Exists(word)
        ? $"Did you mean 'sccp solve {word}'?"
        : Spelling.Suggest(word, [.. root.Subcommands.Select(command => command.Name)]);

    private static string? SuggestOption(string word, Command command)
    {
        string[] names = [.. command.Options.Select(option => option.Name)];
        string given = Spelling.Fold(word.Split('=')[0]), nearest = Spelling.Nearest(given, names);
        string? longer = Array.Find(names, name => Spelling.Fold(name).StartsWith(given, StringComparison.Ordinal));
        return (longer ?? (Spelling.Distance(given, Spelling.Fold(nearest)) <= given.Length / 2 ? nearest : null)) is { } meant
            ? $"Did you mean '{meant}'?"
            : null;
    }

    private static string Reword(ParseError error, string help) => (error.SymbolResult, error.SymbolResult?.Parent) switch
    {
        (OptionResult option, _) => Reword(option) ?? error.Message,
        (ArgumentResult, OptionResult option) => Reword(option) ?? error.Message,
        (ArgumentResult { Tokens: [] } argument, _) => $"{argument.Argument.Name} is missing. {help}",
        _ => error.Message,
    };

    private static string? Reword(OptionResult given) => given switch
    {
        { IdentifierTokenCount: 0 } => $"{given.Option.Name} {given.Option.HelpName} is needed.",
        { Tokens: [] } => $"{given.Option.Name} needs a value: {given.Option.Name} {given.Option.HelpName}.",
        _ when given.Tokens.Count > given.Option.Arity.MaximumNumberOfValues => $"{given.Option.Name} is given more than once. Keep one.",
        _ => null,
    };
}
