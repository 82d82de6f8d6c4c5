using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>Cliques that come from one block under different weights, computed eight at a time, ahead of the elimination.</summary>
internal sealed unsafe class CliqueBatches
{
    /// <summary>The tasks of one batch. Each takes every so-manyth column of tiles, so that they are of about one size.</summary>
    private readonly int shares;
    private readonly NormalAssembly assembly;
    private readonly Machine machine;
    private readonly List<List<int>> batches = [];
    private readonly double*[] targets, scratch;
    private readonly bool[] batched;
    private readonly Action<int, int> computeShare;
    private CancellationToken token;

    /// <param name="assembly">The source of the cliques.</param>
    /// <param name="targets">For each clique, room for its lower triangle, or null if it is not wanted.</param>
    /// <param name="machine">What to run on.</param>
    public CliqueBatches(NormalAssembly assembly, double*[] targets, Machine machine)
    {
        this.assembly = assembly;
        this.targets = targets;
        this.machine = machine;
        computeShare = ComputeShare;
        var open = new Dictionary<DenseBlock, List<int>>();
        for (int clique = 0; clique < targets.Length; clique++)
        {
            if (targets[clique] is null)
                continue;
            if (!open.TryGetValue(assembly.BlockOf(clique), out var batch) || batch.Count == Side)
                batches.Add(batch = open[assembly.BlockOf(clique)] = []);
            batch.Add(clique);
        }
        batches.RemoveAll(batch => batch.Count < 4 && WorkOf(batch) > batch.Count * assembly.CliqueWork(batch[0]));

        batched = new bool[targets.Length];
        int widest = 0;
        foreach (var batch in batches)
        {
            batch.ForEach(clique => batched[clique] = true);
            widest = Math.Max(widest, assembly.BlockOf(batch[0]).Columns);
            Work += WorkOf(batch);
        }
        shares = batches.Count < 8 * machine.Pool.Threads ? machine.Pool.Threads : 1;
        scratch = machine.Arena.TakeEach(machine.Pool.Threads, (long)widest * (Side + Area));
    }

    public double Work { get; }

    /// <summary>Whether <see cref="Compute"/> gives a clique. One with too few fellows is cheaper alone.</summary>
    public bool Includes(int clique) => batched[clique];

    public void Compute(CancellationToken token)
    {
        this.token = token;
        machine.Pool.For(batches.Count * shares, computeShare, threaded: Work > 10 * TreeSchedule.SmallestShared);
    }

    private double WorkOf(List<int> batch) =>
        assembly.BlockOf(batch[0]) is var block ? 1.0 * Side * block.Rows * block.Nonzeros.Items.Length : 0;

    private void ComputeShare(int task, int worker)
    {
        var batch = batches[task / shares];
        var block = assembly.BlockOf(batch[0]);
        double* weights = scratch[worker];
        double** triangles = stackalloc double*[Side];
        for (int lane = 0; lane < Side; lane++)
        {
            // Spare lanes repeat the last clique.
            int clique = batch[Math.Min(lane, batch.Count - 1)];
            triangles[lane] = targets[clique];
            var own = assembly.WeightsOf(clique);
            for (int k = 0; k < own.Length; k++)
                weights[k * Side + lane] = own[k];
        }
        for (int band = task % shares, bands = Count(block.Rows); band < bands; band += shares)
        {
            token.ThrowIfCancellationRequested();
            machine.Kernels.SetGramsEight(block.Entries, band, bands, block.Nonzeros, weights, triangles, weights + block.Columns * Side);
        }
    }
}
