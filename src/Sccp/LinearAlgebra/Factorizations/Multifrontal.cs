using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// The supernodal LDL' of any sparse matrix. Each front adds up its children in a fixed order, in the factorisation and in the solves,
/// so the result does not depend on which thread does what.
/// </summary>
internal sealed unsafe class Multifrontal : IFactorization
{
    private readonly SymmetricMatrix matrix;
    private readonly FrontTree tree;
    private readonly FrontMaps maps;
    private readonly TreeSchedule schedule, solving;
    private readonly UpdateStore updates;
    private readonly WorkerPool pool;
    private readonly DenseKernels kernels;
    private readonly BlockedAlgebra shared;
    private readonly BlockedAlgebra[] alone;
    private readonly Action<int, int> factorTask, forwardTask, backwardTask, assembleShare;

    // For each front, its factor and its part of the vector being solved for.
    private readonly double*[] factors, vectors;
    private readonly double*[] scratch;

    private CancellationToken token;
    private LongVector x;
    private int dropped, sharedFront;

    public Multifrontal(SymmetricMatrix matrix, FrontTree tree, Machine machine)
    {
        this.matrix = matrix;
        this.tree = tree;
        (kernels, pool, Arena arena) = machine;
        long factorLength = 0, vectorLength = 0, widest = 0;
        factors = new double*[tree.Count];
        vectors = new double*[tree.Count];
        for (int f = 0; f < tree.Count; f++)
        {
            var front = FrontOf(f);
            factorLength += front.FactorLength;
            vectorLength += front.Bands * Tiles.Side;
            widest = Math.Max(widest, front.PivotBands);
            Work += Front.Work(front.Pivots, front.Boundary);
        }
        arena.Charge(sizeof(int) * (3L * matrix.Rows.Length + 2L * tree.Boundaries.Items.Length + 4L * matrix.Size + 12L * tree.Count));
        double* factor = arena.Take(factorLength), vector = arena.Take(vectorLength);
        for (int f = 0; f < tree.Count; factor += FrontOf(f).FactorLength, vector += FrontOf(f++).Bands * Tiles.Side)
        {
            factors[f] = factor;
            vectors[f] = vector;
        }

        schedule = TreeSchedule.ForFactoring(tree, pool.Threads);
        solving = TreeSchedule.ForSolving(tree, pool.Threads);
        maps = new(matrix, tree);
        int workers = schedule.Tasks.Length > 1 ? pool.Threads : 1;
        updates = new(tree, maps.Children, schedule, workers, arena);
        scratch = arena.TakeEach(pool.Threads, widest * Tiles.Area);
        shared = new(kernels, pool);
        alone = BlockedAlgebra.ForEach(workers, kernels);
        factorTask = FactorTask;
        forwardTask = ForwardTask;
        backwardTask = BackwardTask;
        assembleShare = AssembleShare;
    }

    public double Work { get; }

    public int Factor(CancellationToken token)
    {
        this.token = token;
        dropped = 0;
        pool.InOrder(schedule.Tasks.Length, factorTask);
        foreach (int f in schedule.Top)
        {
            var front = FrontOf(sharedFront = f, 0);
            if (pool.Threads > 1 && front.Bands > DenseKernels.PassBands)
                pool.For(2 * pool.Threads, assembleShare);
            else
                AddChildren(f, front, new(0, front.Bands), 0);
            AddOwnValues(f, front);
            dropped += shared.Factor(front, token);
        }
        return dropped;
    }

    public void Solve(LongVector x)
    {
        this.x = x;
        pool.InOrder(solving.Tasks.Length, forwardTask);
        foreach (int f in solving.Top)
            Forward(f);
        for (int i = solving.Top.Length - 1; i >= 0; i--)
            Backward(solving.Top[i], 0);
        pool.InOrder(solving.Tasks.Length, backwardTask);
    }

    private Front FrontOf(int f) => new(tree.Pivots[f].Length, tree.Boundaries[f].Length, factors[f]);

    private Front FrontOf(int f, int worker) =>
        new(tree.Pivots[f].Length, tree.Boundaries[f].Length, factors[f], updates.Of(f, worker), scratch[worker]);

    private void FactorTask(int task, int worker)
    {
        int count = 0;
        for (int f = schedule.Tasks[task].Start; f < schedule.Tasks[task].End; f++)
        {
            var front = FrontOf(f, worker);
            AddChildren(f, front, new(0, front.Bands), worker);
            AddOwnValues(f, front);
            count += alone[worker].Factor(front, token);
        }
        Interlocked.Add(ref dropped, count);
    }

    /// <summary>The shares of a triangle have equal areas.</summary>
    private void AssembleShare(int share, int worker)
    {
        var front = FrontOf(sharedFront, 0);
        double shares = 2 * pool.Threads;
        var bands = new Interval((int)(front.Bands * Math.Sqrt(share / shares)), (int)(front.Bands * Math.Sqrt((share + 1) / shares)));
        AddChildren(sharedFront, front, bands, 0);
    }

    /// <summary>Sets some bands of a front to the sum of its children and its cliques.</summary>
    private void AddChildren(int f, in Front front, Interval bands, int worker)
    {
        front.Clear(bands.Start, bands.End);
        foreach (int child in maps.Children[f])
            kernels.ExtendAdd(FrontOf(child, worker).Update, maps.BoundaryPlaces[child], front, bands);
        foreach (int clique in maps.Cliques[f])
            kernels.ExtendAdd(matrix.CliqueValues[clique], maps.CliquePlaces[clique], front, bands);
    }

    private void AddOwnValues(int f, in Front front) => matrix.AddTo(front, tree.Pivots[f], maps.Edges[f], maps.EdgeOffsets[f]);

    private void ForwardTask(int task, int worker)
    {
        for (int f = solving.Tasks[task].Start; f < solving.Tasks[task].End; f++)
            Forward(f);
    }

    private void BackwardTask(int task, int worker)
    {
        for (int f = solving.Tasks[task].End - 1; f >= solving.Tasks[task].Start; f--)
            Backward(f, worker);
    }

    private double* BoundaryVector(int f) => vectors[f] + Tiles.Pad(tree.Pivots[f].Length);

    [MethodImpl(Hot.Loop)]
    private void Forward(int f)
    {
        var front = FrontOf(f);
        double* vector = vectors[f];
        front.Gather(x, tree.Pivots[f], vector);
        foreach (int child in maps.Children[f])
        {
            double* next = BoundaryVector(child);
            foreach (int place in maps.BoundaryPlaces[child])
                vector[place] += *next++;
        }
        kernels.Forward(front, vector);
    }

    [MethodImpl(Hot.Loop)]
    private void Backward(int f, int worker)
    {
        double* next = BoundaryVector(f), above = tree.Parents[f] < 0 ? null : vectors[tree.Parents[f]];
        foreach (int place in maps.BoundaryPlaces[f])
            *next++ = above[place];
        kernels.Backward(FrontOf(f), vectors[f], scratch[worker]);
        Front.Scatter(vectors[f], tree.Pivots[f], x);
    }
}
