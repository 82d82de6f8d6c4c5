using MathNet.Numerics.LinearAlgebra;
using Sccp.LinearAlgebra;

namespace Sccp.Tests.LinearAlgebra;

public class NormalSolverTests
{
    private static readonly Dictionary<string, Func<NormalSystem>> Systems = new()
    {
        ["empty"] = () => new(1),
        ["one unknown"] = () => NormalSystem.Blocks(1, 1, 2, 1),
        ["static sparse"] = () => NormalSystem.Blocks(1, 900, 1500, 0.004).WithCones(700),
        ["static dense"] = () => NormalSystem.Blocks(1, 333, 400, 0.6).WithCones(30),
        ["small blocks"] = () => NormalSystem.Blocks(500, 5, 7, 0.5),
        ["dense blocks"] = () => NormalSystem.Blocks(5, 70, 90, 0.5),
        ["tiny stages"] = () => NormalSystem.Line(2, 1, 3000).WithCones(3),
        ["short line"] = () => NormalSystem.Line(30, 3, 3),
        ["line"] = () => NormalSystem.Line(100, 10, 150),
        ["line with jumps"] = () => NormalSystem.Line(40, 4, 101, jumpEvery: 7).WithCones(6),
        ["re-entrant line"] = () => NormalSystem.Line(300, 25, 40, reentrant: true),
        ["two dense stages"] = () => NormalSystem.DenseNetwork(60, 2),
        ["dense stages"] = () => NormalSystem.DenseNetwork(201, 7),
        ["dense stages with jumps"] = () => NormalSystem.DenseNetwork(45, 30, jumpEvery: 4).WithCones(20),
        ["dense stages, sparse states"] = () => NormalSystem.DenseNetwork(150, 6, stateDensity: 0.01),
        ["dense stages and states"] = () => NormalSystem.DenseNetwork(50, 9, stateDensity: 0.5),
    };

    public static TheoryData<string> Names => [.. Systems.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Recovers_the_vector_that_made_the_right_hand_side(string name)
    {
        var system = Systems[name]();
        double[] expected = system.RandomVector(system.Size), rhs = system.Multiply(expected);
        foreach (int threads in new[] { 1, 2, 5 })
        {
            var (x, dropped) = Solve(system, rhs, threads);
            Assert.Equal(0, dropped);
            Assert.All(x, (value, i) => Assert.Equal(expected[i], value, 1e-9));
        }
    }

    [Fact]
    public void Agrees_with_a_dense_solver()
    {
        var system = NormalSystem.Line(8, 2, 20, reentrant: true, jumpEvery: 6).WithCones(5);
        double[] rhs = system.RandomVector(system.Size);
        var expected = system.ToDense().Solve(Vector<double>.Build.Dense(rhs));
        Assert.All(Solve(system, rhs, 2).X, (value, i) => Assert.Equal(expected[i], value, 1e-9));
    }

    [Fact]
    public void A_relative_shift_scales_the_whole_diagonal()
    {
        var system = NormalSystem.DenseNetwork(40, 3).WithCones(5);
        double[] rhs = system.RandomVector(system.Size);
        var matrix = system.ToDense();
        matrix.SetDiagonal(1.25 * matrix.Diagonal());
        var expected = matrix.Solve(Vector<double>.Build.Dense(rhs));
        Assert.All(Solve(system, rhs, 1, shift: 0.25).X, (value, i) => Assert.Equal(expected[i], value, 1e-9));
    }

    private static (double[] X, int Dropped) Solve(NormalSystem system, double[] rhs, int threads, double shift = 0)
    {
        using var pool = new WorkerPool(threads);
        using var solver = NormalSolver.Create(system.Structure, pool, long.MaxValue, default);
        int dropped = solver.Factor([.. system.Weights], [.. system.Diagonal], system.Entries, shift, default);
        double[] x = [.. rhs];
        solver.Solve(x);
        return (x, dropped);
    }
}
