using Sccp.Bench.Measuring;

namespace Sccp.Bench.Peers;

/// <summary>Clarabel through Python, with its default settings. Its time includes its set-up, which analyses the matrix.</summary>
internal static class Clarabel
{
    public const string Name = "Clarabel";

    /// <summary>The environment variable that names a Python with the packages clarabel and scipy, if python3 lacks them.</summary>
    public const string PythonVariable = "CLARABEL_PYTHON";

    private static readonly string[] Script =
        [Environment.GetEnvironmentVariable(PythonVariable) ?? "python3", Path.Combine(AppContext.BaseDirectory, "run_clarabel.py")];

    /// <summary>The version of Python's package, or null where it is not installed.</summary>
    public static string? Version { get; } = Child.Answer(Script);

    /// <exception cref="MissingPeerException">Clarabel is not installed.</exception>
    public static Peer On(PeerProgram program, string scratch)
    {
        if (Version is null)
            throw new MissingPeerException($"it needs Clarabel: set {PythonVariable} to a Python that has clarabel and scipy.");
        using var file = ProgramFile.Conic(program, scratch);

        // Clarabel minimises ½ x'Px, and takes the upper triangle of P.
        int variables = program.Variables.Count;
        var triangle = program.Products.Select(term => new MatrixEntry(
            Math.Min(term.Row, term.Column), Math.Max(term.Row, term.Column), file.Sign * (term.Row == term.Column ? 2 : 1) * term.Value));
        file.Write(SparseMatrix.FromEntries(variables, variables, triangle));
        return new([.. Script, file.Path]);
    }
}
