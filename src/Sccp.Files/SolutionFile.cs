using Sccp.Files.Input;
using Sccp.Files.Solutions;

namespace Sccp.Files;

/// <summary>A solution as a JSON file holds it. Every number reads back exactly.</summary>
public sealed class SolutionFile
{
    /// <summary>The version of the format that is written, and the newest that is read.</summary>
    internal const int Format = 1;

    internal SolutionFile(Solution solution) => Solution = solution;

    /// <summary>The solution as the file claims it, not verified.</summary>
    public Solution Solution { get; }

    /// <summary>Writes the whole solution. The file is replaced whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        OutputFile.WriteText(path, writer => new SolutionWriter(new(writer), solution).Write(withTrajectories: true));
    }

    /// <summary>Writes the solution less its trajectories, as one JSON object.</summary>
    public static void WriteSummary(TextWriter writer, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(solution);
        new SolutionWriter(new(writer), solution).Write(withTrajectories: false);
    }

    /// <summary>Reads a solution file.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of a newer format.</exception>
    public static SolutionFile Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Findings.Collect(path, findings => new SolutionFile(new SolutionReader(new(findings)).Read(path)));
    }
}
