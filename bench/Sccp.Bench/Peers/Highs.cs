using System.Diagnostics;
using System.Runtime.InteropServices;
using Sccp.Bench.Measuring;

namespace Sccp.Bench.Peers;

/// <summary>HiGHS through its C interface, on all processors and without crossover: no vertex is asked of either side.</summary>
internal sealed partial class Highs
{
    /// <summary>The first argument by which this program is told to be the peer.</summary>
    public const string Verb = "serve-highs";

    private const string Library = "highs";
    private const int ByColumn = 1, Minimize = 1, Error = -1, Optimal = 7;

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
        this.path = path;
        Version = facts[0];
        methods = [.. Known.Where(method => facts.Contains(method.Solver))];
    }

    public static string Bundled => Path.Combine(AppContext.BaseDirectory, "libhighs.so.1");

    public string Version { get; }

    public IEnumerable<string> Names => methods.Select(method => $"HiGHS {method.Name}");

    /// <summary>The peer's side: describes a library or, given a method and a program's file, solves.</summary>
    public static int Serve(string[] arguments)
    {
        NativeLibrary.SetDllImportResolver(typeof(Highs).Assembly, (_, _, _) => NativeLibrary.Load(arguments[0]));
        nint highs = Highs_create();
        Set(highs, "output_flag", "false");
        if (arguments is [_, var solver, var file])
            return Solve(highs, solver, file);

        var solvers = Known.Select(method => method.Solver).Where(name => Highs_setStringOptionValue(highs, "solver", name) != Error);
        Console.WriteLine($"{Highs_versionMajor()}.{Highs_versionMinor()}.{Highs_versionPatch()} {string.Join(' ', solvers)}");
        return 0;
    }

    /// <summary>Every method, in the order of <see cref="Names"/>.</summary>
    public Peer[] On(PeerProgram program, string scratch)
    {
        if (program.SecondOrder.Count + program.Products.Count > 0)
            throw new BenchmarkException("HiGHS is given only linear programs.");
        using var file = new ProgramFile(program, scratch);
        file.Write<double>([.. program.Variables.Select(variable => variable.Lower)]);
        file.Write<double>([.. program.Variables.Select(variable => variable.Upper)]);
        file.Write<double>([.. program.Zero.Select(form => form.Offset), .. program.Nonnegative.Select(_ => double.NegativeInfinity)]);
        file.Write([.. program.Zero, .. program.Nonnegative], program.Variables.Count);
        return [.. methods.Select(method => new Peer([.. Child.Self, Verb, path, method.Solver, file.Path]))];
    }

    public Peer SimplexOn(PeerProgram program, string scratch) => On(program, scratch)[^1];

    private static int Solve(nint highs, string solver, string path)
    {
        Set(highs, "solver", solver);
        Set(highs, "run_crossover", "off");
        Set(highs, "threads", $"{Environment.ProcessorCount}");
        using var file = new BinaryReader(File.OpenRead(path));
        double[] Numbers() => ProgramFile.Read<double>(file);
        double[] signAndConstant = Numbers(), cost = Numbers(), lower = Numbers(), upper = Numbers();
        double[] rowLower = Numbers(), rowUpper = Numbers();
        int[] starts = ProgramFile.Read<int>(file), indices = ProgramFile.Read<int>(file);
        if (Highs_passLp(highs, cost.Length, rowLower.Length, indices.Length, ByColumn, Minimize, 0, cost,
            lower, upper, rowLower, rowUpper, starts, indices, Numbers()) == Error)
        {
            return Fail("HiGHS refused the program.");
        }

        Console.WriteLine(Child.Ready);
        var clock = Stopwatch.StartNew();
        if (Highs_run(highs) == Error || Highs_getModelStatus(highs) != Optimal)
            return Fail($"HiGHS ended with model status {Highs_getModelStatus(highs)}.");
        Console.WriteLine($"{clock.Elapsed.TotalSeconds} {signAndConstant[0] * Highs_getObjectiveValue(highs) + signAndConstant[1]}");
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
