namespace Sccp.Modeling;

/// <summary>The group, if any, of each buffer, activity and resource.</summary>
internal sealed record Grouping(string?[] Buffers, string?[] Activities, string?[] Resources)
{
    /// <summary>Routes stand in for groups in a network that has too many buffers to read one by one, and few routes.</summary>
    private const int ManyBuffers = 16, FewRoutes = 20;

    public IEnumerable<string> Names => Buffers.Concat(Activities).Concat(Resources).OfType<string>().Distinct();

    /// <summary>The user's groups or, where there are none, the routes that share no buffer: as a rule, the products.</summary>
    public static Grouping Of(NetworkOutline network)
    {
        var given = new Grouping(
            [.. network.Buffers.Select(buffer => buffer.Group)],
            [.. network.Activities.Select(activity => activity.Group)],
            [.. network.Resources.Select(resource => resource.Group)]);
        if (given.Names.Any() || network.Buffers.Length < ManyBuffers)
            return given;

        int[] routeOf = Routes(network);
        ILookup<int, string> routes = network.Buffers.Index().ToLookup(buffer => routeOf[buffer.Index], buffer => buffer.Item.Name);
        if (routes.Count is 1 or > FewRoutes)
            return given;
        var names = routes.ToDictionary(route => route.Key, route => CommonStart([.. route]));
        if (names.ContainsValue("") || names.Values.Distinct().Count() < names.Count)
            names = routes.ToDictionary(route => route.Key, route => route.First());
        return given with
        {
            Buffers = Array.ConvertAll(routeOf, route => names[route]),
            Activities = [.. network.Activities.Select(activity => Touched(activity) is [var first, ..] ? names[routeOf[first]] : null)],
        };
    }

    private static int[] Touched(ActivityOutline activity) => [.. activity.Inputs.Concat(activity.Outputs).Select(share => share.Index)];

    /// <summary>For each buffer, one that stands for all that activities join it to.</summary>
    private static int[] Routes(NetworkOutline network)
    {
        int[] leaders = [.. Enumerable.Range(0, network.Buffers.Length)];
        foreach (int[] touched in network.Activities.Select(Touched))
        {
            foreach (int buffer in touched)
                leaders[Leader(buffer)] = Leader(touched[0]);
        }
        return [.. Enumerable.Range(0, leaders.Length).Select(Leader)];

        int Leader(int buffer)
        {
            while (leaders[buffer] != buffer)
                buffer = leaders[buffer] = leaders[leaders[buffer]];
            return buffer;
        }
    }

    /// <summary>The whole words with which names begin, such as "part 3" for "part 3/001" and "part 3/002".</summary>
    private static string CommonStart(string[] names)
    {
        string first = names[0];
        int length = names.Min(name => name.AsSpan().CommonPrefixLength(first));
        while (length > 0 && !(char.IsLetterOrDigit(first[length - 1]) && Array.TrueForAll(names, EndsWord)))
            length--;
        return first[..length];

        bool EndsWord(string name) => name.Length == length || !char.IsLetterOrDigit(name[length]);
    }
}
