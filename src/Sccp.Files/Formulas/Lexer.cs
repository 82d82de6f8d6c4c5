using System.Globalization;
using System.Text.RegularExpressions;
using Sccp.Files.Input;

namespace Sccp.Files.Formulas;

internal enum TokenKind
{
    Number,
    Date,
    Name,
    Symbol,
    End,
}

/// <summary>A word of a formula. The text of a symbol is its plain spelling, however it was typed.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End);

/// <summary>Cuts a formula into tokens. It takes the signs that come along when mathematics is pasted from a paper.</summary>
internal static partial class Lexer
{
    private static readonly (string Typed, string Plain)[] Symbols =
    [
        ("<=", "<="), (">=", ">="), ("=<", "<="), ("=>", ">="), ("==", "=="), ("**", "^"),
        ("<", "<="), (">", ">="), ("=", "=="), ("≤", "<="), ("≥", ">="), ("⩽", "<="), ("⩾", ">="),
        ("+", "+"), ("-", "-"), ("−", "-"), ("–", "-"), ("*", "*"), ("×", "*"), ("·", "*"), ("⋅", "*"), ("∗", "*"), ("/", "/"),
        ("^", "^"), ("²", "²"), ("³", "³"), ("(", "("), (")", ")"), ("[", "["), ("]", "]"), (",", ","), ("|", "|"),
    ];

    public static bool IsName(string text) => NamePattern().Match(text) is { Success: true } name && name.Length == text.Length;

    public static List<Token> Tokens(string text)
    {
        if (text.Length > FormulaLimits.Characters)
        {
            throw new FormulaException(
                0, $"The formula passes the limit of {FormulaLimits.Characters} characters. Name parts of it as parameters.");
        }
        List<Token> tokens = [];
        for (int at = 0; at < text.Length;)
        {
            if (char.IsWhiteSpace(text[at]) || char.GetUnicodeCategory(text[at]) == UnicodeCategory.Format)
            {
                at++;
                continue;
            }
            tokens.Add(Next(text, at));
            at = tokens[^1].End;
        }
        tokens.Add(new(TokenKind.End, "", text.Length, text.Length));
        return tokens;
    }

    private static Token Next(string text, int at)
    {
        if (DatePattern().Match(text, at) is { Success: true } date)
            return new(TokenKind.Date, date.Groups["date"].Value, at, at + date.Length);
        if (NumberPattern().Match(text, at) is { Success: true } number)
            return new(TokenKind.Number, number.Value, at, at + number.Length);
        if (NamePattern().Match(text, at) is { Success: true } name)
            return new(TokenKind.Name, name.Value, at, at + name.Length);
        foreach (var (typed, plain) in Symbols)
        {
            if (text.AsSpan(at).StartsWith(typed, StringComparison.Ordinal))
                return new(TokenKind.Symbol, plain, at, at + typed.Length);
        }
        string remedy = text[at] switch
        {
            '!' or '≠' => "'Not equal' is not a convex constraint.",
            '\'' or '′' => "For a state's derivative, write out what 'dynamics' gives for it.",
            '%' => "Write a share such as 0.05, or mod(t, 24) for a remainder.",
            '∫' => "Write integral(…).",
            '√' => "Write sqrt(…).",
            '{' or '}' => "Group with ( ).",
            _ => "Formulas hold numbers, names, brackets and + - * / ^.",
        };
        string sign = char.IsControl(text[at]) || char.IsSurrogate(text[at]) ? "This character" : Spelling.Quote(text[at].ToString());
        throw new FormulaException(at, $"{sign} has no meaning in a formula. {remedy}");
    }

    [GeneratedRegex("""\G(["']?)(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9]{1,2}(:[0-9]{2}){1,2}(Z|[+-][0-9]{2}:[0-9]{2})?)?)\1""")]
    private static partial Regex DatePattern();

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    private static partial Regex NumberPattern();

    [GeneratedRegex(@"\G[\p{L}_][\p{L}\p{Mn}0-9₀-₉_]*")]
    private static partial Regex NamePattern();
}
