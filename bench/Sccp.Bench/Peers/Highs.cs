using System.Diagnostics;
using System.Runtime.InteropServices;
using Sccp.Bench.Cases;
using Sccp.Bench.Measuring;
using Sccp.Files;
using Sccp.Transcription;

namespace Sccp.Bench.Peers;

/// <summary>HiGHS through its C interface, on all processors and without crossover: no vertex is asked of either side.</summary>
internal sealed partial class Highs
{
    /// <summary>The first argument by which this program is told to be the peer.</summary>
    public const string Verb = "serve-highs";

    private const string Library = "highs";
    private const int ByColumn = 1, Minimize = 1, Maximize = -1, Error = -1, Optimal = 7;

    // The newer interior-point method is not in every build. It comes first, as the first to finish caps the others.
    private static readonly (string Solver, string Name)[] Known = [("hipo", "HiPO"), ("ipx", "IPX"), ("simplex", "simplex")];

    private readonly string path;
    private readonly (string Solver, string Name)[] methods;

    /// <summary>Asks a library, in a process of its own, for its version and its methods.</summary>
    public Highs(string path)
    {
        Child probe = Child.Run([.. Child.Self, Verb, path]);
        if (probe.ExitCode != 0)
            throw new MissingPeerException($"{path} is not a HiGHS library for this system. Give one with --highs.");
        string[] facts = probe.Output[^1].Split(' ');
        (this.path, Version, methods) = (path, facts[0], [.. Known.Where(method => facts.Contains(method.Solver))]);
    }

    public static string Bundled => Path.Combine(AppContext.BaseDirectory, "libhighs.so.1");

    public string Version { get; }

    public IEnumerable<string> Names => methods.Select(method => $"HiGHS {method.Name}");

    /// <summary>The peer's side: describes a library or, given a method, a problem file and a number of intervals, solves.</summary>
    public static int Serve(string[] arguments)
    {
        NativeLibrary.SetDllImportResolver(typeof(Highs).Assembly, (_, _, _) => NativeLibrary.Load(arguments[0]));
        nint highs = Highs_create();
        Set(highs, "output_flag", "false");
        if (arguments is [_, var solver, var file, var intervals])
            return Solve(highs, solver, FlatProgram.Of(ProblemFile.Read(file).Problem, int.Parse(intervals, provider: null)));

        var solvers = Known.Select(method => method.Solver).Where(name => Highs_setStringOptionValue(highs, "solver", name) != Error);
        Console.WriteLine($"{Highs_versionMajor()}.{Highs_versionMinor()}.{Highs_versionPatch()} {string.Join(' ', solvers)}");
        return 0;
    }

    public IEnumerable<Peer> On(Case problem) =>
        methods.Select(method => new Peer([.. Child.Self, Verb, path, method.Solver, problem.File, $"{problem.RequireIntervals()}"]));

    private static int Solve(nint highs, string solver, FlatProgram program)
    {
        if (!program.Cones.All(cone => cone.IsLinear))
            return Fail("HiGHS takes only linear programs.");
        Set(highs, "solver", solver);
        Set(highs, "run_crossover", "off");
        Set(highs, "threads", $"{Environment.ProcessorCount}");
        ConeKind[] kinds = [.. program.Cones.SelectMany(cone => Enumerable.Repeat(cone.Kind, cone.Size))];
        double[] lower = [.. kinds.Select(kind => kind == ConeKind.Free ? double.NegativeInfinity : 0)];
        double[] upper = [.. kinds.Select(kind => kind == ConeKind.Zero ? 0 : double.PositiveInfinity)];
        SparseMatrix a = program.A;
        int sense = program.Sense == Sense.Maximize ? Maximize : Minimize;
        if (Highs_passLp(highs, a.Columns, a.Rows, a.Count, ByColumn, sense, program.Constant, program.Cost,
            lower, upper, program.B, program.B, a.Starts, a.Indices, a.Values) == Error)
        {
            return Fail("HiGHS refused the program.");
        }

        Console.WriteLine(Child.Ready);
        var clock = Stopwatch.StartNew();
        if (Highs_run(highs) == Error || Highs_getModelStatus(highs) != Optimal)
            return Fail($"HiGHS ended with model status {Highs_getModelStatus(highs)}.");
        Console.WriteLine($"{clock.Elapsed.TotalSeconds} {Highs_getObjectiveValue(highs)}");
        return 0;
    }

    private static int Fail(string reason)
    {
        Console.Error.WriteLine(reason);
        return 1;
    }

    private static void Set(nint highs, string option, string value)
    {
        if (Highs_setStringOptionValue(highs, option, value) == Error)
            throw new BenchmarkException($"HiGHS refused {option} = {value}.");
    }

    [LibraryImport(Library)]
    private static partial nint Highs_create();

    [LibraryImport(Library)]
    private static partial int Highs_versionMajor();

    [LibraryImport(Library)]
    private static partial int Highs_versionMinor();

    [LibraryImport(Library)]
    private static partial int Highs_versionPatch();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_setStringOptionValue(nint highs, string option, string value);

    [LibraryImport(Library)]
    private static partial int Highs_passLp(
        nint highs, int columns, int rows, int entries, int format, int sense, double offset, double[] cost,
        double[] lower, double[] upper, double[] rowLower, double[] rowUpper, int[] starts, int[] indices, double[] values);

    [LibraryImport(Library)]
    private static partial int Highs_run(nint highs);

    [LibraryImport(Library)]
    private static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Library)]
    private static partial double Highs_getObjectiveValue(nint highs);
}
