using System.IO.Compression;
using System.Text;

namespace Sccp.Files.Tests;

/// <summary>Gives each test a folder of its own, and short ways to fill and read it.</summary>
public abstract class Folder : IDisposable
{
    protected string Root { get; } = Directory.CreateTempSubdirectory("sccp-files-").FullName;

    public void Dispose()
    {
        Directory.Delete(Root, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>A file of the repository, such as <c>cases/periods.yaml</c> or <c>examples/line.yaml</c>.</summary>
    protected static string Shipped(string path) => Path.Combine(AppContext.BaseDirectory, path);

    protected static TheoryData<string> ShippedProblems(params string[] folders) =>
    [
        .. folders.SelectMany(folder => Directory.GetFiles(Shipped(folder), "*.yaml", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(AppContext.BaseDirectory, path)),
    ];

    protected static byte[] Gzip(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    protected static double[][] Dense(SparseMatrix matrix) =>
        [.. Enumerable.Range(0, matrix.Rows).Select(i => Enumerable.Range(0, matrix.Columns).Select(j => matrix[i, j]).ToArray())];

    protected static double[][] Rows(Series series) => [.. Enumerable.Range(0, series.Count).Select(i => series[i].ToArray())];

    /// <summary>Asserts that two problems have the same numbers, exactly.</summary>
    protected static void AssertSame(Problem expected, Problem actual)
    {
        static object[] Data(Problem p) =>
        [
            p.Horizon, p.Sense, p.Constant,
            .. new[] { p.G, p.F, p.H }.Select(matrix => new object[] { matrix.Rows, matrix.Columns, matrix.Entries.ToArray() }),
            .. new[] { p.K1, p.K2, p.K3, p.K4 }.Select(cone => cone.ToArray()),
            .. new[] { p.Alpha, p.A, p.B, p.Gamma, p.C, p.D }.Select(schedule => Changes(schedule, p.Horizon)),
        ];

        static object[] Changes(Schedule schedule, double horizon) =>
        [
            .. schedule.Times.Where(t => t == 0 || (t <= horizon && !schedule.At(t).SequenceEqual(schedule.Before(t))))
                .Select(t => schedule.At(t).ToArray().Select(value => Math.Min(value, Problem.NoLimit) + 0).Prepend(t).ToArray()),
        ];

        Assert.Equal(Data(expected), Data(actual));
    }

    protected string PathOf(string name) => Path.Combine(Root, name);

    protected string Save(string name, string text) => Save(name, Encoding.UTF8.GetBytes(text));

    protected string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected ProblemFile Read(string yaml) => ProblemFile.Read(Save("p.yaml", yaml));

    /// <summary>The message with which something is refused, with paths cut down to the files' names.</summary>
    protected string Refusal(Action read) =>
        Assert.Throws<InputException>(read).Message.Replace(Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    protected string Refusal(string yaml) => Refusal(() => Read(yaml));
}
