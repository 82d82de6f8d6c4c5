using Sccp.Files.Documents;

namespace Sccp.Files.Parts;

/// <summary>Reads the shape and the size of an uncertainty set.</summary>
internal static class SetReader
{
    public static string[] Keys => ["set", "radius", "budget"];

    public static UncertaintySet? Read(Fields fields, ValueReader values)
    {
        string? shape = values.Keyword(fields.Required("set"), "'set'", "ellipsoid", "box", "budget");
        double radius = fields.Number("radius", Allowed.Nonnegative) ?? 1;
        if (shape is null)
            return null;
        if (shape is "budget")
        {
            fields.Forbid("radius", "does not go with a budget set, whose size is 'budget'. Remove it.");
            return UncertaintySet.Budget(fields.RequiredNumber("budget", Allowed.Nonnegative) ?? 0);
        }
        fields.Forbid("budget", $"does not go with 'set: {shape}', whose size is 'radius'. Remove it, or write 'set: budget'.");
        return shape is "box" ? UncertaintySet.Box(radius) : UncertaintySet.Ellipsoid(radius);
    }
}
