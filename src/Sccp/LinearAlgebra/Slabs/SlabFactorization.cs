namespace Sccp.LinearAlgebra;

/// <summary>
/// LDL' for many sparse stages that are alike. The bottom of the elimination tree, where fronts are too small for tiles, is the same in
/// every slab of time: it is analysed once and factored for eight slabs at a time, one in each lane of the vector registers. The
/// separators that remain go to <see cref="Multifrontal"/>.
/// </summary>
internal sealed unsafe class SlabFactorization : IFactorization
{
    private readonly SymmetricMatrix matrix;
    private readonly WorkerPool pool;
    private readonly SlabTables tables;
    private readonly LaneTask[] tasks;
    private readonly OuterMatrix outer;
    private readonly Multifrontal outerFactor;
    private readonly Action<int, int> factorTask, forwardTask, backwardTask;
    private readonly double*[] workspaces;
    private readonly OuterVector outerVector;
    private readonly bool threaded;

    private CancellationToken token;
    private LongVector x;
    private int dropped;

    public SlabFactorization(
        SymmetricMatrix matrix, int[] stages, StagePattern pattern, SpaceTree[] spaces, Machine machine, CancellationToken token)
    {
        this.matrix = matrix;
        pool = machine.Pool;
        var dissection = BoxDissection.Choose(pattern, spaces, pool);
        threaded = dissection.Cost > 2 * TreeSchedule.SmallestShared;
        tables = new(matrix, stages, pattern, dissection.SlabLength, machine.Arena);
        var boxes = PlanBoxes(dissection.LaneRegions, pattern, token);

        long memoryLength = 0, workspaceLength = 0;
        foreach (var box in boxes)
        {
            memoryLength += LaneTask.MemoryLength(box);
            workspaceLength = Math.Max(workspaceLength, box.WorkspaceLength);
            Work += box.Plan.Work * Tiles.Side * tables.Batches;
        }
        double* memory = machine.Arena.Take(memoryLength * tables.Batches);
        workspaces = machine.Arena.TakeEach(threaded ? pool.Threads : 1, workspaceLength);
        tasks = new LaneTask[tables.Batches * boxes.Length];
        for (int i = 0; i < tasks.Length; memory += LaneTask.MemoryLength(tasks[i++].Box))
            tasks[i] = new(boxes[i % boxes.Length], tables, i / boxes.Length, machine.Kernels, memory);

        outer = new(matrix, tables, boxes, tasks, machine.Arena);
        outerVector = new(outer, tasks, machine);
        var tree = pool.Alongside(
            () => FrontTree.Build(outer.Matrix.ToGraph(), outer.Groups(dissection), token).Amalgamate(outer.Matrix.Late, FrontTree.CostOf),
            () => outerVector.ListTerms(outer, tasks));
        outer.Matrix.StoreCliques(tree.Positions, outer.CliqueVertices, machine.Arena);
        outerFactor = new(outer.Matrix, tree, machine);
        Work += outerFactor.Work;
        factorTask = FactorTask;
        forwardTask = (task, _) => tasks[task].Forward(x, outerVector.HaloOf(task));
        backwardTask = (task, _) => tasks[task].Backward(x);
    }

    public double Work { get; }

    public int Factor(CancellationToken token)
    {
        this.token = token;
        dropped = 0;
        foreach (var (first, repeat) in tables.Repeats)
            matrix.EdgeValues[first] += matrix.EdgeValues[repeat];
        pool.For(tasks.Length, factorTask, threaded);
        outer.Refresh();
        return dropped + outerFactor.Factor(token);
    }

    public void Solve(LongVector x)
    {
        this.x = x;
        pool.For(tasks.Length, forwardTask, threaded);
        outerVector.CollectFrom(x);
        outerFactor.Solve(outerVector.Values);
        outerVector.GiveBackTo(x);
        pool.For(tasks.Length, backwardTask, threaded);
    }

    /// <summary>Builds each region's box. Boxes of one shape, such as the machines of a line, share a plan.</summary>
    private PlannedBox[] PlanBoxes(List<Region> regions, StagePattern pattern, CancellationToken token)
    {
        int[] regionOf = Indices.Filled(pattern.Places, -1), vertexAt = Indices.Filled(tables.Slots, -1), shapeOf = new int[regions.Count];
        for (int r = 0; r < regions.Count; r++)
        {
            foreach (int place in regions[r].Places)
                regionOf[place] = r;
        }
        var links = Lists.Group(Array.ConvertAll(pattern.Links, link => Math.Max(regionOf[link.From], regionOf[link.To])), regions.Count);
        var boxes = new LaneBox[regions.Count];
        List<LaneBox> shapes = [];
        for (int r = 0; r < boxes.Length; r++)
        {
            boxes[r] = new(regions[r], pattern, links[r], tables, vertexAt);
            int recent = Math.Max(shapes.Count - 32, 0), known = shapes.FindIndex(recent, boxes[r].HasShapeOf);
            shapeOf[r] = known < 0 ? shapes.Count : known;
            if (known < 0)
                shapes.Add(boxes[r]);
        }
        var plans = new LanePlan[shapes.Count];
        pool.For(plans.Length, (shape, _) => plans[shape] = new(shapes[shape], token), threaded);
        var planned = new PlannedBox[boxes.Length];
        for (int r = 0; r < boxes.Length; r++)
            planned[r] = new(boxes[r], plans[shapeOf[r]]);
        return planned;
    }

    private void FactorTask(int index, int worker)
    {
        token.ThrowIfCancellationRequested();
        var task = tasks[index];
        int count = 0;
        double* update = task.Factor(matrix, workspaces[worker], ref count);
        for (int lane = 0; lane < Tiles.Side; lane++)
        {
            if (task.Cliques[lane] is >= 0 and int clique)
                task.Export(update, lane, outer.CliqueVertices[clique], outer.Matrix.CliqueValues[clique]);
        }
        Interlocked.Add(ref dropped, count);
    }
}
