using Sccp.Conic;
using static Sccp.Tests.Conic.SmallPrograms;

namespace Sccp.Tests.Conic;

/// <summary>Programs whose duals minimise b'y + y'Hy/2.</summary>
public class CurvatureTests
{
    /// <summary>The point of y ≥ 0, y₀ + y₁ ≥ 2 that is nearest to (−1, 0) is (0.5, 1.5).</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_projection_onto_a_polyhedron_is_found_with_and_without_the_embedding(bool embedded)
    {
        ConicProgram program = Of([[1, 0, 1], [0, 1, 1]], [Cone.Nonnegative(3)], [1, 0], [0, 0, 2]).Curved(1, 1);
        using var context = new SolveContext(1, default);
        using var method = ConicMethod.For(program, context);
        if (embedded)
            method.FollowCentralPath(Near);
        else
            method.Solve(Near);

        Assert.InRange(Near.Miss(method.Residuals), 0, 1);
        Assert.Equal(0.5, method.Point.Y[0], 1e-7);
        Assert.Equal(1.5, method.Point.Y[1], 1e-7);
        Assert.Equal(1.75, method.Residuals.PrimalValue, 1e-8);
        Assert.InRange(context.Iterations, 1, 12);
    }

    [Fact]
    public void Equalities_alone_are_solved()
    {
        // Least y₀² / 2 + 3y₁² / 2 with y₀ + y₁ = 4.
        ConicProgram program = Of([[1], [1]], [Cone.Free(1)], [0, 0], [4]).Curved(1, 3);
        using var context = new SolveContext(1, default);
        using var method = ConicMethod.For(program, context);

        Assert.Equal(Outcome.Reached, method.Solve(Near));
        Assert.Equal(3, method.Point.Y[0], 1e-9);
        Assert.Equal(6, method.Residuals.DualValue, 1e-9);
    }

    [Fact]
    public void No_constraints_at_all_are_solved()
    {
        ConicProgram program = new ConicProgram([], [2], [], [1], [0]).Curved(4);
        using var context = new SolveContext(1, default);
        using var method = ConicMethod.For(program, context);

        Assert.Equal(Outcome.Reached, method.Solve(Near));
        Assert.Equal(-0.5, method.Point.Y[0], 1e-9);
    }

    /// <summary>Least −y₀ + y₁ + (w y₀² + y₁²) / 2 with y ≥ 0.</summary>
    [Theory]
    [InlineData(0, true)]
    [InlineData(1e-3, false)]
    public void A_direction_of_descent_is_a_ray_only_if_it_is_flat(double weight, bool isRay)
    {
        ConicProgram program = Of([[1, 0], [0, 1]], [Cone.Nonnegative(2)], [-1, 1], [0, 0]).Curved(weight, 1);
        using var context = new SolveContext(1, default);
        using var method = ConicMethod.For(program, context);

        Assert.Equal(isRay ? Outcome.Infeasible : Outcome.Reached, method.Solve(Near));
    }

    [Fact]
    public void Constraints_that_contradict_each_other_give_a_ray()
    {
        // y ≥ 1 and −y ≥ 0.
        ConicProgram program = Of([[1, -1]], [Cone.Nonnegative(2)], [0], [1, 0]).Curved(1);
        using var context = new SolveContext(1, default);
        using var method = ConicMethod.For(program, context);

        Assert.Equal(Outcome.Unbounded, method.Solve(Near));
    }
}
