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
        ["dense stages in batches"] = () => NormalSystem.DenseNetwork(77, 21),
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

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_width_of_register_gives_the_same_bits(string name)
    {
        var system = Systems[name]();
        double[] rhs = system.RandomVector(system.Size), widest = Solve(system, rhs, 2, bits: 512).X;
        Assert.Equal(widest, Solve(system, rhs, 2, bits: 256).X);
        Assert.Equal(widest, Solve(system, rhs, 2, bits: 128).X);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Threads_and_simultaneous_solves_change_no_bit(string name)
    {
        var system = Systems[name]();
        double[] rhs = system.RandomVector(system.Size);
        double[][] results = new double[4][];
        Parallel.For(0, results.Length, run => results[run] = Solve(system, rhs, 1 + run).X);
        Assert.All(results, result => Assert.Equal(results[0], result));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public unsafe void Nothing_is_read_from_recycled_memory(string name)
    {
        var system = Systems[name]();
        double[] rhs = system.RandomVector(system.Size);
        using var recycler = new Recycler();
        var dirty = recycler.Take(48 << 20, 48 << 20);
        new Span<double>(dirty.Start, (int)dirty.Bytes / sizeof(double)).Fill(double.NaN);
        recycler.Return(dirty);
        Assert.Equal(Solve(system, rhs, 2).X, Solve(system, rhs, 2, recycler: recycler).X);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Iterations_allocate_nothing(string name)
    {
        var system = Systems[name]();
        using var pool = new WorkerPool(1);
        using var solver = Create(system.Structure, pool);
        double[] weights = [.. system.Weights], diagonal = [.. system.Diagonal], entries = system.Entries, x = new double[system.Size];

        // The counter can jump when another thread sets off a collection, but an allocation of ours would show every time.
        Assert.Equal(0, Enumerable.Range(0, 5).Min(_ => Iterate()));

        long Iterate()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            solver.Factor(weights, diagonal, entries, 0, default);
            solver.Solve(x);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Theory]
    [InlineData("line", typeof(SlabFactorization))]
    [InlineData("line with jumps", typeof(SlabFactorization))]
    [InlineData("dense stages", typeof(Stagewise))]
    [InlineData("static sparse", typeof(GeneralFactorization))]
    public void The_structure_chooses_the_method(string name, Type method)
    {
        using var pool = new WorkerPool(1);
        using var solver = Create(Systems[name]().Structure, pool);
        Assert.Equal(method, solver.Method);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    public void Repeated_rows_are_dropped_and_the_rest_are_solved(int stages)
    {
        var system = new NormalSystem(stages);
        var independent = system.RandomMatrix(30, 90, 0.1);
        var repeated = SparseMatrix.FromEntries(33, 90,
            [.. independent.Entries, .. independent.Entries.Where(e => e.Row < 3).Select(e => e with { Row = 30 + e.Row })]);
        for (int stage = 0; stage < stages; stage++)
            system.AddPanel(repeated, system.AddUnknowns(33, stage, diagonal: 0));
        double[] rhs = system.Multiply(system.RandomVector(system.Size));
        var (x, dropped) = Solve(system, rhs, 2);
        Assert.Equal(3 * stages, dropped);
        Assert.All(system.Multiply(x), (value, i) => Assert.Equal(rhs[i], value, 1e-9));
    }

    [Fact]
    public void Work_and_memory_are_linear_once_the_stages_far_outnumber_their_rows()
    {
        using var pool = new WorkerPool(1);
        foreach (var make in new Func<int, NormalSystem>[] { m => NormalSystem.Line(40, 4, m), m => NormalSystem.DenseNetwork(40, m) })
        {
            using var few = Create(make(600).Structure, pool);
            using var many = Create(make(6000).Structure, pool);
            Assert.InRange(many.Work / few.Work, 5, 12);
            Assert.InRange((double)many.Bytes / few.Bytes, 5, 12);
        }
    }

    [Fact]
    public void A_factor_beyond_the_memory_limit_is_refused()
    {
        using var pool = new WorkerPool(1);
        Assert.Throws<InsufficientMemoryException>(() => Create(Systems["line"]().Structure, pool, limit: 1 << 20));
    }

    [Theory]
    [InlineData("line")]
    [InlineData("dense stages")]
    [InlineData("static sparse")]
    public void A_factorisation_can_be_cancelled(string name)
    {
        var system = Systems[name]();
        using var pool = new WorkerPool(2);
        using var solver = Create(system.Structure, pool);
        Assert.Throws<OperationCanceledException>(
            () => solver.Factor(system.Weights.ToArray(), system.Diagonal.ToArray(), system.Entries, 0, new(canceled: true)));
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

    [Fact]
    public void One_analyser_solves_a_series_of_systems_and_keeps_those_that_recur()
    {
        using var pool = new WorkerPool(2);
        using var analyser = new Analyser(pool, default);
        NormalSystem small = NormalSystem.Line(30, 3, 3), other = NormalSystem.Line(30, 3, 2), dense = NormalSystem.DenseNetwork(60, 2);
        NormalSystem[] series = [NormalSystem.Line(60, 6, 20), NormalSystem.Line(60, 6, 50), NormalSystem.Line(60, 6, 50, reentrant: true)];
        foreach (var system in series)
        {
            Check(system, analyser.Create(system.Structure, long.MaxValue));
            foreach (var recurring in new[] { small, other, small, dense })
                Check(recurring, analyser.Recurring(recurring.Structure, long.MaxValue));
        }
        var structure = small.Structure;
        Assert.Same(analyser.Recurring(structure, long.MaxValue), analyser.Recurring(structure with { }, long.MaxValue));

        static void Check(NormalSystem system, INormalSolver solver)
        {
            double[] expected = system.RandomVector(system.Size), x = system.Multiply(expected);
            solver.Factor(system.Weights.ToArray(), system.Diagonal.ToArray(), system.Entries, 0, default);
            solver.Solve(x);
            solver.Dispose();
            Assert.All(x, (value, i) => Assert.Equal(expected[i], value, 1e-9));
        }
    }

    private static NormalSolver Create(NormalStructure structure, WorkerPool pool, long limit = long.MaxValue) =>
        NormalSolver.Create(structure, new(DenseKernels.Widest, pool, new(limit)), new(), default);

    private static (double[] X, int Dropped) Solve(
        NormalSystem system, double[] rhs, int threads, double shift = 0, int bits = 0, Recycler? recycler = null)
    {
        using var pool = new WorkerPool(threads);
        var kernels = bits == 0 ? DenseKernels.Widest : DenseKernels.OfWidth(bits);
        using var solver = NormalSolver.Create(system.Structure, new(kernels, pool, new(long.MaxValue, recycler)), new(), default);
        int dropped = solver.Factor(system.Weights.ToArray(), system.Diagonal.ToArray(), system.Entries, shift, default);
        double[] x = [.. rhs];
        solver.Solve(x);
        return (x, dropped);
    }
}
