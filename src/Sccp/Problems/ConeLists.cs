namespace Sccp.Problems;

/// <summary>Builds lists of blocks.</summary>
internal static class ConeLists
{
    public static Cone Linear(ConeKind kind, int size) => kind switch
    {
        ConeKind.Zero => Cone.Zero(size),
        ConeKind.Free => Cone.Free(size),
        _ => Cone.Nonnegative(size),
    };

    /// <summary>The kind of block that each row is in.</summary>
    public static ConeKind[] Kinds(IEnumerable<Cone> cones)
    {
        var kinds = new List<ConeKind>();
        foreach (Cone cone in cones)
        {
            for (int i = 0; i < cone.Size; i++)
                kinds.Add(cone.Kind);
        }
        return [.. kinds];
    }

    /// <summary>Adds a block, joining it to a linear one of its kind before it.</summary>
    public static void Append(List<Cone> cones, Cone cone)
    {
        if (cone.IsLinear && cones.Count > 0 && cones[^1].Kind == cone.Kind)
            cones[^1] = Linear(cone.Kind, cones[^1].Size + cone.Size);
        else if (cone.Size > 0)
            cones.Add(cone);
    }

    /// <summary>The first row and the size of each constraint: a linear row, or a whole block of another kind.</summary>
    public static List<(int Start, int Size, ConeKind Kind)> Constraints(ReadOnlySpan<Cone> cones)
    {
        var constraints = new List<(int, int, ConeKind)>();
        int start = 0;
        foreach (Cone cone in cones)
        {
            int width = cone.IsLinear ? 1 : cone.Size;
            for (int end = start + cone.Size; start < end; start += width)
                constraints.Add((start, width, cone.Kind));
        }
        return constraints;
    }
}
