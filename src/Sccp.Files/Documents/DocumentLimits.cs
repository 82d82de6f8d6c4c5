using Sccp.Files.Input;

namespace Sccp.Files.Documents;

/// <summary>The limits that YAML and JSON share.</summary>
internal static class DocumentLimits
{
    public static void Check(Place place, int depth, long values)
    {
        if (depth > Limits.Nesting)
            throw new InputException(place, $"Lists and maps are nested past the limit of {Limits.Nesting} levels. Check the brackets.");
        if (values > Limits.Values)
        {
            throw new InputException(
                place,
                $"The file holds more than the limit of {Limits.Values} values, counting each alias as all that it stands for. "
                + "Move large matrices to Matrix Market files.");
        }
    }
}
