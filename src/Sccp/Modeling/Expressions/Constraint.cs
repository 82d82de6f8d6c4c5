using Sccp.Modeling;

namespace Sccp;

/// <summary>A convex condition on expressions. It has no effect until a <see cref="Model"/> requires it.</summary>
public sealed class Constraint
{
    internal const string NotEqual = "'Not equal' is not a convex constraint. To test for null, write 'is null'.";

    private Constraint(VectorExpression rows, Cone cone)
    {
        Rows = rows;
        Cone = cone;
        if (cone.IsLinear)
        {
            foreach (Expression row in rows)
                Dependence.Check([row], "A constraint", isLinearRow: true, mayBeUnlimited: cone.Kind != ConeKind.Zero);
        }
        else
        {
            Dependence.Check(rows, "A constraint");
        }
    }

    /// <summary>What must lie in the cone: concave rows if it is nonnegative, and otherwise affine ones.</summary>
    internal VectorExpression Rows { get; }

    internal Cone Cone { get; }

    internal static Constraint AtMost(VectorExpression smaller, VectorExpression larger)
    {
        VectorExpression rows = VectorExpression.Zip(smaller, larger, (low, high) =>
            low.Curvature == Curvature.Concave ? throw NotConvex("smaller", low)
            : high.Curvature == Curvature.Convex ? throw NotConvex("larger", high)
            : high - low);
        return new(rows, Cone.Nonnegative(rows.Count));

        static ModelException NotConvex(string side, Expression expression) => new(
            $"The constraint is not convex: its {side} side is {expression.Bend}. Only convex <= concave is allowed.");
    }

    internal static Constraint Equal(VectorExpression left, VectorExpression right)
    {
        VectorExpression rows = VectorExpression.Zip(left, right, (a, b) => Affine(b, "An equality") - Affine(a, "An equality"));
        return new(rows, Cone.Zero(rows.Count));
    }

    internal static Constraint Member(VectorExpression rows, Cone cone) => rows.Count == cone.Size
        ? new([.. rows.Select(row => Affine(row, "Membership of a cone"))], cone)
        : throw new ModelException($"The vector has {rows.Count} entries, but the cone {cone} has {cone.Size}.");

    private static Expression Affine(Expression expression, string what) => expression.Atoms.IsEmpty
        ? expression
        : throw new ModelException($"{what} is convex only for affine expressions, but this one holds {expression.Atoms[0].Atom.Name}.");
}
