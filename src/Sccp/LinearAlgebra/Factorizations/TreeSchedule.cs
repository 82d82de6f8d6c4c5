namespace Sccp.LinearAlgebra;

/// <summary>
/// How the threads share a tree of fronts: first independent tasks, each a run of whole subtrees on one thread, and then the fronts
/// above them in turn, which a factorisation shares among all threads if they are wide.
/// </summary>
internal sealed class TreeSchedule
{
    /// <summary>The cycles below which sharing work costs more than it saves.</summary>
    public const double SmallestShared = 2e5;

    private readonly double cost;

    /// <summary>The schedule whose tasks are the subtrees that cost no more than the limit.</summary>
    private TreeSchedule(FrontTree tree, double[] subtreeCosts, double[] topCosts, double limit, int threads)
    {
        List<int> top = [];
        List<(double Cost, Interval Fronts)> tasks = [];
        IsTop = Array.ConvertAll(subtreeCosts, subtree => subtree > limit);
        for (int front = 0, first = 0; front < tree.Count; front++)
        {
            if (IsTop[front])
            {
                top.Add(front);
                cost += topCosts[front];
                first = front + 1;
            }
            else if (tree.Parents[front] < 0 || IsTop[tree.Parents[front]])
            {
                if (tasks.Count > 0 && tasks[^1].Fronts.End == first && tasks[^1].Cost + subtreeCosts[front] < limit / 8)
                    tasks[^1] = (tasks[^1].Cost + subtreeCosts[front], new(tasks[^1].Fronts.Start, front + 1));
                else
                    tasks.Add((subtreeCosts[front], new(first, front + 1)));
                first = front + 1;
            }
        }

        tasks.Sort((a, b) => b.Cost.CompareTo(a.Cost));
        double[] loads = new double[threads];
        foreach (var task in tasks)
            loads[Array.IndexOf(loads, loads.Min())] += task.Cost;
        cost += loads.Max();
        Top = [.. top];
        Tasks = [.. tasks.ConvertAll(task => task.Fronts)];
    }

    private TreeSchedule(FrontTree tree, double total)
    {
        Top = Indices.Sequence(tree.Count);
        Tasks = [];
        IsTop = new bool[tree.Count];
        cost = total;
        IsTop.AsSpan().Fill(true);
    }

    /// <summary>The fronts of each task, the costliest first.</summary>
    public Interval[] Tasks { get; }

    public int[] Top { get; }

    public bool[] IsTop { get; }

    public static TreeSchedule ForFactoring(FrontTree tree, int threads) => Choose(tree, threads, tree.CostOf, front =>
        tree.Pivots[front].Length + tree.Boundaries[front].Length > DenseKernels.PassBands * Tiles.Side ? Math.Max(0.65 * threads, 1) : 1);

    /// <summary>A solve reads each entry of the factor twice, and does not share a front.</summary>
    public static TreeSchedule ForSolving(FrontTree tree, int threads) => Choose(tree, threads, front =>
    {
        double pivots = tree.Pivots[front].Length, boundary = tree.Boundaries[front].Length;
        return 300 + 20 * (pivots + boundary) + 2 * pivots * (pivots / 2 + boundary);
    }, _ => 1);

    /// <summary>The schedule with the least predicted time, among a few depths of the cut.</summary>
    private static TreeSchedule Choose(FrontTree tree, int threads, Func<int, double> costOf, Func<int, double> speedAtTop)
    {
        double[] subtreeCosts = new double[tree.Count], topCosts = new double[tree.Count];
        double total = 0;
        for (int front = 0; front < tree.Count; front++)
        {
            double own = costOf(front);
            total += own;
            subtreeCosts[front] += own;
            topCosts[front] = own / speedAtTop(front);
            if (tree.Parents[front] >= 0)
                subtreeCosts[tree.Parents[front]] += subtreeCosts[front];
        }
        var best = new TreeSchedule(tree, total);
        for (double limit = 0.9 * total; threads > 1 && total >= SmallestShared && limit > total / threads / 16; limit /= 1.5)
        {
            var schedule = new TreeSchedule(tree, subtreeCosts, topCosts, limit, threads);
            best = schedule.cost < best.cost ? schedule : best;
        }
        return best;
    }
}
