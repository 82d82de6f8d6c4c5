namespace Sccp.Modeling;

internal enum Curvature
{
    Concave = -1,
    Affine = 0,
    Convex = 1,
}

/// <summary>How a function moves with its arguments, which decides what may be put into it.</summary>
internal enum Trend
{
    None,
    Rising,
    Falling,

    /// <summary>Rising wherever the argument is nonnegative, as a norm is.</summary>
    RisingInSize,
}

internal sealed record WeightedAtom(Steps Weight, Atom Atom)
{
    public Curvature Curvature => Weight.All(weight => weight >= 0) ? Atom.Curvature : Atom.Curvature.Opposite();
}

/// <summary>A convex or concave function of some expressions, which knows its value and its form in cones.</summary>
internal sealed class Atom(string name, Curvature curvature, Trend trend, VectorExpression arguments)
{
    private ConstraintGroup? group;

    public string Name => name;

    public Curvature Curvature => curvature;

    public VectorExpression Arguments => arguments;

    /// <summary>K2 for a function of any rate, and otherwise K1.</summary>
    public ConstraintGroup Group => group ??= Dependence.GroupOf(arguments);

    public bool IsNonnegative { get; init; }

    /// <summary>Whether it is the sum of the squares of its arguments.</summary>
    public bool IsSquares { get; init; }

    public required Func<double[], double> Value { get; init; }

    /// <summary>Given forms for the arguments, requires a form t to be at least the function if convex, or at most if concave.</summary>
    public required Action<Lowering, Affine[], Affine> Bound { get; init; }

    /// <summary>
    /// The atom as an expression, by the rules of disciplined convex programming. A function of data is worked out at once.
    /// </summary>
    public Expression Apply()
    {
        ArgumentNullException.ThrowIfNull(arguments);
        if (arguments.Count == 0)
            throw new ModelException($"{name} needs at least one entry.");
        Dependence.Check(arguments, $"A term in {name}");
        if (arguments.FirstOrDefault(argument => !Accepts(argument)) is { } wrong)
        {
            string wanted = trend switch
            {
                Trend.None => "affine",
                Trend.RisingInSize => "affine, or convex and nonnegative",
                _ => $"affine or {(trend == Trend.Rising ? curvature : curvature.Opposite()).Word()}",
            };
            throw new ModelException(
                $"{name} of {wrong.Atoms[0].Atom.Name} cannot be shown to be {curvature.Word()}: the argument of {name} must be {wanted}.");
        }
        return arguments.All(argument => argument.IsData) ? Expression.OfData(name, Value, arguments) : new(this);
    }

    /// <summary>The same function of other arguments, which bend as these do.</summary>
    public Atom With(VectorExpression others) =>
        new(name, curvature, trend, others) { IsNonnegative = IsNonnegative, IsSquares = IsSquares, Value = Value, Bound = Bound };

    private bool Accepts(Expression argument) => argument.Curvature == Curvature.Affine || trend switch
    {
        Trend.Rising => argument.Curvature == curvature,
        Trend.Falling => argument.Curvature == curvature.Opposite(),
        Trend.RisingInSize => argument.Curvature == curvature && argument.IsNonnegative,
        _ => false,
    };
}

internal static class Curvatures
{
    public static Curvature Opposite(this Curvature curvature) => (Curvature)(-(int)curvature);

    public static string Word(this Curvature curvature) => curvature == Curvature.Convex ? "convex" : "concave";
}
