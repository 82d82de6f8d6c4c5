namespace Sccp.LinearAlgebra;

/// <summary>The dissections of one stage that are worth trying. They do not depend on the mesh, so the latest are kept.</summary>
internal sealed class SpaceDissections
{
    /// <summary>A line that is cut by so few places leaves an ordering nothing to gain.</summary>
    private const int NarrowestCut = 2;

    private StagePattern? known;
    private SpaceTree[] trees = [];

    /// <summary>A dissection along a line and, where places are widely shared, one by elimination.</summary>
    public SpaceTree[] Of(StagePattern pattern, CancellationToken token)
    {
        if (known is not null && known.Links.AsSpan().SequenceEqual(pattern.Links) && known.Late.AsSpan().SequenceEqual(pattern.Late))
            return trees;
        var line = LineDissection.Of(pattern);
        trees = line.Root.Separator.Length > NarrowestCut && SpaceTree.ByElimination(pattern, token) is { } other ? [line, other] : [line];
        known = pattern;
        return trees;
    }
}
