using System.Collections.Immutable;
using Sccp.Files.Input;
using Sccp.Files.Problems;

namespace Sccp.Files;

/// <summary>A problem that was read from a YAML or JSON file.</summary>
public sealed class ProblemFile
{
    internal ProblemFile(Problem problem, ImmutableArray<string> inputs, ImmutableArray<Diagnostic> warnings) =>
        (Problem, Inputs, Warnings) = (problem, inputs, warnings);

    /// <summary>The canonical problem.</summary>
    public Problem Problem { get; }

    /// <summary>The full path of every file that was read, the problem file first.</summary>
    public ImmutableArray<string> Inputs { get; }

    /// <summary>What the user should know of how the files were read.</summary>
    public ImmutableArray<Diagnostic> Warnings { get; }

    /// <summary>Reads a problem file, and the matrices and tables that it names.</summary>
    /// <exception cref="InputException">A file is missing or has mistakes. The exception lists them all.</exception>
    public static ProblemFile Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Findings.Collect(path, findings => ProblemReader.Read(path, findings));
    }
}
