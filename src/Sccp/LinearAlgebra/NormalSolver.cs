namespace Sccp.LinearAlgebra;

/// <summary>
/// Factors and solves the normal equations of one <see cref="NormalStructure"/> under changing weights. Neither allocates after its
/// first call, and both give the same bits on every run. Disposing frees the factor at once, without waiting for the collector.
/// </summary>
internal sealed class NormalSolver : IDisposable
{
    private readonly Arena arena;
    private readonly NormalAssembly assembly;
    private readonly IFactorization factorization;
    private bool disposed;

    private NormalSolver(Arena arena, NormalAssembly assembly, IFactorization factorization) =>
        (this.arena, this.assembly, this.factorization) = (arena, assembly, factorization);

    /// <summary>The floating-point operations of one factorisation.</summary>
    public double Work => factorization.Work;

    public long Bytes => arena.Bytes;

    /// <summary>Chooses the order of elimination and does all the symbolic work.</summary>
    /// <exception cref="InsufficientMemoryException">It would take more than <paramref name="memoryLimit"/> bytes.</exception>
    public static NormalSolver Create(NormalStructure structure, WorkerPool pool, long memoryLimit, CancellationToken token)
    {
        var machine = new Machine(DenseKernels.Widest, pool, new(memoryLimit));
        try
        {
            var assembly = new NormalAssembly(structure, machine);
            var (matrix, graph) = (assembly.Matrix, assembly.Matrix.ToGraph());
            var tree = FrontTree.Build(graph, MinimumFill.Order(graph, matrix.Negative, matrix.Size, token), token).Amalgamate(matrix.Negative);
            return new(machine.Arena, assembly, new StoredCliques(assembly, new Multifrontal(matrix, tree, machine), machine));
        }
        catch
        {
            machine.Arena.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Assembles and factors. An unknown whose pivot has the wrong sign, or is lost to cancellation, is dropped as if the pivot were
    /// infinite, so that dependent rows are harmless. Returns how many were.
    /// </summary>
    public int Factor(double[] weights, double[] diagonal, double[] entries, CancellationToken token)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        assembly.Assemble(weights, diagonal, entries);
        int dropped = factorization.Factor(token);
        GC.KeepAlive(this);
        return dropped;
    }

    /// <summary>Replaces the right-hand side by the solution.</summary>
    public void Solve(double[] rhs)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        ArgumentOutOfRangeException.ThrowIfLessThan(rhs.Length, assembly.Matrix.Size);
        factorization.Solve(rhs);
        GC.KeepAlive(this);
    }

    public void Dispose()
    {
        disposed = true;
        arena.Dispose();
    }
}
