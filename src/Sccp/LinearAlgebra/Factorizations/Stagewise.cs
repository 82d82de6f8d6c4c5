namespace Sccp.LinearAlgebra;

/// <summary>
/// The block tridiagonal LDL' for dense stages. Two chains run from the ends of time and meet in the middle. Only each stage's
/// own triangle is kept: the multipliers towards the next stage are applied as a solve with it and a product with the sparse coupling.
/// </summary>
internal sealed unsafe class Stagewise : IFactorization
{
    private readonly NormalAssembly assembly;
    private readonly SymmetricMatrix matrix;
    private readonly DenseKernels kernels;
    private readonly WorkerPool pool;
    private readonly StageLayout layout;
    private readonly CliqueBatches batches;
    private readonly Action<int, int> factorChain, forwardChain, backwardChain;
    private readonly Chain[] chains;
    private readonly double*[] triangles;
    private readonly bool factorsInParallel, solvesInParallel;

    private CancellationToken token;
    private LongVector vector;

    public Stagewise(NormalAssembly assembly, int[] stages, Machine machine)
    {
        this.assembly = assembly;
        matrix = assembly.Matrix;
        (kernels, pool, Arena arena) = machine;
        arena.Charge(sizeof(int) * (3L * matrix.Rows.Length + 4L * matrix.Size));
        layout = new(matrix, stages);
        long length = 0;
        int widest = 0, widestBoundary = 0;
        for (int stage = 0; stage < layout.Count; stage++)
        {
            int order = layout.Unknowns[stage].Length;
            widest = Math.Max(widest, order);
            widestBoundary = Math.Max(widestBoundary, layout.Boundaries[stage].Length);
            length += Tiles.TriangleLength(order);
            Work += layout.Work(stage);
        }
        triangles = new double*[layout.Count];
        double* next = arena.Take(length);
        for (int stage = 0; stage < layout.Count; next += Tiles.TriangleLength(layout.Unknowns[stage++].Length))
            triangles[stage] = next;

        // A stage's first clique waits in the place of its factor.
        var waiting = new double*[matrix.Cliques.Length];
        for (int stage = 0; stage < layout.Count; stage++)
        {
            if (layout.Cliques[stage] is [int first, ..])
                waiting[first] = triangles[stage];
        }
        batches = new(assembly, waiting, machine);
        Work += batches.Work;
        for (int clique = 0; clique < waiting.Length; clique++)
            Work += batches.Includes(clique) ? 0 : assembly.CliqueWork(clique);

        // Two chains keep two threads busy. More threads, or a lone stage, call for sharing the work within a stage.
        bool sharesStages = layout.Count < 4 || pool.Threads > 3 && widest > 2 * DenseKernels.PassBands * Tiles.Side;
        factorsInParallel = !sharesStages && Work + 100.0 * matrix.Size > 10 * TreeSchedule.SmallestShared;
        solvesInParallel = length > TreeSchedule.SmallestShared / 2;
        chains =
        [
            new(1, layout.Middle, widest, widestBoundary, machine, sharesStages),
            new(-1, layout.Count - 1 - layout.Middle, widest, widestBoundary, machine, sharesStages),
        ];
        factorChain = FactorChain;
        forwardChain = ForwardChain;
        backwardChain = BackwardChain;
    }

    public double Work { get; }

    public int Factor(CancellationToken token)
    {
        this.token = token;
        batches.Compute(token);
        pool.For(2, factorChain, factorsInParallel);
        return chains[0].Dropped + chains[1].Dropped + FactorStage(layout.Middle, chains[0]);
    }

    public void Solve(LongVector x)
    {
        vector = x;
        pool.For(2, forwardChain, solvesInParallel);
        foreach (var chain in chains)
        {
            if (chain.Length > 0)
                PassOn(StageOf(chain, chain.Length - 1), chain);
        }
        SolveStage(layout.Middle, chains[0], keep: true);
        pool.For(2, backwardChain, solvesInParallel);
    }

    private int StageOf(Chain chain, int step) => layout.Middle - chain.Direction * (chain.Length - step);

    private void FactorChain(int index, int worker)
    {
        var chain = chains[index];
        chain.Dropped = 0;
        for (int step = 0; step < chain.Length; step++)
            chain.Dropped += FactorStage(StageOf(chain, step), chain);
    }

    private int FactorStage(int stage, Chain chain)
    {
        var unknowns = layout.Unknowns[stage];
        fixed (int* staircase = layout.Staircases[stage])
        {
            var front = new Front(unknowns.Length, layout.Boundaries[stage].Length, chain.Factor, chain.Update, chain.Scratch)
            {
                Staircase = staircase,
            };
            SetToCliques(stage, front, chain);
            foreach (var source in chains)
            {
                if (source.Length > 0 && stage != StageOf(source, 0) && (source == chain || stage == layout.Middle))
                    AddTriangle(source.Update, layout.Boundaries[stage - source.Direction], front);
            }
            front.Update.Clear(0, Tiles.Count(front.Boundary));
            matrix.AddTo(front, unknowns, layout.Edges[stage], layout.EdgeOffsets[stage]);

            int dropped = chain.Algebra.Factor(front, token);
            Tiles.Lower(triangles[stage], front.Pivots).CopyFrom(chain.Factor, front.PivotBands);
            return dropped;
        }
    }

    /// <summary>
    /// A clique at the top of its stage is already in the front's layout. Any other passes through the stage's own store.
    /// </summary>
    private void SetToCliques(int stage, in Front front, Chain chain)
    {
        var cliques = layout.Cliques[stage];
        int copied = 0;
        if (cliques is [int first, .. var others] && batches.Includes(first) && layout.CliquePlaces[first] is [0, ..] leading)
        {
            front.Factor.CopyFrom(triangles[stage], copied = Tiles.Count(leading.Length));
            cliques = others;
        }
        front.ClearFactor(copied);
        foreach (int clique in cliques)
        {
            int[] places = layout.CliquePlaces[clique];
            if (!batches.Includes(clique))
            {
                var values = Tiles.Lower(triangles[stage], places.Length);
                values.Clear(0, Tiles.Count(places.Length));
                assembly.AddClique(clique, values, chain.Algebra);
            }
            AddTriangle(triangles[stage], places, front);
        }
    }

    private void AddTriangle(double* values, ReadOnlySpan<int> places, in Front front) =>
        kernels.ExtendAdd(Tiles.Lower(values, places.Length), places, front, new(0, front.Bands));

    /// <summary>The last step's product goes to the middle stage, which both chains reach, so it is left to the caller.</summary>
    private void ForwardChain(int index, int worker)
    {
        var chain = chains[index];
        for (int step = 0; step < chain.Length; step++)
        {
            SolveStage(StageOf(chain, step), chain, keep: false);
            if (step + 1 < chain.Length)
                PassOn(StageOf(chain, step), chain);
        }
    }

    private void BackwardChain(int index, int worker)
    {
        var chain = chains[index];
        Span<double> x = vector;
        for (int step = chain.Length - 1; step >= 0; step--)
        {
            foreach (var (edge, own, _, other) in layout.CouplingsOf(StageOf(chain, step)))
                x[own] -= matrix.EdgeValues[edge] * x[other];
            SolveStage(StageOf(chain, step), chain, keep: true);
        }
    }

    private void PassOn(int stage, Chain chain)
    {
        Span<double> x = vector;
        foreach (var (edge, _, place, other) in layout.CouplingsOf(stage))
            x[other] -= matrix.EdgeValues[edge] * chain.Vector[place];
    }

    /// <summary>Solves with one stage's triangle, into the chain's vector and, if it is to be kept, into x.</summary>
    private void SolveStage(int stage, Chain chain, bool keep)
    {
        var unknowns = layout.Unknowns[stage];
        var front = new Front(unknowns.Length, 0, triangles[stage]);
        front.Gather(vector, unknowns, chain.Vector);
        kernels.Forward(front, chain.Vector);
        kernels.Backward(front, chain.Vector, chain.Scratch);
        if (keep)
            Front.Scatter(chain.Vector, unknowns, vector);
    }

    /// <summary>The stages on one side of the middle, and the workspace that they pass through.</summary>
    private sealed class Chain(int direction, int length, int widest, int widestBoundary, Machine machine, bool sharesStages)
    {
        public int Direction { get; } = direction;

        public int Length { get; } = length;

        public BlockedAlgebra Algebra { get; } = new(machine.Kernels, sharesStages ? machine.Pool : null);

        public double* Factor { get; } =
            machine.Arena.Take(length > 0 || direction > 0 ? new Front(widest, widestBoundary, null).FactorLength : 0);

        public double* Update { get; } = machine.Arena.Take(Tiles.TriangleLength(widestBoundary));

        public double* Vector { get; } = machine.Arena.Take(Tiles.Pad(widest));

        public double* Scratch { get; } = machine.Arena.Take(Tiles.Pad(widest) * Tiles.Side);

        public int Dropped { get; set; }
    }
}
