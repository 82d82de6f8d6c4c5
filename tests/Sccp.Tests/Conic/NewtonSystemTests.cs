using Sccp.Conic;
using Sccp.Conic.Cones;
using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;

namespace Sccp.Tests.Conic;

public class NewtonSystemTests
{
    /// <summary>The large second-order cone enters the normal equations through two further unknowns, and the others as blocks.</summary>
    [Theory]
    [InlineData((int)Factors.Plain)]
    [InlineData((int)Factors.Shifted)]
    [InlineData((int)Factors.Extended)]
    public void A_refined_solution_meets_all_three_equations_in_every_cone(int factors)
    {
        var random = new Random(1);
        Cone[] cones =
        [
            Cone.Free(3), Cone.Nonnegative(30), Cone.SecondOrder(60), Cone.RotatedSecondOrder(4), Cone.Semidefinite(3), Cone.Exponential,
            Cone.Power(0.4),
        ];
        int rows = 55, columns = cones.Sum(cone => cone.Size);
        ConicProgram program = SmallPrograms.Of([.. Enumerable.Range(0, rows).Select(_ => Draw(columns))], cones, Draw(rows), Draw(columns))
            .Curved(2, 0, 0.5);
        var point = new Iterate(rows, columns);
        StartingPoint.Centre(program, point);
        point.Add(new(0.05), new(Draw(columns), Draw(rows), Draw(columns)));
        double[] g = [0, 0, 0, .. Draw(columns - 3)];

        using var system = new Solver(program, point, (Factors)factors);
        Direction direction = system.Solve(program.B, program.C, g);

        double[] primal = [.. program.B], dual = [.. program.C.Select((d, j) => d + direction.Z[j])];
        foreach (var (row, column, value) in program.Entries())
        {
            primal[row] -= value * direction.X[column];
            dual[column] -= value * direction.Y[row];
        }
        primal[0] += 2 * direction.Y[0];
        primal[2] += 0.5 * direction.Y[2];
        system.Cones.AddScaled(-1, direction.Z, g);
        Assert.All(primal.Concat(dual), error => Assert.Equal(0, error, 1e-10));
        Assert.All(g[3..], (value, j) => Assert.Equal(value, direction.X[3 + j], 1e-10));

        double[] Draw(int size) => [.. Enumerable.Range(0, size).Select(_ => 2 * random.NextDouble() - 1)];
    }

    /// <summary>
    /// A stock is carried from one row to the next with the weight 1e20, and each row has a rate of weight 1. The normal matrix,
    /// [w + 1, −w; −w, w + 1], rounds to a singular one. For p = (1, 1) each rate must move by 1.
    /// </summary>
    [Theory]
    [InlineData((int)Factors.Plain, false)]
    [InlineData((int)Factors.Extended, true)]
    public void Weights_twenty_decades_apart_need_extended_precision(int factors, bool isSolved)
    {
        ConicProgram program = SmallPrograms.Of([[1, 1, 0], [-1, 0, 1]], [Cone.Nonnegative(3)], [1, 1], [0, 0, 0]);
        using var system = new Solver(program, new((double[])[1e10, 1, 1], new double[2], (double[])[1e-10, 1, 1]), (Factors)factors);

        Direction direction = system.Solve(program.B, null, null);

        Assert.Equal(isSolved, Math.Abs(direction.X[0]) + Math.Abs(direction.X[1] - 1) + Math.Abs(direction.X[2] - 1) < 1e-10);
    }

    private sealed class Solver : IDisposable
    {
        private readonly SolveContext context = new(1, default);
        private readonly NewtonSystem newton;
        private readonly IterativeRefinement refinement;

        public Solver(ConicProgram program, Iterate point, Factors factors)
        {
            Workspace workspace = context.NewWorkspace();
            Cones = new(program, point, workspace);
            newton = new(program, Cones, context, workspace);
            refinement = new(program, newton);
            if (factors != newton.Factors)
                newton.Adopt(factors);
            Assert.True(Cones.Scale());
            newton.Factor(point, 1);
        }

        public ConeProduct Cones { get; }

        public Direction Solve(LongVector? p, LongVector? d, LongVector? g)
        {
            Direction direction = newton.NewDirection();
            newton.Solve(p, d, g, direction);
            refinement.Refine(p, direction, new(1e-12));
            return direction;
        }

        public void Dispose()
        {
            newton.Dispose();
            context.Dispose();
        }
    }
}
