namespace Sccp.LinearAlgebra;

/// <summary>
/// Where each front's update waits for its parent. Each worker has two stacks that grow towards each other, for fronts of even and
/// of odd depth, so a parent is built on one while its children leave the other, and nothing is copied. The root of a task
/// outlives its worker's stacks, and has a place of its own.
/// </summary>
internal sealed unsafe class UpdateStore
{
    private readonly FrontTree tree;
    private readonly Lists children;
    private readonly Home[] homes;
    private readonly long[] offsets;
    private readonly double*[] bottoms, tops;
    private readonly double* kept;
    private long keptLength;

    public UpdateStore(FrontTree tree, Lists children, TreeSchedule schedule, int workers, Arena arena)
    {
        this.tree = tree;
        this.children = children;
        homes = new Home[tree.Count];
        offsets = new long[tree.Count];
        for (int front = tree.Count - 1; front >= 0; front--)
        {
            int parent = tree.Parents[front];
            homes[front] = parent < 0 || schedule.IsTop[parent] != schedule.IsTop[front] ? Home.Kept
                : homes[parent] == Home.Rising ? Home.Falling : Home.Rising;
        }

        long taskPeak = 0, topPeak = Place(schedule.Top);
        foreach (var task in schedule.Tasks)
            taskPeak = Math.Max(taskPeak, Place(Indices.Sequence(task.Length, task.Start)));
        kept = arena.Take(keptLength);
        bottoms = new double*[workers];
        tops = new double*[workers];
        for (int worker = 0; worker < workers; worker++)
        {
            long length = worker == 0 ? Math.Max(taskPeak, topPeak) : taskPeak;
            bottoms[worker] = arena.Take(length);
            tops[worker] = bottoms[worker] + length;
        }
    }

    private enum Home : byte { Rising, Falling, Kept }

    /// <summary>The update of a front that the given worker computes. The top fronts count as worker 0's.</summary>
    public double* Of(int front, int worker) => homes[front] switch
    {
        Home.Rising => bottoms[worker] + offsets[front],
        Home.Falling => tops[worker] - offsets[front],
        _ => kept + offsets[front],
    };

    private long LengthOf(int front) => Tiles.TriangleLength(tree.Boundaries[front].Length);

    /// <summary>Plays through fronts that one worker does in turn, and returns the most that its stacks hold.</summary>
    private long Place(int[] fronts)
    {
        long rising = 0, falling = 0, peak = 0;
        foreach (int front in fronts)
        {
            long length = LengthOf(front);
            offsets[front] = homes[front] switch
            {
                Home.Rising => (rising += length) - length,
                Home.Falling => falling += length,
                _ => (keptLength += length) - length,
            };
            peak = Math.Max(peak, rising + falling);
            foreach (int child in children[front])
            {
                rising -= homes[child] == Home.Rising ? LengthOf(child) : 0;
                falling -= homes[child] == Home.Falling ? LengthOf(child) : 0;
            }
        }
        return peak;
    }
}
