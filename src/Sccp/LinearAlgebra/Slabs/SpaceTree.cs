namespace Sccp.LinearAlgebra;

/// <summary>A set of places: a separator, and the parts that it separates.</summary>
/// <param name="Index">Its number in the tree.</param>
/// <param name="Places">All its places.</param>
/// <param name="Separator">Those that are in no part.</param>
/// <param name="Parts">The parts, which are not linked to each other.</param>
/// <param name="Timed">How many of its places are linked to another stage.</param>
/// <param name="Border">The places outside it that are linked to it.</param>
internal sealed record Region(int Index, int[] Places, int[] Separator, Region[] Parts, int Timed, int[] Border);

/// <summary>The places of one stage as nested regions. Parts are added before the region that holds them, and the root last.</summary>
internal sealed class SpaceTree(StagePattern pattern)
{
    /// <summary>A deeper tree is little more than a chain, and the dissection recurses as deep.</summary>
    private const int Deepest = 512;

    private readonly List<Region> regions = [];
    private readonly int[] seenBy = Indices.Filled(pattern.Places, -1);

    public Region Root => regions[^1];

    public int Count => regions.Count;

    /// <summary>For a number of stages, what each region is known to cost in lanes, or zero.</summary>
    public double[]?[] LaneCosts { get; } = new double[BoxDissection.LongestSlab][];

    /// <summary>
    /// The tree of the greedy ordering, which suits places that many others share, or null if it is little more than a chain.
    /// </summary>
    public static SpaceTree? ByElimination(StagePattern pattern, CancellationToken token)
    {
        // A place stands for a block of several stages, so fronts are merged as blocks of that size would be.
        const int Stages = 8;
        var fronts = FrontTree.Build(pattern.Space, MinimumFill.Order(pattern.Space, pattern.Late, pattern.Places, token), token)
            .Amalgamate(pattern.Late, (pivots, boundary) => FrontTree.CostOf(Stages * pivots, Stages * boundary));
        int[] parents = Array.ConvertAll(fronts.Parents, parent => parent < 0 ? fronts.Count : parent), depths = new int[fronts.Count + 1];
        for (int front = fronts.Count - 1; front >= 0; front--)
        {
            if ((depths[front] = depths[parents[front]] + 1) > Deepest)
                return null;
        }
        var tree = new SpaceTree(pattern);
        var children = Lists.Group(parents, fronts.Count + 1);
        for (int front = 0; front <= fronts.Count; front++)
        {
            Region[] parts = Array.ConvertAll([.. children[front]], (int child) => tree.regions[child]);
            tree.Add(front < fronts.Count ? [.. fronts.Pivots[front]] : [], parts);
        }
        return tree;
    }

    public Region Add(int[] separator, Region[] parts)
    {
        List<int> places = [], border = [];
        int timed = 0;
        foreach (var part in parts)
        {
            places.AddRange(part.Places);
            timed += part.Timed;
        }
        places.AddRange(separator);
        foreach (int place in places)
            seenBy[place] = Count;
        foreach (var part in parts)
            Reach(part.Border);
        foreach (int place in separator)
        {
            timed += pattern.Timed[place] ? 1 : 0;
            Reach(pattern.Space.Neighbours[place]);
        }
        regions.Add(new(Count, [.. places], separator, parts, timed, [.. border]));
        return Root;

        void Reach(ReadOnlySpan<int> others)
        {
            foreach (int other in others)
            {
                if (seenBy[other] != Count)
                    border.Add(other);
                seenBy[other] = Count;
            }
        }
    }
}
