using System.Collections.Immutable;

namespace Sccp.Methods.Repair;

/// <summary>Reads a list of blocks row by row.</summary>
internal static class ConeKinds
{
    /// <summary>The kind of each row's block.</summary>
    public static ConeKind[] Of(ImmutableArray<Cone> cones)
    {
        var kinds = new List<ConeKind>();
        foreach (Cone cone in cones)
        {
            for (int i = 0; i < cone.Size; i++)
                kinds.Add(cone.Kind);
        }
        return [.. kinds];
    }
}
