using Sccp.Files.Export;
using Sccp.Files.Input;

namespace Sccp.Files;

/// <summary>Writes a problem for other tools. A file is replaced whole or not at all.</summary>
public static class ProblemExport
{
    /// <summary>Writes the canonical problem, as a file of <c>kind: sccp</c> that stands alone.</summary>
    /// <param name="path">A name that ends in .json, .yaml or .yml.</param>
    /// <param name="problem">The problem.</param>
    /// <exception cref="InputException">The name has another ending, or the file cannot be written.</exception>
    public static void Write(string path, Problem problem)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(problem);
        string ending = Path.GetExtension(path).ToLowerInvariant();
        if (ending is not (".json" or ".yaml" or ".yml"))
        {
            throw new InputException(
                Place.Of(path), "The name must end in .json or .yaml or, with a number of intervals, in .cbf or .mps.");
        }
        OutputFile.WriteText(path, writer => new CanonicalWriter(new(writer, yaml: ending != ".json"), problem).Write());
    }
}
