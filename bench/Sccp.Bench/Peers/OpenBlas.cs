using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Sccp.Bench.Measuring;

namespace Sccp.Bench.Peers;

/// <summary>The system's OpenBLAS on one thread. It picks its kernels as it is loaded, so each choice of them is a process.</summary>
internal static partial class OpenBlas
{
    /// <summary>The first argument by which this program is told to be the peer.</summary>
    public const string Verb = "serve-openblas";

    public const string KernelVariable = "OPENBLAS_CORETYPE";

    private const string Library = "libopenblas.so.0";
    private const byte Lower = (byte)'L', Upper = (byte)'U', NoTranspose = (byte)'N';

    /// <summary>
    /// The kernels worth trying, the widest first; null is the library's own choice. The environment may name a narrow kernel,
    /// and a library that is older than the processor may fall back on one, so neither is trusted.
    /// </summary>
    public static string?[] Kernels { get; } =
        Avx512F.IsSupported ? ["SkylakeX", "Zen", null] : Avx2.IsSupported ? ["Haswell", "Zen", null] : [null];

    /// <summary>Runs every dense job on one kernel. The description is the library's own, and names the kernel that it used.</summary>
    public static (string Description, DenseRun[] Runs) Run(string? kernel)
    {
        if (!NativeLibrary.TryLoad(Library, out _))
            throw new MissingPeerException($"{Library} is not installed.");
        Child run = Child.Run([.. Child.Self, Verb], environment: [(KernelVariable, kernel), ("OPENBLAS_NUM_THREADS", "1")]).Succeeded();
        var numbers = run.Output.Skip(1).Select(line => Array.ConvertAll(line.Split(' '), double.Parse));
        return (run.Output[0], [.. numbers.Select(pair => new DenseRun(pair[0], pair[1]))]);
    }

    /// <summary>The peer's side. Each job is run on either triangle, and the faster counts.</summary>
    public static int Serve()
    {
        string version = string.Join(' ', Marshal.PtrToStringUTF8(openblas_get_config())!.Split(' ')[..2]);
        Console.WriteLine($"{version}, {Marshal.PtrToStringUTF8(openblas_get_corename())}");
        foreach (DenseJob job in DenseJob.All)
        {
            var (seconds, check) = new[] { Run(job, Lower), Run(job, Upper) }.MinBy(run => run.Seconds);
            Console.WriteLine($"{seconds} {check}");
        }
        return 0;
    }

    private static DenseRun Run(DenseJob job, byte triangle)
    {
        int n = job.Order;
        double[] a = [.. Enumerable.Range(0, n * n).Select(k => job.Entry(k % n, k / n))], result = new double[n * n];
        return job.Operation == DenseOperation.Cholesky
            ? new(
                DenseJob.Time(() => a.CopyTo(result, 0), () => dpotrf_(triangle, n, result, n, out _)),
                Enumerable.Range(0, n).Sum(i => 2 * Math.Log(result[i * (n + 1)])))
            : new(DenseJob.Time(() => Array.Clear(result), () => dsyrk_(triangle, NoTranspose, n, n, 1, a, n, 1, result, n)), result.Sum());
    }

    [LibraryImport(Library)]
    private static partial nint openblas_get_config();

    [LibraryImport(Library)]
    private static partial nint openblas_get_corename();

    [LibraryImport(Library)]
    private static partial void dpotrf_(in byte triangle, in int order, [In, Out] double[] a, in int stride, out int info);

    [LibraryImport(Library)]
    private static partial void dsyrk_(
        in byte triangle, in byte transpose, in int order, in int depth,
        in double alpha, double[] a, in int strideOfA, in double beta, [In, Out] double[] c, in int strideOfC);
}
