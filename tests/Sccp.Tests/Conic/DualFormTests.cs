using Sccp.Conic;
using Sccp.LinearAlgebra;

namespace Sccp.Tests.Conic;

public class DualFormTests
{
    /// <summary>
    /// Two stages with equalities, linear and semidefinite slacks that carry on to the next stage, and free and bounded variables.
    /// </summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_dual_s_solution_meets_the_conditions_of_optimality_of_the_program(int seed)
    {
        ConicProgram program = Draw(new(seed));
        using var context = new SolveContext(1, default);
        using var method = Assert.IsType<DualMethod>(ConicMethod.For(program, context));
        using var direct = new InteriorPoint(program, context);
        var goal = new Goal(Feasibility: 1e-9, AbsoluteGap: 1e-7);
        Assert.Equal((Outcome.Reached, Outcome.Reached), (method.Solve(goal), direct.Solve(goal)));

        Iterate point = method.Point;
        double[] primal = [.. program.B], dual = [.. program.C.Select((c, j) => c + point.Z[j])];
        foreach (var (row, column, value) in program.Entries())
            (primal[row], dual[column]) = (primal[row] - value * point.X[column], dual[column] - value * point.Y[row]);
        Assert.All(primal.Concat(dual), residual => Assert.Equal(0, residual, 1e-8));
        Assert.Equal(Vectors.Dot(program.B, point.Y), Vectors.Dot(program.C, point.X), 1e-6);
        Assert.Equal(direct.Residuals.PrimalValue, method.Residuals.PrimalValue, 1e-6);
    }

    private static ConicProgram Draw(Random random)
    {
        const int Equalities = 1, Variables = 6, Slacks = 2 + 15, Height = Equalities + Slacks, Width = Variables + Slacks;
        Cone[] cones = [Cone.Free(2), Cone.Nonnegative(1), Cone.SecondOrder(3), Cone.Nonnegative(2), Cone.Semidefinite(5)];
        var blocks = new ColumnBlock[2];
        for (int stage = 0; stage < 2; stage++)
        {
            List<MatrixEntry> entries = [];
            for (int k = 0; k < Height * Variables; k++)
                entries.Add(new(k % Height, k / Height, random.NextDouble() - 0.5));
            for (int j = 0; j < Slacks; j++)
            {
                entries.Add(new(Equalities + j, Variables + j, 1));
                if (stage == 0)
                    entries.Add(new(Height + Equalities + j, Variables + j, -1));
            }
            var pattern = new ColumnPattern(SparseMatrix.FromEntries((2 - stage) * Height, Width, entries), cones);
            blocks[stage] = new(pattern, stage * Height, stage * Width, 1 + stage, 1);
        }
        int[] stages = [.. Enumerable.Range(0, 2 * Height).Select(i => i / Height)];
        var program = new ConicProgram(blocks, new double[2 * Height], new double[2 * Width], [.. stages.Select(_ => 1.0)], stages);

        // The cones' centre is made strictly feasible on both sides.
        var centre = new Iterate(program.Rows, program.Columns);
        StartingPoint.Centre(program, centre);
        double[] y = [.. stages.Select(_ => random.NextDouble())];
        foreach (var (row, column, value) in program.Entries())
            (program.B[row], program.C[column]) = (program.B[row] + value * centre.X[column], program.C[column] + value * y[row]);
        Vectors.AddScaled(-1, centre.Z, program.C);
        return program;
    }
}
