using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Bench.Peers;
using Sccp.LinearAlgebra;

namespace Sccp.Bench.Suites;

/// <summary>Our dense kernels against the best of OpenBLAS's, on one thread, each side in the layout that it computes in.</summary>
internal static unsafe class Kernels
{
    private const double Tolerance = 1e-10;

    public static Table Run()
    {
        // The sides take turns, so that each has as many tries and a slow spell of the machine spoils neither.
        var turns = Array.ConvertAll(OpenBlas.Kernels, kernel => (Peer: OpenBlas.Run(kernel), Ours: DenseJob.All.Select(Run).ToArray()));
        var table = new Table("operation", "Sccp, Gflop/s", "OpenBLAS, Gflop/s", "Sccp / OpenBLAS", "its fastest kernel");
        foreach (var (index, job) in DenseJob.All.Index())
        {
            var (description, runs) = turns.Select(turn => turn.Peer).MinBy(peer => peer.Runs[index].Seconds);
            var (ours, theirs) = (turns.Select(turn => turn.Ours[index]).MinBy(run => run.Seconds), runs[index]);
            if (!(Agreement.Difference(ours.Check, theirs.Check) <= Tolerance))
                throw new BenchmarkException($"The results of {job} disagree: {ours.Check} and {theirs.Check}.");
            table.Row(job, Speed(ours), Speed(theirs), $"{theirs.Seconds / ours.Seconds:0%}", description);

            Figure Speed(DenseRun run) => new(job.Flops / run.Seconds / 1e9);
        }
        return table;
    }

    private static DenseRun Run(DenseJob job)
    {
        using var arena = new Arena(long.MaxValue);
        var algebra = new BlockedAlgebra(DenseKernels.Widest);
        return job.Operation == DenseOperation.Cholesky ? Factor(job, algebra, arena) : Update(job, algebra, arena);
    }

    private static DenseRun Factor(DenseJob job, BlockedAlgebra algebra, Arena arena)
    {
        var (order, length) = (job.Order, (int)Tiles.TriangleLength(job.Order));
        var front = new Front(order, 0, arena.Take(length), diagonal: arena.Take(order));
        front.Clear(0, front.Bands);
        foreach (var (i, j) in job.Triangle)
            front.Factor[i, j] = job.Entry(i, j);
        double[] original = new Span<double>(front.Factor.Data, length).ToArray();

        double seconds = DenseJob.Time(Restore, () => algebra.Factor(front));
        return new(seconds, new Span<double>(front.Diagonal, order).ToArray().Sum(pivot => Math.Log(pivot)));

        void Restore()
        {
            original.CopyTo(new Span<double>(front.Factor.Data, length));
            new Span<double>(front.Diagonal, order).Fill(1e-200);
        }
    }

    private static DenseRun Update(DenseJob job, BlockedAlgebra algebra, Arena arena)
    {
        var (order, bands) = (job.Order, Tiles.Count(job.Order));
        Tiles a = Tiles.Full(arena.Take(Tiles.Area * bands * bands), order);
        Tiles c = Tiles.Lower(arena.Take(Tiles.TriangleLength(order)), order);
        a.Clear(0, bands);
        foreach (var (i, j) in job.Triangle)
            a[i, j] = a[j, i] = job.Entry(i, j);
        double* weights = arena.Take(order);
        new Span<double>(weights, order).Fill(1);

        double seconds = DenseJob.Time(() => c.Clear(0, bands), () => algebra.AddGram(a, order, order, weights, c));
        return new(seconds, job.Triangle.Sum(at => c[at.Row, at.Column]));
    }
}
