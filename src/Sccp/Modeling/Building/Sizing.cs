namespace Sccp.Modeling;

/// <summary>Upper limits, whether they are given or come with a size that the plan chooses.</summary>
internal static class Sizing
{
    /// <summary>An upper limit, unless it is infinite over the whole horizon.</summary>
    public static Steps? Limit(Steps most, double horizon) =>
        most.Until(horizon).AsLimit() is var limit && limit.All(double.IsPositiveInfinity) ? null : limit;

    /// <summary>
    /// The capacity of a buffer or a resource, or null if it has none. With a cost of size, it is a new choice times the given
    /// capacity, and the choice is charged for.
    /// </summary>
    public static Affine? AddCapacity(this ProblemBuilder builder, string name, Steps capacity, double? sizeCost)
    {
        Steps? limit = Limit(capacity, builder.Horizon);
        if (sizeCost is not { } cost)
            return limit is { } given ? given : (Affine?)null;
        Affine size = builder.AddChoice(new(name, Role.Variable), nonnegative: true);
        builder.ChargeOnce($"size of {name}", cost * size);
        var (perUnit, open) = OfOneUnit(limit);
        return perUnit * size + open;
    }

    /// <summary>The capacity at a chosen size.</summary>
    public static Steps AtSize(Steps capacity, double size, double horizon)
    {
        var (perUnit, open) = OfOneUnit(Limit(capacity, horizon));
        return size * perUnit + open;
    }

    /// <summary>What a unit of size gives, and infinity for the periods in which there is no limit at any size.</summary>
    private static (Steps PerUnit, Steps Open) OfOneUnit(Steps? limit) => limit switch
    {
        null => (1, 0),
        { } finite when finite.All(double.IsFinite) => (finite, 0),
        { } mixed => (mixed.Select(most => double.IsFinite(most) ? most : 0), mixed.Select(most => double.IsFinite(most) ? 0 : most)),
    };
}
