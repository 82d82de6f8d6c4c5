namespace Sccp.Files.Formulas;

/// <summary>A function that formulas can call, with the least and the most arguments that it takes.</summary>
internal sealed record Function(int Least, int Most, Func<Arithmetic, Value[], Value> Apply);

/// <summary>The functions of formulas by name, but for integral, which looks at how its argument is written.</summary>
internal static class FunctionTable
{
    private const int Any = int.MaxValue;

    public static IReadOnlyDictionary<string, Function> All { get; } = new Dictionary<string, Function>(StringComparer.OrdinalIgnoreCase)
    {
        ["abs"] = Unary(Functions.Abs),
        ["max"] = Variadic(x => Functions.Max(x)),
        ["min"] = Variadic(x => Functions.Min(x)),
        ["norm"] = Variadic(x => Functions.Norm(x)),
        ["sqrt"] = new(1, 1, (arithmetic, x) => arithmetic.Root(x[0])),
        ["pow"] = new(2, 2, (arithmetic, x) => arithmetic.Raise(x[0], x[1])),
        ["exp"] = Unary(Functions.Exp),
        ["log"] = Unary(Functions.Log),
        ["ln"] = Unary(Functions.Log),
        ["log2"] = Unary(x => Functions.Log(x) / Math.Log(2)),
        ["log10"] = Unary(x => Functions.Log(x) / Math.Log(10)),
        ["cosh"] = Unary(x => (Functions.Exp(x) + Functions.Exp(-x)) / 2),
        ["sin"] = OfData("sin", Math.Sin),
        ["cos"] = OfData("cos", Math.Cos),
        ["tan"] = OfData("tan", Math.Tan),
        ["asin"] = OfData("asin", Math.Asin),
        ["acos"] = OfData("acos", Math.Acos),
        ["atan"] = OfData("atan", Math.Atan),
        ["sinh"] = OfData("sinh", Math.Sinh),
        ["tanh"] = OfData("tanh", Math.Tanh),
        ["floor"] = OfData("floor", Math.Floor),
        ["sign"] = OfData("sign", x => x > 0 ? 1 : x < 0 ? -1 : 0),
        ["step"] = OfData("step", x => x >= 0 ? 1 : 0),
        ["mod"] = OfData("mod", 2, x => x[0] - x[1] * Math.Floor(x[0] / x[1])),
    };

    private static Function Unary(Func<Expression, Expression> function) => new(1, 1, (arithmetic, x) => function(arithmetic.Whole(x[0])));

    private static Function Variadic(Func<VectorExpression, Expression> function) =>
        new(1, Any, (arithmetic, x) => function([.. x.Select(arithmetic.Whole)]));

    private static Function OfData(string name, Func<double, double> function) => OfData(name, 1, x => function(x[0]));

    private static Function OfData(string name, int count, Func<double[], double> function) => new(count, count, (arithmetic, x) =>
        Array.ConvertAll(x, arithmetic.Whole) is var data && Array.TrueForAll(data, argument => argument.IsData)
            ? Expression.OfData(name, function, data)
            : throw new ModelException($"{name} is neither convex nor concave, so it takes only numbers, parameters and t."));
}
