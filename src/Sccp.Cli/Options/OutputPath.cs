using Sccp.Files;

namespace Sccp.Cli.Options;

/// <summary>Checks the names of outputs before any long work.</summary>
internal static class OutputPath
{
    private static readonly string[] KnownEndings = [".json", ".yaml", ".csv", ".xlsx", ".html", ".mtx", ".gz", ".mps", ".cbf"];

    /// <summary>The file must be writable, no input, and not named as another format: such a slip might replace a model.</summary>
    public static void Check(string path, string ending, IEnumerable<string> inputs)
    {
        OutputFile.Check(path, inputs);
        string given = Path.GetExtension(path).ToLowerInvariant().Replace(".yml", ".yaml", StringComparison.Ordinal);
        if (given != ending && KnownEndings.Contains(given))
            throw new UsageException($"'{path}' would hold {ending[1..].ToUpperInvariant()}. Give it a name that ends in {ending}.");
    }

    public static void CheckDistinct(IEnumerable<string> paths)
    {
        var seen = new HashSet<string>();
        foreach (string path in paths)
        {
            if (!seen.Add(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))))
                throw new UsageException($"'{path}' is given for two outputs. Give each a name of its own.");
        }
    }
}
