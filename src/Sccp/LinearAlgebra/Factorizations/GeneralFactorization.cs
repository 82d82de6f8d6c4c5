namespace Sccp.LinearAlgebra;

/// <summary>
/// LDL' for a matrix with no structure in time to use: the greedy ordering, and <see cref="Multifrontal"/> on stored cliques.
/// </summary>
internal sealed unsafe class GeneralFactorization : IFactorization
{
    private readonly NormalAssembly assembly;
    private readonly Multifrontal factor;
    private readonly WorkerPool pool;
    private readonly BlockedAlgebra[] algebras;
    private readonly Action<int, int> computeClique;
    private readonly double*[] scratch;

    // For each clique in the order of elimination, the row of its block that each member is.
    private readonly int[][] blockRows;
    private readonly double cliqueWork;
    private CancellationToken token;

    public GeneralFactorization(NormalAssembly assembly, Machine machine, CancellationToken token)
    {
        this.assembly = assembly;
        pool = machine.Pool;
        computeClique = ComputeClique;
        var matrix = assembly.Matrix;
        var tree = FrontTree.Greedy(matrix.ToGraph(), matrix.Late, token);
        blockRows = Array.ConvertAll(matrix.Cliques, clique => Indices.Sequence(clique.Length));
        matrix.StoreCliques(tree.Positions, blockRows, machine.Arena);
        factor = new(matrix, tree, machine);

        int widest = 0;
        for (int clique = 0; clique < blockRows.Length; clique++)
        {
            widest = Math.Max(widest, blockRows[clique].Length);
            cliqueWork += assembly.CliqueWork(clique);
        }
        algebras = blockRows.Length <= 1 ? [new(machine.Kernels, pool)] : BlockedAlgebra.ForEach(pool.Threads, machine.Kernels);
        scratch = machine.Arena.TakeEach(algebras.Length, Tiles.TriangleLength(widest));
    }

    public double Work => factor.Work + cliqueWork;

    public int Factor(CancellationToken token)
    {
        this.token = token;
        pool.For(blockRows.Length, computeClique, threaded: cliqueWork > 10 * TreeSchedule.SmallestShared);
        return factor.Factor(token);
    }

    public void Solve(LongVector x) => factor.Solve(x);

    private void ComputeClique(int clique, int worker)
    {
        token.ThrowIfCancellationRequested();
        int[] rows = blockRows[clique];
        Tiles natural = Tiles.Lower(scratch[worker], rows.Length), sorted = assembly.Matrix.CliqueValues[clique];
        natural.Clear(0, Tiles.Count(rows.Length));
        assembly.AddClique(clique, natural, algebras[worker]);
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j <= i; j++)
                sorted[i, j] = natural.Data[natural.OffsetOfPair(rows[i], rows[j])];
        }
    }
}
