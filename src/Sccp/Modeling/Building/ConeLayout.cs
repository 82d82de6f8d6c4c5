using System.Collections.Immutable;
using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>Where rows stand in a product of cones, and in a block.</summary>
internal static class ConeLayout
{
    /// <summary>The blocks of a cone, each with its first row.</summary>
    public static IEnumerable<(int Start, Cone Cone)> Blocks(this Problem problem, ConstraintGroup group)
    {
        ImmutableArray<Cone> cones = group switch { K1 => problem.K1, K2 => problem.K2, K3 => problem.K3, _ => problem.K4 };
        int start = 0;
        foreach (Cone cone in cones)
        {
            yield return (start, cone);
            start += cone.Size;
        }
    }

    /// <summary>The kind of block that holds each row of a cone.</summary>
    public static ConeKind[] Kinds(this Problem problem, ConstraintGroup group) =>
        [.. problem.Blocks(group).SelectMany(block => Enumerable.Repeat(block.Cone.Kind, block.Cone.Size))];

    /// <summary>A linear block of the same kind and another size.</summary>
    public static Cone Resized(this Cone linear, int size) => linear.Kind switch
    {
        ConeKind.Zero => Cone.Zero(size),
        ConeKind.Free => Cone.Free(size),
        _ => Cone.Nonnegative(size),
    };

    /// <summary>A symmetric matrix as a semidefinite block: the lower triangle by column, with entries off the diagonal times √2.</summary>
    public static Affine[] Pack(int order, Func<int, int, Affine> entry) =>
    [
        .. from column in Enumerable.Range(0, order)
           from row in Enumerable.Range(column, order - column)
           select row == column ? entry(row, column) : Math.Sqrt(2) * entry(row, column),
    ];
}
