using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Changes;

/// <summary>One value of a scenario.</summary>
/// <param name="Path">Where the value goes in a problem file.</param>
/// <param name="Place">Where the path is written.</param>
/// <param name="Value">The value.</param>
/// <param name="IsTrial">Whether only the path is being tried, so that any value that is there stays.</param>
internal sealed record Setting(string Path, Place Place, Node Value, bool IsTrial = false)
{
    public static Setting Of(string path, string text, Place place) => new(path.Trim(), place, new Scalar(place, text.Trim()));
}
