using Sccp.Files.Export;
using Sccp.Files.Input;
using Sccp.Transcription;
using static System.FormattableString;

namespace Sccp.Files;

/// <summary>Writes a problem for other tools. A file is replaced whole or not at all.</summary>
public static class ProblemExport
{
    /// <summary>Writes the canonical problem, or the finite program whose optimum is its best plan on one partition.</summary>
    /// <param name="path">
    /// A name that ends in .json, .yaml or .yml for a file of <c>kind: sccp</c> that stands alone; in .cbf for the Conic Benchmark
    /// Format; or, if the problem is linear, in .mps for free MPS.
    /// </param>
    /// <param name="problem">The problem.</param>
    /// <param name="intervals">For .cbf and .mps alone: the number of even intervals, which are cut further where the data change.</param>
    /// <exception cref="ArgumentOutOfRangeException">The number of intervals is out of range.</exception>
    /// <exception cref="InputException">The ending does not suit the other arguments, or the file cannot be written.</exception>
    public static void Write(string path, Problem problem, int? intervals = null) => Write(path, problem, intervals, minimizes: false);

    /// <summary>
    /// Writes the finite program of one partition as a minimisation, which every solver reads. The objective of a maximisation is
    /// negated, and so is its optimum.
    /// </summary>
    /// <param name="path">A name that ends in .cbf or .mps.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="intervals">The number of even intervals, which are cut further where the data change.</param>
    /// <exception cref="ArgumentOutOfRangeException">The number of intervals is out of range.</exception>
    /// <exception cref="InputException">The ending does not suit the problem, or the file cannot be written.</exception>
    public static void WriteAsMinimization(string path, Problem problem, int intervals) => Write(path, problem, intervals, minimizes: true);

    private static void Write(string path, Problem problem, int? intervals, bool minimizes)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfLessThan(intervals ?? 1, 1, nameof(intervals));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(intervals ?? 1, SolverOptions.MaxIntervals, nameof(intervals));

        string ending = Path.GetExtension(path).ToLowerInvariant();
        OutputFile.WriteText(path, (ending, intervals) switch
        {
            (".json" or ".yaml" or ".yml", null) => writer => new CanonicalWriter(new(writer, yaml: ending != ".json"), problem).Write(),
            (".json" or ".yaml" or ".yml", _) =>
                throw Refusal("This format holds the problem in continuous time. Give no intervals, or end the name in .cbf or .mps."),
            (".cbf" or ".mps", null) => throw Refusal("This format holds the problem on one partition. Give the number of intervals."),
            (".mps", _) when !IsLinear(problem) =>
                throw Refusal("MPS holds linear programs, and this problem has cones that are not linear. End the name in .cbf."),
            (".mps", { } count) => writer => new MpsWriter(writer, Discretize(count)).Write(),
            (".cbf", { } count) => writer => new CbfWriter(writer, Discretize(count)).Write(),
            _ => throw Refusal("The name must end in .json or .yaml or, with a number of intervals, in .cbf or .mps."),
        });

        InputException Refusal(string message) => new(Place.Of(path), message);

        FlatProgram Discretize(int count)
        {
            if (Numbers(problem, count) > Limits.ExportedNumbers)
                throw Refusal(Invariant($"The file would hold more than {Limits.ExportedNumbers:N0} numbers. Ask for fewer intervals."));
            try
            {
                var program = FlatProgram.Of(problem, count);
                return minimizes && program.Sense == Sense.Maximize ? Negated(program) : program;
            }
            catch (OutOfMemoryException)
            {
                throw Refusal("The program would not fit in memory. Ask for fewer intervals.");
            }
        }
    }

    private static FlatProgram Negated(FlatProgram program) =>
        program with { Sense = Sense.Minimize, Constant = 0 - program.Constant, Cost = Array.ConvertAll(program.Cost, cost => 0 - cost) };

    private static bool IsLinear(Problem p) => p.K1.Concat(p.K2).Concat(p.K3).Concat(p.K4).All(cone => cone.IsLinear);

    /// <summary>Roughly the size of the program. A state, and a slack of K1, enters the rows of two intervals.</summary>
    private static long Numbers(Problem p, int intervals) =>
        ((long)intervals + new[] { p.Alpha, p.A, p.B, p.Gamma, p.C, p.D }.SelectMany(schedule => schedule.Times).Distinct().Count())
        * (p.G.Count + 2L * p.F.Count + p.H.Count + 3L * p.G.Rows + 2L * p.H.Rows + p.ControlCount + p.StateCount);
}
