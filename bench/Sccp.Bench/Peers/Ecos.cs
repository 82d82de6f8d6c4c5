using System.Runtime.InteropServices;
using Sccp.Bench.Cases;
using Sccp.Bench.Measuring;
using Sccp.Transcription;

namespace Sccp.Bench.Peers;

/// <summary>ECOS through R, with its default tolerances. It minimises c'x subject to A x = b and h − G x in a product of cones.</summary>
internal static class Ecos
{
    public const string Name = "ECOS";

    private static readonly string[] Script = ["Rscript", Path.Combine(AppContext.BaseDirectory, "ecos.R")];

    /// <summary>The version of R's package, or null where that or R is not installed.</summary>
    public static string? Version { get; } = Probe();

    public static Peer On(Case problem, string scratch)
    {
        var program = FlatProgram.Of(problem.Read(), problem.RequireIntervals());
        string path = Path.Combine(scratch, "ecos.bin");
        using var file = new BinaryWriter(File.Create(path));
        var form = new InequalityForm(program);
        double sign = program.Sense == Sense.Maximize ? -1 : 1;
        Write<double>(file, [sign, program.Constant]);
        Write<double>(file, [.. form.Cost.Select(cost => sign * cost)]);
        Write<int>(file, [form.Nonnegative, .. form.SecondOrder]);
        Write(file, form.G, form.H);
        Write(file, form.A, form.B);
        return new([.. Script, path]);
    }

    private static string? Probe()
    {
        try
        {
            return Child.Run(Script).Succeeded().Output[^1];
        }
        catch (BenchmarkException)
        {
            return null;
        }
    }

    private static void Write(BinaryWriter file, SparseMatrix matrix, double[] side)
    {
        Write<double>(file, side);
        Write<int>(file, matrix.Starts);
        Write<int>(file, matrix.Indices);
        Write<double>(file, matrix.Values);
    }

    private static void Write<T>(BinaryWriter file, ReadOnlySpan<T> vector)
        where T : struct
    {
        file.Write(vector.Length);
        file.Write(MemoryMarshal.AsBytes(vector));
    }
}
