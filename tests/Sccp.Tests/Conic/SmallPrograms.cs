using Sccp.Conic;

namespace Sccp.Tests.Conic;

/// <summary>Programs that are small enough to write out and to solve by hand.</summary>
internal static class SmallPrograms
{
    public static Goal Near => new(Feasibility: 1e-10, AbsoluteGap: 1e-9);

    /// <summary>Maximise x₀ + 2x₁ with x₀ + x₁ ≤ 4 and x₁ ≤ 3. The optimum is 7, at x = (1, 3) and y = (1, 1).</summary>
    public static ConicProgram Linear => Of([[1, 1, 1, 0], [0, 1, 0, 1]], [Cone.Nonnegative(4)], [4, 3], [1, 2, 0, 0]);

    /// <summary>x₀ + x₁ = 1 and x₀ − x₂ = 2, which no nonnegative x meets.</summary>
    public static ConicProgram Infeasible => Of([[1, 1, 0], [1, 0, -1]], [Cone.Nonnegative(3)], [1, 2], [0, 0, -1]);

    /// <summary>Maximise x₀ with x₀ − x₁ = 1.</summary>
    public static ConicProgram Unbounded => Of([[1, -1]], [Cone.Nonnegative(2)], [1], [1, 0]);

    public static ConicProgram Of(double[][] a, Cone[] cones, double[] b, double[] c) =>
        ConicProgram.Of(SparseMatrix.FromRows(a), cones, b, c);

    /// <summary>The program with H = diag(weights).</summary>
    public static ConicProgram Curved(this ConicProgram program, params double[] weights) => program with
    {
        Curvature = [.. weights.Select((weight, row) => new CurvatureBlock(SparseMatrix.Identity(1), row, weight))],
    };
}
