using System.Globalization;
using Sccp.Files.Input;

namespace Sccp.Files.Formulas;

/// <summary>
/// Parses a formula by recursive descent. The result is only ever walked, never run as code.
/// <code>
/// formula = sum {("&lt;=" | "&gt;=" | "==") sum}
/// sum     = product {("+" | "-") product}
/// product = signed {("*" | "/") signed}
/// signed  = ("+" | "-") signed | primary ["^" signed]
/// primary = number | date | name | name "(" sum {"," sum} ")" | "(" sum ")" | "|" sum "|"
/// </code>
/// </summary>
internal sealed class Parser(List<Token> tokens)
{
    private int at, depth;

    private Token Next => tokens[at];

    private int End => tokens[at - 1].End;

    /// <exception cref="FormulaException">The text is no formula.</exception>
    public static Syntax Parse(string text) => new Parser(Lexer.Tokens(text)).Formula();

    private Syntax Formula()
    {
        if (Next.Kind == TokenKind.End)
            throw new FormulaException(0, "The formula is empty.");
        List<Syntax> sides = [Sum()];
        List<Relation> relations = [];
        while (Take("<=", ">=", "==") is { } sign)
        {
            relations.Add(sign switch { "<=" => Relation.AtMost, ">=" => Relation.AtLeast, _ => Relation.Equal });
            sides.Add(Sum());
        }
        if (Next.Kind != TokenKind.End)
            throw Unexpected();
        return sides is [var only] ? only : new Comparison([.. sides], [.. relations]) { Start = tokens[0].Start, End = End };
    }

    private Syntax Sum()
    {
        int start = Next.Start;
        Operand[] terms = Operands(Product, "+", "-");
        return terms is [var only] ? only.Value : new Sum(terms) { Start = start, End = End };
    }

    private Syntax Product()
    {
        int start = Next.Start;
        Operand[] factors = Operands(Signed, "*", "/");
        return factors is [var only] ? only.Value : new Product(factors) { Start = start, End = End };
    }

    private Operand[] Operands(Func<Syntax> operand, string direct, string inverse)
    {
        List<Operand> operands = [new(operand(), IsInverse: false)];
        while (Take(direct, inverse) is { } sign)
            operands.Add(new(operand(), sign == inverse));
        return [.. operands];
    }

    /// <summary>Every way down passes through here, so this is where depth is counted.</summary>
    private Syntax Signed()
    {
        if (++depth > FormulaLimits.Depth)
            throw new FormulaException(Next.Start, $"The formula is nested deeper than the limit of {FormulaLimits.Depth}.");
        int start = Next.Start;
        Syntax value = Take("+", "-") is { } sign ? new Sum([new(Signed(), sign == "-")]) { Start = start, End = End } : Power();
        depth--;
        return value;
    }

    private Syntax Power()
    {
        int start = Next.Start;
        Syntax value = Primary();
        Syntax? exponent = Take("^", "²", "³") switch
        {
            null => null,
            "^" => Signed(),
            var raised => new Literal(raised == "²" ? 2 : 3) { Start = End - 1, End = End },
        };
        return exponent is null ? value : new Power(value, exponent) { Start = start, End = End };
    }

    private Syntax Primary()
    {
        Token token = Next;
        if (token.Kind == TokenKind.End)
            throw new FormulaException(tokens[at - 1].Start, $"The formula ends after '{tokens[at - 1].Text}', where more must follow.");
        at++;
        Syntax value = token switch
        {
            { Kind: TokenKind.Number } => new Literal(double.Parse(token.Text, CultureInfo.InvariantCulture)),
            { Kind: TokenKind.Date } => new Date(token.Text),
            { Kind: TokenKind.Name } => Take("(") is null ? new Name(token.Text) : new Call(token.Text, Arguments()),
            { Text: "(" } => Enclosed(token, ")"),
            { Text: "[" } => Enclosed(token, "]"),
            { Text: "|" } => new Call("abs", [Enclosed(token, "|")]),
            _ => throw new FormulaException(token.Start, $"A number, a name or '(' must stand here, not '{token.Text}'."),
        };
        return value with { Start = token.Start, End = End };
    }

    private Syntax Enclosed(Token opening, string closing)
    {
        Syntax inner = Sum();
        Close(opening, closing);
        return inner;
    }

    /// <summary>What follows a function's bracket. Arguments may be written as one list, as in norm([a, b]).</summary>
    private Syntax[] Arguments()
    {
        Token opening = tokens[at - 1], list = Next;
        bool isList = IsList();
        at += isList ? 1 : 0;
        List<Syntax> arguments = [Sum()];
        while (Take(",") is not null)
            arguments.Add(Sum());
        if (isList)
            Close(list, "]");
        Close(opening, ")");
        return [.. arguments];
    }

    /// <summary>Whether a square bracket opens here that closes just before a round one.</summary>
    private bool IsList()
    {
        int open = 0, k = at;
        do
            open += tokens[k++].Text switch { "[" => 1, "]" => -1, _ => 0 };
        while (open > 0 && k < tokens.Count);
        return Next.Text == "[" && k < tokens.Count && tokens[k].Text == ")";
    }

    private void Close(Token opening, string closing)
    {
        if (Take(closing) is null)
            throw Next.Kind == TokenKind.End ? new(opening.Start, $"This '{opening.Text}' is never closed.") : Unexpected();
    }

    private string? Take(params ReadOnlySpan<string> symbols) =>
        Next.Kind == TokenKind.Symbol && symbols.Contains(Next.Text) ? tokens[at++].Text : null;

    private FormulaException Unexpected() => new(Next.Start, Next switch
    {
        { Text: "[" } when tokens[at - 1].Kind == TokenKind.Name => "Variables have no index. Declare each by its own name, such as x1.",
        { Kind: TokenKind.Name, Text: "and" or "or" or "if" or "for" or "when" } =>
            $"Formulas have no '{Next.Text}'. List constraints one by one, and use a schedule for what holds only at some times.",
        { Kind: not TokenKind.Symbol } or { Text: "(" or "[" } =>
            $"An operator is missing before {Spelling.Quote(Next.Text)}. Write a product with *, as in 2 * x.",
        { Text: ")" or "]" } => $"This '{Next.Text}' closes nothing.",
        { Text: "," } => "A comma only separates a function's arguments. Write decimals with a point, and constraints as a list.",
        { Text: "<=" or ">=" or "==" } => "A comparison cannot stand within brackets.",
        _ => $"'{Next.Text}' cannot stand here.",
    });
}
