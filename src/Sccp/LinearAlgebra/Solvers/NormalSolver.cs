namespace Sccp.LinearAlgebra;

/// <summary>
/// Factors and solves the normal equations of one <see cref="NormalStructure"/> under changing weights. Neither allocates after its
/// first call, and both give the same bits on every run. Disposing frees the factor at once, without waiting for the collector.
/// </summary>
internal sealed class NormalSolver : INormalSolver
{
    /// <summary>Fewer stages leave most lanes empty, and an ordering of the whole matrix is then faster.</summary>
    private const int FewestSlabStages = 4;

    /// <summary>Smaller stages fill too few tiles for dense arithmetic to beat the lanes.</summary>
    private const double SmallestDenseStage = 32;

    /// <summary>The cycles of a factorisation below which an ordering would cost more than it could save.</summary>
    private const double CheapestOrdered = 3e5;

    private readonly Arena arena;
    private readonly NormalAssembly assembly;
    private readonly IFactorization factorization;
    private bool disposed;

    private NormalSolver(Arena arena, NormalAssembly assembly, IFactorization factorization)
    {
        this.arena = arena;
        this.assembly = assembly;
        this.factorization = factorization;
    }

    public double Work => factorization.Work;

    /// <summary>The kind of factorisation that was chosen.</summary>
    public Type Method => factorization.GetType();

    public long Bytes => arena.Bytes;

    /// <summary>Chooses the order of elimination and does all the symbolic work. The solver takes over the machine's arena.</summary>
    /// <exception cref="InsufficientMemoryException">It would take more memory than is allowed.</exception>
    public static NormalSolver Create(NormalStructure structure, Machine machine, SpaceDissections spaces, CancellationToken token)
    {
        try
        {
            token.ThrowIfCancellationRequested();
            var assembly = new NormalAssembly(structure, machine);
            return new(machine.Arena, assembly, Choose(assembly, structure.Stages, machine, spaces, token));
        }
        catch
        {
            machine.Arena.Dispose();
            throw;
        }
    }

    public int Factor(LongVector weights, LongVector diagonal, LongVector entries, double relativeShift, CancellationToken token)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        assembly.Assemble(weights, diagonal, entries, relativeShift);
        int dropped = factorization.Factor(token);
        GC.KeepAlive(this);
        return dropped;
    }

    public void Solve(LongVector rhs)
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

    private static IFactorization Choose(
        NormalAssembly assembly, int[] stages, Machine machine, SpaceDissections spaces, CancellationToken token)
    {
        var matrix = assembly.Matrix;
        int stageCount = StageLayout.CountStages(stages, matrix.Size);
        if (SuitsStagewise(matrix, stages, stageCount))
            return new Stagewise(assembly, stages, machine);
        bool suitsSlabs = stageCount >= FewestSlabStages && matrix.Cliques.Length == 0;
        if (suitsSlabs && StagePattern.Find(matrix, stages, stageCount, machine.Arena) is { } pattern)
            return new SlabFactorization(matrix, stages, pattern, spaces.Of(pattern, token), machine, token);
        return new GeneralFactorization(assembly, machine, token);
    }

    /// <summary>
    /// Whether each clique lies within a stage, and the stages are either large and full or too cheap to be worth ordering.
    /// </summary>
    private static bool SuitsStagewise(SymmetricMatrix matrix, int[] stages, int stageCount)
    {
        double filled = matrix.Size + 2.0 * matrix.Rows.Length, area = 0, cost = 0;
        foreach (int[] clique in matrix.Cliques)
        {
            if (stages.AsSpan(clique[0], clique.Length).ContainsAnyExcept(stages[clique[0]]))
                return false;
            filled += (double)clique.Length * clique.Length;
        }
        int[] sizes = new int[stageCount];
        foreach (int stage in stages.AsSpan(0, matrix.Size))
            sizes[stage]++;
        foreach (double size in sizes)
        {
            area += size * size;
            cost += FrontTree.CostOf(size, size);
        }
        bool large = matrix.Cliques.Length > 0 || area > SmallestDenseStage * matrix.Size;
        return cost < CheapestOrdered || large && filled > area / 3;
    }
}
