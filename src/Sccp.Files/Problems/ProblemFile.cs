using System.Collections.Immutable;
using Sccp.Files.Input;
using Sccp.Files.Problems;

namespace Sccp.Files;

/// <summary>A problem that was read from a YAML or JSON file.</summary>
public sealed class ProblemFile
{
    internal ProblemFile(Formulation formulation, ImmutableArray<string> inputs, ImmutableArray<Diagnostic> warnings)
    {
        Formulation = formulation;
        Inputs = inputs;
        Warnings = warnings;
    }

    /// <summary>The JSON Schema of problem files, which gives completion and checking in editors.</summary>
    public static string Schema
    {
        get
        {
            using var reader = new StreamReader(typeof(ProblemFile).Assembly.GetManifestResourceStream("problem.schema.json")!);
            return reader.ReadToEnd();
        }
    }

    /// <summary>The problem with its names, ready to solve.</summary>
    public Formulation Formulation { get; }

    /// <summary>The canonical problem.</summary>
    /// <exception cref="InvalidOperationException">The problem is not separated: see <see cref="Formulation.IsSeparated"/>.</exception>
    public Problem Problem => Formulation.Problem;

    /// <summary>The full path of every file that was read, the problem file first.</summary>
    public ImmutableArray<string> Inputs { get; }

    /// <summary>What the user should know of how the files were read.</summary>
    public ImmutableArray<Diagnostic> Warnings { get; }

    /// <summary>Reads a problem file, and the matrices and tables that it names.</summary>
    /// <param name="path">The problem file.</param>
    /// <param name="scenarios">Values that replace the file's own. Where two set the same value, the later one holds.</param>
    /// <exception cref="InputException">A file is missing or has mistakes. The exception lists them all.</exception>
    public static ProblemFile Read(string path, params IEnumerable<Scenario> scenarios)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(scenarios);
        return Findings.Collect(path, findings => ProblemReader.Read(path, scenarios, findings));
    }
}
