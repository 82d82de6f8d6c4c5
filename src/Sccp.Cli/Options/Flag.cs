using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Sccp.Cli.Options;

/// <summary>Makes options that check their values, with messages that say what was expected.</summary>
internal static class Flag
{
    public delegate bool Reader<T>(string text, out T value);

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Switch("--json", "Print one JSON object and nothing else.");

    public static Option<bool> Quiet() => Switch("--quiet", "Show no progress.");

    public static Option<string?> Text(string name, string placeholder, string description) =>
        Checked<string?>(name, placeholder, description, "a name", (text, out value) => (value = text) != "");

    public static Option<string[]> Texts(string name, string placeholder, string description) => new(name)
    {
        HelpName = placeholder,
        Description = description,
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => [.. result.Tokens.Select(token => token.Value)],
    };

    public static Option<double?> Positive(string name, string placeholder, string description) =>
        Checked<double?>(name, placeholder, description, "a number above 0, such as 2.5 or 1e-6", (text, out value) =>
            (value = Number(text)) > 0);

    public static Option<double?> Nonnegative(string name, string placeholder, string description) =>
        Checked<double?>(name, placeholder, description, "a number from 0 up, such as 2.5 or 1e-6", (text, out value) =>
            (value = Number(text)) >= 0);

    public static Option<int?> Count(string name, string placeholder, string description, int most, int least = 1) =>
        Checked<int?>(name, placeholder, description, $"a whole number from {least} to {most}", (text, out value) =>
            (value = Number(text) is { } number && double.IsInteger(number) && number <= most ? (int)number : null) >= least);

    public static Option<string?> Choice(string name, string description, params string[] choices) =>
        Checked<string?>(name, string.Join('|', choices), description, string.Join(" or ", choices), (text, out value) =>
            choices.Contains(value = text.ToLowerInvariant()));

    public static Argument<string> File(string name, string description) => new(name) { Description = description };

    public static Argument<string> Solution() => File("SOLUTION", "A solution, as --out saved it.");

    /// <summary>The values of a repeated option of the form NAME=VALUE. A name may hold = itself, so the last one divides.</summary>
    public static KeyValuePair<string, string>[] Pairs(ParseResult line, Option<string[]> option, string example)
    {
        var pairs = Array.ConvertAll(line.GetValue(option) ?? [], text => text.LastIndexOf('=') is > 0 and var at && at < text.Length - 1
            ? KeyValuePair.Create(text[..at].Trim(), text[(at + 1)..])
            : throw new UsageException($"{option.Name} takes {option.HelpName}, such as {example}, but was given '{text}'."));
        var names = new HashSet<string>();
        return Array.Find(pairs, pair => !names.Add(pair.Key)).Key is { } repeated
            ? throw new UsageException($"{option.Name} gives '{repeated}' twice. Keep one.")
            : pairs;
    }

    public static Option<T> Needed<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }

    /// <summary>Reads a number alike in every locale. A comma is refused, since 1,5 and 1,500 cannot both be read as meant.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    public static Option<T> Checked<T>(string name, string placeholder, string description, string expected, Reader<T> read)
    {
        return new(name) { HelpName = placeholder, Description = description, Arity = ArgumentArity.ExactlyOne, CustomParser = Parse };

        T? Parse(ArgumentResult result)
        {
            // `--out --json` lacks a value; it does not ask for a file named --json.
            string text = result.Tokens[0].Value;
            if (!text.StartsWith("--", StringComparison.Ordinal) && read(text, out T value))
                return value;
            result.AddError($"{name} takes {expected}, but was given '{text}'.");
            return default;
        }
    }
}
