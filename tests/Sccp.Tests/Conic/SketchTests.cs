using Sccp.Conic;
using Sccp.Conic.Cones;
using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;

namespace Sccp.Tests.Conic;

public class SketchTests
{
    private const int Buffers = 300, Machines = 30, Height = Machines + Buffers, Stages = 6;

    [Fact]
    public void A_sketch_is_close_whatever_the_units()
    {
        var random = new Random(2);
        double[] units = [.. Enumerable.Range(0, Height).Select(_ => Math.Pow(10, 4 * random.NextDouble() - 2))];
        var plain = Rates(routed: 0.95, signs: false);
        var scaled = SparseMatrix.FromEntries(Height, Height, plain.Entries.Select(e => e with { Value = e.Value * units[e.Row] }));
        Sketch sketch = Sketch.Of(scaled);

        Assert.Equal(2 * Buffers + Machines, sketch.Sparse.Count);
        var error = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(Height, Height,
            (i, j) => (scaled[i, j] - sketch.Sparse[i, j] - sketch.Left[i, 0] * sketch.Right[j, 0]) / units[i]);
        Assert.InRange(error.L2Norm(), 0, 3 / Math.Sqrt(Buffers));
    }

    [Fact]
    public void A_block_with_no_dominant_part_has_no_sketch() => Assert.Null(Sketch.Of(Rates(routed: 50, signs: true)));

    [Fact]
    public void Refinement_reaches_the_direction_of_the_exact_factor()
    {
        var (program, random) = (Network(), new Random(3));
        using var context = new SolveContext(2, default);
        var point = new Iterate(program.Rows, program.Columns);
        for (int j = 0; j < program.Columns; j++)
            (point.X[j], point.Z[j]) = (Math.Exp(4 * random.NextDouble()), Math.Exp(4 * random.NextDouble()));
        using var workspace = context.NewWorkspace();
        var cones = new ConeProduct(program, point, workspace);
        cones.Scale();
        using var newton = new NewtonSystem(program, cones, context, workspace);
        Assert.Equal(Factors.Sketched, newton.Factors);

        Direction refined = Solve();
        Assert.True(new SketchRefinement(program, cones, newton).Converge(program.B, program.C, refined, new(1e-11), rough: false));
        newton.Adopt(Factors.Plain);
        Direction exact = Solve();
        Assert.All(refined.X.Span.ToArray(), (value, j) => Assert.Equal(exact.X[j], value, 1e-7));
        Assert.All(refined.Y.Span.ToArray(), (value, i) => Assert.Equal(exact.Y[i], value, 1e-7));

        Direction Solve()
        {
            Direction direction = newton.NewDirection();
            newton.Factor(point, 1);
            newton.Solve(program.B, program.C, point.X, direction);
            return direction;
        }
    }

    [Fact]
    public void A_solve_on_a_sketch_ends_optimal_for_the_true_matrix()
    {
        var program = Network();
        using var context = new SolveContext(2, default);
        using var method = new InteriorPoint(program, context);
        Assert.Equal(Outcome.Reached, method.Solve(new(Feasibility: 1e-9, AbsoluteGap: 1e-4)));

        double[] x = [.. method.Point.X.Span], y = [.. method.Point.Y.Span];
        double[] primal = [.. program.B], slack = [.. program.C.Select(c => -c)];
        foreach (var (row, column, value) in program.Entries())
            (primal[row], slack[column]) = (primal[row] - value * x[column], slack[column] + value * y[row]);
        Assert.All(primal, residual => Assert.Equal(0, residual, 1e-9));
        Assert.True(x.Min() >= 0 && slack.Min() >= -1e-9);
        Assert.Equal(Vectors.Dot(program.B, y), Vectors.Dot(program.C, x), 1e-4);
    }

    /// <summary>The columns of rates and idle time. Each activity sends about this much to half of the buffers, in all.</summary>
    private static SparseMatrix Rates(double routed, bool signs)
    {
        var random = new Random(1);
        List<MatrixEntry> entries = [.. Enumerable.Range(0, Machines).Select(i => new MatrixEntry(i, Buffers + i, 1))];
        for (int j = 0; j < Buffers; j++)
        {
            entries.AddRange([new(j % Machines, j, 0.1 + 0.1 * random.NextDouble()), new(Machines + j, j, 1)]);
            for (int i = 0; i < Buffers; i++)
            {
                if (i != j && random.Next(2) == 0)
                    entries.Add(new(Machines + i, j, 4 * routed / Buffers * ((signs ? 0.5 : 0) - random.NextDouble())));
            }
        }
        return SparseMatrix.FromEntries(Height, Height, entries);
    }

    /// <summary>Least holding cost over a few stages, from buffers that start with some fluid.</summary>
    private static ConicProgram Network()
    {
        var random = new Random(4);
        var identity = SparseMatrix.Identity(Buffers);
        var difference = SparseMatrix.FromEntries(Height + Buffers, Buffers,
            [.. identity.Entries, .. identity.Entries.Select(entry => new MatrixEntry(Height + entry.Row, entry.Column, -1))]);
        ColumnPattern rates = Pattern(Rates(routed: 0.9, signs: false)), carried = Pattern(difference), last = Pattern(identity);
        double[] costs = [.. Enumerable.Range(0, Buffers).Select(_ => -random.NextDouble())];
        List<ColumnBlock> blocks = [];
        List<double> b = [], c = [];
        for (int stage = 0; stage < Stages; stage++)
        {
            blocks.Add(new(rates, b.Count, c.Count, 1, 1));
            blocks.Add(new(stage + 1 < Stages ? carried : last, b.Count + Machines, c.Count + Height, 1, 1));
            b.AddRange([.. Enumerable.Repeat(1.0, Machines), .. costs.Select(_ => random.NextDouble() * (stage == 0 ? 0.5 : 0.02))]);
            c.AddRange([.. new double[Height], .. costs]);
        }
        return new([.. blocks], [.. b], [.. c], [.. b.Select(_ => 1.0)], [.. b.Select((_, row) => row / Height)]);

        static ColumnPattern Pattern(SparseMatrix matrix) => new(matrix, [Cone.Nonnegative(matrix.Columns)]);
    }
}
