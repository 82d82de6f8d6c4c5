using System.Globalization;
using Sccp.Problems;

namespace Sccp.Methods.Simplex;

/// <summary>Which problems the simplex method takes, and how much work they should be.</summary>
internal static class SimplexScope
{
    /// <summary>The work for each cube of the order: the collisions grow as the order, and each costs its square.</summary>
    private const double WorkPerCube = 8;

    /// <summary>
    /// Ties break into many collisions that are all but at the same place. If every row is tied, the order seems this much more.
    /// </summary>
    private const double TiedOrder = 0.7;

    /// <summary>Why the method does not take a problem, as a clause, or null if it does.</summary>
    public static string? Objection(Problem problem)
    {
        foreach (Cone cone in (ReadOnlySpan<Cone>)[.. problem.K1, .. problem.K2, .. problem.K3, .. problem.K4])
        {
            if (!cone.IsLinear)
                return $"this one has {Describe(cone.Kind)}";
        }
        return Breaks.Of(problem) is [_, double first, _, ..]
            ? string.Create(CultureInfo.InvariantCulture, $"this one's data change at time {first:G6}")
            : null;
    }

    /// <summary>The work that a solve should take, to within a factor of a few.</summary>
    public static double Work(Problem problem)
    {
        double order = (problem.G.Rows + problem.H.Rows + problem.ControlCount) / 2.0 * (1 + TiedOrder * IdleShare(problem));
        return WorkPerCube * order * order * order;
    }

    /// <summary>The share of the rows of K1 that have no inflow, which is the commonest tie.</summary>
    public static double IdleShare(Problem problem) => problem.A.At(0).Count(0) / Math.Max(problem.G.Rows, 1.0);

    private static string Describe(ConeKind kind) => kind switch
    {
        ConeKind.SecondOrder or ConeKind.RotatedSecondOrder => "a second-order cone, as a square, a norm or an ellipsoid makes",
        ConeKind.Semidefinite => "a semidefinite cone",
        ConeKind.Exponential or ConeKind.DualExponential => "an exponential cone",
        _ => "a power cone",
    };
}
