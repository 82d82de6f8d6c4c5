using Sccp.Conic;
using Sccp.Conic.Cones;
using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;
using static Sccp.Tests.Conic.SmallPrograms;

namespace Sccp.Tests.Conic;

public class EmbeddingTests
{
    public static TheoryData<string> Names => ["linear", "infeasible", "unbounded"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_step_multiplies_all_three_residuals_by_one_factor(string name)
    {
        ConicProgram program = name == "linear" ? Linear : name == "infeasible" ? Infeasible : Unbounded;
        using var context = new SolveContext(1, default);
        using Workspace workspace = context.NewWorkspace();
        var point = new Iterate(program.Rows, program.Columns);
        var cones = new ConeProduct(program, point, workspace);
        using var newton = new NewtonSystem(program, cones, context, workspace);
        var residuals = new Residuals(program, newton.A, workspace);
        var stepper = new PredictorCorrector(program, point, cones, newton, residuals);
        StartingPoint.Centre(program, point);
        stepper.Reset(homogeneous: true);

        double[] first = AllResiduals();
        for (int step = 0; step < 3; step++)
        {
            Assert.True(cones.Scale() && stepper.FindDirection(Near, new(1)));
            stepper.Move();
            double[] now = AllResiduals();
            double factor = Vectors.Dot(now, first) / Vectors.Dot(first, first);
            Assert.All(now, (residual, i) => Assert.Equal(factor * first[i], residual, 1e-6 * Math.Abs(factor)));
            Assert.True(factor > 0 && stepper.Kappa > 0);
        }

        double[] AllResiduals()
        {
            residuals.Update(point);
            return [.. residuals.Primal.Span, .. residuals.Dual.Span, stepper.Kappa - residuals.PrimalValue + residuals.DualValue];
        }
    }

    [Fact]
    public void An_optimum_is_reached()
    {
        Iterate point = Follow(Linear);

        Assert.All([1, 3, 0, 0], (int x, int j) => Assert.Equal(x, point.X[j], 1e-8));
        Assert.All(point.Y.Span.ToArray(), y => Assert.Equal(1, y, 1e-8));
    }

    [Fact]
    public void An_infeasible_program_grows_a_ray_of_Farkas()
    {
        LongVector y = Follow(Infeasible).Y;

        // A'y ≥ 0 and b'y < 0.
        double gain = -(y[0] + 2 * y[1]);
        Assert.True(gain > 0);
        Assert.All([y[0] + y[1], y[0], -y[1]], slack => Assert.True(slack > -1e-8 * gain));
    }

    [Fact]
    public void An_unbounded_program_grows_an_improving_ray()
    {
        LongVector x = Follow(Unbounded).X;

        Assert.True(x[0] > 0);
        Assert.Equal(1, x[1] / x[0], 1e-8);
    }

    [Fact]
    public void A_point_that_has_run_away_is_no_ray_of_a_program_that_is_known_to_have_an_optimum()
    {
        ConicProgram program = Unbounded;
        using var context = new SolveContext(1, default);
        var residuals = new Residuals(program, program.Matrix(context.Pool), context.NewWorkspace());
        Iterate point = Follow(program);
        residuals.Update(point);

        Assert.Equal(Outcome.Unbounded, Near.OutcomeAt(residuals, point));
        Assert.Null((Near with { HasOptimum = true }).OutcomeAt(residuals, point));
    }

    private static Iterate Follow(ConicProgram program)
    {
        using var context = new SolveContext(1, default);
        using var method = ConicMethod.For(program, context);
        method.FollowCentralPath(Near);
        return method.Point;
    }
}
