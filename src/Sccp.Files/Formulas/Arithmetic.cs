using Sccp.Modeling;

namespace Sccp.Files.Formulas;

/// <summary>
/// Products, quotients, powers and integrals of values. It knows the ways in which convex functions are commonly written, such as
/// sqrt(x^2 + y^2), and takes none in a meaning other than its own: x^3 is not read as |x|³.
/// </summary>
internal sealed class Arithmetic(Scope scope)
{
    /// <summary>A value as one expression. Each of its integrals becomes a state, read at the horizon.</summary>
    public Expression Whole(Value value) => value is { Products: [], Integrals: [] } ? value.Plain : Expression.Sum(
    [
        value.Plain,
        AffineProduct.Sum(value.Products),
        .. value.Integrals.Select(integral => Functions.Integral(Weighed(integral, scope.Discount)).At(scope.Model!.Horizon)),
    ]);

    /// <summary>What is integrated, with its own decay and a further discount written into it.</summary>
    public Expression Weighed(Integrand integral, double discount) =>
        Discounting.Weights(discount + integral.Decay, scope.Model!.Horizon) * Whole(integral.Rate);

    public Value Multiply(Value left, Value right)
    {
        if (left.Data is { } factor)
            return Scale(right, factor);
        if (right.Data is not null)
            return Multiply(right, left);
        Expression first = Whole(left), second = Whole(right);
        if (first.IsData || second.IsData)
            return first * second;
        if (first.Atoms.IsEmpty && second.Atoms.IsEmpty)
            return new(0, [new(1, first, second)], []);
        return TimesLogarithm(first, second) ?? TimesLogarithm(second, first)
            ?? throw new ModelException("A product of variables is convex only as part of a quadratic, or as x * log(x).");
    }

    public Value Divide(Value dividend, Value divisor)
    {
        Expression below = Whole(divisor);
        if (below.IsData)
            return Scale(dividend, (1 / below).Linear.Offset);
        if (dividend.Data is { } factor)
            return Scale(Raise(below, -1), factor);
        if (!below.Atoms.IsEmpty || Roots(Whole(dividend)) is not { } roots)
            throw new ModelException("A quotient by a variable is convex only if what is divided is a number or a sum of squares.");
        return Functions.SquaresOver(roots, Nonnegative(below, "A divisor"));
    }

    public Value Raise(Value basis, Value exponent)
    {
        if (exponent.Number == 0.5 && basis.Data is null)
            return Root(basis);
        Expression x = Whole(basis), p = Whole(exponent);
        if (x.IsData && p.IsData)
            return Expression.OfData("The power", v => Math.Pow(v[0], v[1]), [x, p]);
        if (x.IsData)
            return Functions.Exp(Functions.Log(x) * p);
        if (exponent.Number is not { } number || !double.IsFinite(number))
            throw new ModelException("The exponent of a variable must be a number.");
        return number == 2 && x.Atoms.IsEmpty ? new Value(0, [new(1, x, x)], []) : Raise(x, number);
    }

    public Value Root(Value value)
    {
        if (value is { Products: [var only], Integrals: [], Plain: { Linear.IsZero: true, Atoms: [] } } && !only.IsSquare
            && only.Weight.All(weight => weight >= 0) && scope.IsNonnegative(only.Left) && scope.IsNonnegative(only.Right))
            return only.Weight.Select(Math.Sqrt) * Functions.GeometricMean(only.Left, only.Right);
        Expression x = Whole(value);
        return x.IsData ? Expression.OfData("sqrt", v => Math.Sqrt(v[0]), [x])
            : Roots(x) is { } roots ? Functions.Norm(roots)
            : Functions.Sqrt(x);
    }

    private Value Scale(Value value, Steps factor) => (factor.IsConstant || value.Integrals is [] ? value : Whole(value)).Times(factor);

    private Expression Raise(Expression x, double p) => Functions.Power(
        p switch
        {
            < 0 => Nonnegative(x, "A divisor"),
            > 1 when p % 2 != 0 => Nonnegative(x, "The base of this power", ", or write abs(…) of it"),
            _ => x,
        },
        p);

    private Expression Nonnegative(Expression x, string what, string otherwise = "") => scope.IsNonnegative(x)
        ? x
        : throw new ModelException(
            $"{what} must not be negative, or the result is not convex. Give its variables a 'min' or a 'max' that shows this{otherwise}.");

    /// <summary>The parts whose squares add up to an expression, if it is a sum of squares and data that are not negative.</summary>
    private static VectorExpression? Roots(Expression x)
    {
        if (x.Atoms.IsEmpty || !x.IsNonnegative || !x.Atoms.All(term => term.Atom.IsSquares && term.Weight.IsStepwise))
            return null;
        Expression[] rest = x.Linear.IsZero ? [] : [x.Linear.Offset.Select(Math.Sqrt)];
        return [.. x.Atoms.SelectMany(term => term.Atom.Arguments.Select(part => term.Weight.Select(Math.Sqrt) * part)), .. rest];
    }

    /// <summary>x × log(y) as an entropy, if x is a multiple of y.</summary>
    private static Value? TimesLogarithm(Expression x, Expression logarithm)
    {
        if (x is not { Atoms: [], Linear.Terms: [var lead, ..] }
            || logarithm is not { Linear.IsZero: true, Atoms: [(var weight, { Name: nameof(Functions.Log), Arguments: [var y] })] }
            || y is not { Atoms: [], Linear.Terms: [var other, ..] })
            return null;
        double ratio = lead.Coefficient.At(0) / other.Coefficient.At(0);
        return double.IsFinite(ratio) && (x.Linear - ratio * y.Linear).IsZero ? (Value)(-ratio * weight * Functions.Entropy(y)) : null;
    }
}
