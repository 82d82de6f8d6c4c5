namespace Sccp.Files.Formulas;

/// <summary>A part of a formula, which covers its text from <see cref="Start"/> up to <see cref="End"/>.</summary>
internal abstract record Syntax
{
    public int Start { get; init; }

    public int End { get; init; }
}

internal sealed record Literal(double Value) : Syntax;

/// <summary>A date, perhaps with a time of day.</summary>
internal sealed record Date(string Text) : Syntax;

internal sealed record Name(string Text) : Syntax;

/// <summary>A function of its arguments, or a variable at a time.</summary>
internal sealed record Call(string Function, Syntax[] Arguments) : Syntax;

/// <summary>A term that is added or, if it is inverse, taken away; or a factor that multiplies or divides.</summary>
internal readonly record struct Operand(Syntax Value, bool IsInverse);

/// <summary>Sums and products are flat, so that a long one is not a deep one.</summary>
internal sealed record Sum(Operand[] Terms) : Syntax;

internal sealed record Product(Operand[] Factors) : Syntax;

internal sealed record Power(Syntax Base, Syntax Exponent) : Syntax;

internal enum Relation
{
    AtMost,
    AtLeast,
    Equal,
}

/// <summary>A chain such as 0 &lt;= x &lt;= 1, with a relation between each two sides.</summary>
internal sealed record Comparison(Syntax[] Sides, Relation[] Relations) : Syntax;

/// <summary>A mistake at an offset in the formula that is being read.</summary>
internal sealed class FormulaException(int offset, string message) : Exception(message)
{
    public int Offset => offset;

    /// <summary>Whether it only follows from a mistake elsewhere, which has had its message.</summary>
    public bool IsEcho { get; init; }
}

/// <summary>The limits that keep any formula from exhausting the stack, the memory or the user's patience.</summary>
internal static class FormulaLimits
{
    public const int Characters = 20_000;

    /// <summary>Brackets, calls, signs and powers within each other.</summary>
    public const int Depth = 64;

    /// <summary>The parts of a formula, with each parameter written out in its place.</summary>
    public const int ExpandedParts = 100_000;

    /// <summary>The depth of those parts.</summary>
    public const int ExpandedDepth = 200;
}
