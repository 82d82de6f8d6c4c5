namespace Sccp.LinearAlgebra;

/// <summary>Makes the normal solvers of one solve, and spares each the memory and the analysis that it shares with earlier ones.</summary>
internal sealed class Analyser(WorkerPool pool, CancellationToken token) : IDisposable
{
    /// <summary>A program may need two solvers in turn: one of a sketch, and then an exact one.</summary>
    private const int MostKept = 2;

    private readonly Recycler recycler = new();
    private readonly SpaceDissections spaces = new();
    private readonly List<Kept> kept = [];

    /// <inheritdoc cref="NormalSolver.Create"/>
    public INormalSolver Create(NormalStructure structure, long memoryLimit) =>
        NormalSolver.Create(structure, new(DenseKernels.Widest, pool, new(memoryLimit, recycler)), spaces, token);

    /// <summary>A solver for a structure that will come again. Only one of these may be in use at a time.</summary>
    public INormalSolver Recurring(NormalStructure structure, long memoryLimit)
    {
        if (kept.Find(known => known.Structure.HasPatternOf(structure)) is { } found)
            return found;
        if (kept.Count == MostKept)
        {
            kept[0].Solver.Dispose();
            kept.RemoveAt(0);
        }
        kept.Add(new(structure, Create(structure, memoryLimit)));
        return kept[^1];
    }

    public void Dispose()
    {
        recycler.Dispose();
        kept.ForEach(known => known.Solver.Dispose());
        kept.Clear();
    }

    private sealed record Kept(NormalStructure Structure, INormalSolver Solver) : INormalSolver
    {
        public double Work => Solver.Work;

        public int Factor(LongVector weights, LongVector diagonal, LongVector entries, double relativeShift, CancellationToken token) =>
            Solver.Factor(weights, diagonal, entries, relativeShift, token);

        public void Solve(LongVector rhs) => Solver.Solve(rhs);

        public void Dispose()
        {
            // The solver is the analyser's to dispose.
        }
    }
}
