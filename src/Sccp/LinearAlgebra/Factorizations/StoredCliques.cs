namespace Sccp.LinearAlgebra;

/// <summary>Computes and stores all the cliques of an assembly, for a factorisation that reads them from the matrix.</summary>
internal sealed unsafe class StoredCliques : IFactorization
{
    private readonly NormalAssembly assembly;
    private readonly IFactorization inner;
    private readonly WorkerPool pool;
    private readonly BlockedAlgebra[] algebras;
    private readonly Action<int, int> compute;
    private readonly double cliqueWork;
    private CancellationToken token;

    public StoredCliques(NormalAssembly assembly, IFactorization inner, Machine machine)
    {
        (this.assembly, this.inner, pool, compute) = (assembly, inner, machine.Pool, Compute);
        int[][] cliques = assembly.Matrix.Cliques;
        algebras = cliques.Length == 1 ? [new(machine.Kernels, pool)] : BlockedAlgebra.ForEach(pool.Threads, machine.Kernels);
        for (int clique = 0; clique < cliques.Length; clique++)
        {
            int order = cliques[clique].Length;
            assembly.Matrix.CliqueValues[clique] = Tiles.Lower(machine.Arena.Take(Tiles.TriangleLength(order)), order);
            cliqueWork += assembly.CliqueWork(clique);
        }
    }

    public double Work => inner.Work + cliqueWork;

    public int Factor(CancellationToken token)
    {
        this.token = token;
        pool.For(assembly.Matrix.Cliques.Length, compute, threaded: cliqueWork > 10 * TreeSchedule.SmallestShared);
        return inner.Factor(token);
    }

    public void Solve(double[] x) => inner.Solve(x);

    private void Compute(int clique, int worker)
    {
        token.ThrowIfCancellationRequested();
        var values = assembly.Matrix.CliqueValues[clique];
        values.Clear(0, Tiles.Count(assembly.Matrix.Cliques[clique].Length));
        assembly.AddClique(clique, values, algebras[worker]);
    }
}
