using System.Text.RegularExpressions;
using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Formulas;

/// <summary>Builds a model's expressions from formulas, and lays each thing that the library refuses at the part that caused it.</summary>
internal sealed partial class Evaluator(Scope scope, Findings findings)
{
    private const string Integral = "integral";

    private Formula formula = null!;
    private int parts, depth, deepest;

    public Arithmetic Arithmetic { get; } = new(scope);

    /// <summary>Reads a formula that is no comparison, and does something with its value. False if there was a mistake.</summary>
    public bool Read(Node node, Action<Value> use) => Attempt(node, syntax =>
    {
        Value value = Evaluate(syntax);
        return Blame(syntax, () => Done(() => use(value)));
    });

    /// <summary>Reads a comparison, and does something with its constraints, one for each sign in it.</summary>
    public bool ReadConstraint(Node node, Action<Constraint[]> use) => Attempt(node, syntax =>
    {
        if (syntax is not Comparison(var sides, var relations))
            throw new FormulaException(syntax.Start, $"{formula.Quote(syntax)} is no constraint. Compare it with <=, >= or ==.");
        Value[] values = Array.ConvertAll(sides, Evaluate);
        Constraint[] constraints =
        [
            .. relations.Select((relation, k) => Blame(
                syntax with { Start = sides[k].Start, End = sides[k + 1].End }, () => Compare(values[k], relation, values[k + 1]))),
        ];
        return Blame(syntax, () => Done(() => use(constraints)));
    });

    /// <summary>A parameter's value, or null if it has a mistake, which is reported once.</summary>
    public Value? ValueOf(Parameter parameter)
    {
        if (parameter.IsBegun)
            return parameter.Value;
        parameter.IsBegun = true;
        if (parameter.Member.Value is Mapping)
        {
            parameter.Value = scope.ReadSchedule!(parameter.Member) is { } schedule ? (Expression)schedule : (Value?)null;
        }
        else
        {
            Attempt(parameter.Member.Value, syntax =>
            {
                parameter.Value = Evaluate(syntax);
                parameter.Extent = (parts, deepest - depth);
                return true;
            });
        }
        parameter.IsFinished = true;
        return parameter.Value;
    }

    private static bool Done(Action action)
    {
        action();
        return true;
    }

    /// <summary>Works on a formula, which may be that of a parameter within another.</summary>
    private bool Attempt(Node node, Func<Syntax, bool> work)
    {
        if (node is not (Scalar or Number))
        {
            findings.Error(node.Place, $"A number or a formula must stand here, not {node.Description}.");
            return false;
        }
        var outer = (formula, parts, depth, deepest);
        formula = new(node);
        parts = 0;
        deepest = depth;
        try
        {
            return work(PlainValue(node) is { } number ? new Literal(number) { End = formula.Text.Length } : Parser.Parse(formula.Text));
        }
        catch (FormulaException mistake)
        {
            if (!mistake.IsEcho)
                findings.Error(formula.PlaceOf(mistake.Offset), mistake.Message);
            return false;
        }
        finally
        {
            (formula, parts, depth, deepest) = outer;
        }
    }

    /// <summary>The number that a table has settled, or that is spelt in YAML's way, such as .inf.</summary>
    private static double? PlainValue(Node node) => node switch
    {
        Number number => number.Value,
        Scalar { Value: { } known } when !double.IsNaN(known) => known,
        Scalar scalar when PlainNumber.TryParse(scalar.Text.Trim(), out double plain) && !double.IsNaN(plain) => plain,
        _ => null,
    };

    private T Blame<T>(Syntax part, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ModelException refusal)
        {
            string reason = LibraryName().Replace(refusal.Message, name => InFormulas(name.Value));
            throw new FormulaException(part.Start, $"{formula.Quote(part)}: {char.ToLowerInvariant(reason[0])}{reason[1..]}");
        }
    }

    private Value Evaluate(Syntax syntax)
    {
        depth++;
        Count(syntax, 1, depth);
        Value value = Blame(syntax, () => syntax switch
        {
            Literal literal => (Expression)literal.Value,
            Date date => (Expression)TimeOf(date),
            Name name => Lookup(name.Text, name),
            Call call => Apply(call),
            Sum sum => Value.Sum([.. sum.Terms.Select(term => term.IsInverse ? Evaluate(term.Value).Times(-1) : Evaluate(term.Value))]),
            Product product => Multiply(product.Factors),
            Power power => Arithmetic.Raise(Evaluate(power.Base), Evaluate(power.Exponent)),
            _ => throw new FormulaException(syntax.Start, "A comparison cannot stand here. List it under 'constraints'."),
        });
        depth--;
        return value;
    }

    private void Count(Syntax at, int more, int level)
    {
        parts += more;
        deepest = Math.Max(deepest, level);
        if (parts > FormulaLimits.ExpandedParts || deepest > FormulaLimits.ExpandedDepth)
        {
            string limits = $"{FormulaLimits.ExpandedParts} parts or a depth of {FormulaLimits.ExpandedDepth}";
            throw new FormulaException(at.Start, $"With its parameters written out, the formula passes the limit of {limits}.");
        }
    }

    private Value Multiply(IEnumerable<Operand> factors)
    {
        Value product = (Expression)1;
        foreach (var (factor, divides) in factors)
            product = divides ? Arithmetic.Divide(product, Evaluate(factor)) : Arithmetic.Multiply(product, Evaluate(factor));
        return product;
    }

    /// <summary>Products on both sides are judged together, as in x^2 + y^2 &lt;= 1 + x*y.</summary>
    private Constraint Compare(Value left, Relation relation, Value right)
    {
        if (relation == Relation.AtLeast)
            return Compare(right, Relation.AtMost, left);
        if (left.Products is not [] && right.Products is not [])
        {
            left = Value.Sum([left, new Value(0, right.Products, []).Times(-1)]);
            right = right with { Products = [] };
        }
        Expression first = Arithmetic.Whole(left), second = Arithmetic.Whole(right);
        return relation == Relation.Equal ? first == second : first <= second;
    }

    private double TimeOf(Date date) => (scope.ReadDate ?? throw new FormulaException(date.Start, "A date cannot stand in this formula."))
        .Invoke(new Scalar(formula.PlaceOf(date.Start), date.Text)) ?? throw new FormulaException(date.Start, "") { IsEcho = true };

    private static string InFormulas(string libraryName) => libraryName switch
    {
        nameof(Functions.Square) or nameof(Functions.SumOfSquares) => "a square",
        nameof(Functions.QuadraticForm) => "a quadratic",
        "Power" => "a power or root",
        nameof(Functions.Entropy) => "x * log(x)",
        _ => libraryName.ToLowerInvariant(),
    };

    [GeneratedRegex(@"(?<!')\b(Square|SumOfSquares|QuadraticForm|Power|Entropy|Abs|Norm|Max|Min|Exp|Log|Integral)\b")]
    private static partial Regex LibraryName();
}
