using System.Numerics;

namespace Sccp.LinearAlgebra;

/// <summary>
/// A nested dissection of space and time together. A box is a region over a run of stages; it is cut either by one stage or by its
/// region's separator, whichever is predicted to cost less. Boxes of one shape cost the same wherever they lie in time, so the whole
/// plan is a small dynamic program. The smallest boxes, each one slab long, are left to the lanes.
/// </summary>
internal sealed class BoxDissection
{
    /// <summary>The most stages in a slab, which bounds the analysis of a box.</summary>
    public const int LongestSlab = 64;

    /// <summary>Eight updates of this order take 2 MiB, and wider ones would fall out of cache.</summary>
    private const int WidestLaneBoundary = 256;

    private readonly SpaceTree space;
    private readonly int stageCount;
    private readonly bool[] inLanes;
    private readonly Dictionary<long, Cut> cuts = [];

    private BoxDissection(SpaceTree space, int stageCount, int slabLength)
    {
        this.space = space;
        this.stageCount = stageCount;
        SlabLength = slabLength;
        inLanes = new bool[space.Count];
        ChooseLanes(space.Root);
        Cost = BestCut(Whole).Cost;
    }

    public int SlabLength { get; }

    /// <summary>The predicted cycles of a factorisation and its solves.</summary>
    public double Cost { get; }

    /// <summary>The regions whose boxes are eliminated in lanes.</summary>
    public List<Region> LaneRegions => LaneRegionsUnder(space.Root, []);

    private int Slabs => (stageCount + SlabLength - 1) / SlabLength;

    private Box Whole => new(space.Root, 0, Slabs, OpenStart: true, OpenEnd: true);

    /// <summary>The cheapest plan among some dissections of space.</summary>
    public static BoxDissection Choose(StagePattern pattern, SpaceTree[] spaces, WorkerPool pool)
    {
        var plans = new BoxDissection[spaces.Length];
        pool.For(plans.Length, (k, _) => plans[k] = Choose(pattern, spaces[k]));
        return plans.MinBy(plan => plan.Cost)!;
    }

    /// <summary>The cheapest plan among lengths of slab that fill their batches of eight.</summary>
    private static BoxDissection Choose(StagePattern pattern, SpaceTree space)
    {
        BoxDissection? best = null;
        for (int batches = Tiles.Count((pattern.StageCount + LongestSlab - 1) / LongestSlab); ; batches += (batches + 2) / 3)
        {
            int length = Math.Max((pattern.StageCount + batches * Tiles.Side - 1) / (batches * Tiles.Side), 2);
            var plan = new BoxDissection(space, pattern.StageCount, length);
            if (best is null || plan.Cost < best.Cost)
                best = plan;
            if (length == 2 || 2 * length < best.SlabLength)
                return best;
        }
    }

    /// <summary>Visits the separators, as places over stages, in the order of elimination. Each smallest box comes as a whole.</summary>
    public void Visit(Action<int[], Interval> visit) => Visit(Whole, visit);

    private void Visit(Box box, Action<int[], Interval> visit)
    {
        var stages = new Interval(box.First * SlabLength, box.OpenEnd ? stageCount : (box.First + box.Slabs) * SlabLength - 1);
        if (box.Slabs == 1 && inLanes[box.Region.Index])
        {
            visit(box.Region.Places, stages with { Start = Math.Min(stages.Start + SlabLength - 1, stages.End) });
        }
        else if (BestCut(box).Slabs is > 0 and int slabs)
        {
            var (earlier, later) = box.Split(slabs);
            Visit(earlier, visit);
            Visit(later, visit);
            visit(box.Region.Places, new(later.First * SlabLength - 1, later.First * SlabLength));
        }
        else
        {
            foreach (var part in box.Region.Parts)
                Visit(box with { Region = part }, visit);
            visit(box.Region.Separator, stages);
        }
    }

    private List<Region> LaneRegionsUnder(Region region, List<Region> found)
    {
        if (inLanes[region.Index])
            found.Add(region);
        else
            Array.ForEach(region.Parts, part => LaneRegionsUnder(part, found));
        return found;
    }

    /// <summary>Decides for each region whether a slab of it is cheaper in lanes or cut in space, and returns the lesser cost.</summary>
    private double ChooseLanes(Region region)
    {
        double boundary = Boundary(region, SlabLength - 1, 2), cut = FrontTree.CostOf(region.Separator.Length * (SlabLength - 1), boundary);
        foreach (var part in region.Parts)
            cut += ChooseLanes(part);
        double whole = boundary <= WidestLaneBoundary ? LaneBoxCost(region) : double.PositiveInfinity;
        inLanes[region.Index] = whole <= cut;
        return Math.Min(whole, cut);
    }

    private static double Boundary(Region region, int stages, int closedEnds) =>
        (double)region.Border.Length * stages + region.Timed * closedEnds;

    /// <summary>The cost of a box in lanes, with its share of the empty lanes, and of handing its update over.</summary>
    private double LaneBoxCost(Region region)
    {
        double boundary = Boundary(region, SlabLength - 1, 2);
        return LaneCost(region, SlabLength - 1) * Tiles.Pad(Slabs) / Slabs + 600 + boundary * (60 + 2 * boundary);
    }

    private double LaneCost(Region region, int stages)
    {
        if (stages == 0)
            return 0;
        ref double known = ref (space.LaneCosts[stages] ??= new double[space.Count])[region.Index];
        if (known > 0)
            return known;
        double boundary = Boundary(region, stages, 2), inSpace = LaneFront.CostOf(region.Separator.Length * stages, boundary);
        foreach (var part in region.Parts)
            inSpace += LaneCost(part, stages);
        double inTime = LaneFront.CostOf(region.Places.Length, boundary)
            + LaneCost(region, (stages - 1) / 2) + LaneCost(region, stages / 2);
        return known = Math.Min(inSpace, inTime);
    }

    private Cut BestCut(Box box)
    {
        long shape = (long)box.Region.Index << 32 | (uint)(box.Slabs << 2 | box.ClosedEnds);
        if (cuts.TryGetValue(shape, out var best))
            return best;

        var region = box.Region;
        bool lanes = inLanes[region.Index];
        best = new(!lanes ? SpaceCutCost(box) : box.Slabs == 1 ? LaneBoxCost(region) : double.PositiveInfinity, 0);

        // Halving is best between two separators. From an open end it may pay to sweep instead, with only one of them on each front.
        double own = CutCost(box, lanes ? region.Timed : region.Places.Length);
        int fewest = box.ClosedEnds == 1 ? box.Slabs / 32 : box.Slabs / 2;
        for (int slabs = box.Slabs / 2; slabs >= Math.Max(fewest, 1) && own < best.Cost; slabs = PowerOfTwoBelow(slabs))
        {
            var (earlier, later) = box.Split(slabs);
            double cost = own + BestCut(earlier).Cost + BestCut(later).Cost;
            best = cost < best.Cost ? new(cost, slabs) : best;
        }
        return cuts[shape] = best;
    }

    private static int PowerOfTwoBelow(int number) => (int)BitOperations.RoundUpToPowerOf2((uint)number) / 2;

    private double SpaceCutCost(Box box)
    {
        double cost = CutCost(box, box.Region.Separator.Length * (box.Slabs * SlabLength - 1.0));
        foreach (var part in box.Region.Parts)
            cost += BestCut(box with { Region = part }).Cost;
        return cost;
    }

    private double CutCost(Box box, double pivots) =>
        FrontTree.CostOf(pivots, Boundary(box.Region, box.Slabs * SlabLength - 1, box.ClosedEnds));

    /// <summary>The cost of a box, and the slabs that a cut in time splits off, or zero for a cut in space.</summary>
    private readonly record struct Cut(double Cost, int Slabs);

    /// <summary>A region over some slabs, less their last stage. An open end is an end of time, where there is no boundary.</summary>
    private readonly record struct Box(Region Region, int First, int Slabs, bool OpenStart, bool OpenEnd)
    {
        public int ClosedEnds => (OpenStart ? 0 : 1) + (OpenEnd ? 0 : 1);

        /// <summary>Splits some slabs off a closed end.</summary>
        public (Box Earlier, Box Later) Split(int slabs)
        {
            int before = OpenEnd ? slabs : Slabs - slabs;
            return (this with { Slabs = before, OpenEnd = false },
                this with { First = First + before, Slabs = Slabs - before, OpenStart = false });
        }
    }
}
