using System.Runtime.CompilerServices;
using Sccp.Modeling;

namespace Sccp;

/// <summary>The values that a vector y of uncertain factors may take. Each set is symmetric about zero, the nominal case.</summary>
public sealed record UncertaintySet
{
    private UncertaintySet(SetShape shape, double size)
    {
        Shape = shape;
        Size = size;
    }

    internal SetShape Shape { get; }

    /// <summary>The radius or the budget.</summary>
    internal double Size { get; }

    /// <summary>‖y‖₂ ≤ radius.</summary>
    public static UncertaintySet Ellipsoid(double radius = 1) => new(SetShape.Ellipsoid, Checked(radius));

    /// <summary>‖y‖∞ ≤ radius: every factor may be at its worst at once.</summary>
    public static UncertaintySet Box(double radius = 1) => new(SetShape.Box, Checked(radius));

    /// <summary>‖y‖∞ ≤ 1 and ‖y‖₁ ≤ budget: at most so many factors are at their worst at once.</summary>
    public static UncertaintySet Budget(double budget) => new(SetShape.Budget, Checked(budget));

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Shape}({Size})");

    /// <summary>The largest y'v over the set.</summary>
    internal double Support(IEnumerable<double> v) => Shape switch
    {
        SetShape.Ellipsoid => Size * Quadratics.Norm(v),
        SetShape.Box => Size * v.Sum(Math.Abs),
        _ => v.Select(Math.Abs).OrderDescending().Select((value, rank) => value * Math.Clamp(Size - rank, 0, 1)).Sum(),
    };

    private static double Checked(double size, [CallerArgumentExpression(nameof(size))] string name = "") => Allowed.Nonnegative.Holds(size)
        ? size
        : throw new ArgumentOutOfRangeException(name, size, $"The {name} must be {Allowed.Nonnegative.Wording}.");
}

internal enum SetShape
{
    Ellipsoid,
    Box,
    Budget,
}
