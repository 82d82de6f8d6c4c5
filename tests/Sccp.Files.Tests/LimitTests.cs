using System.IO.Compression;
using System.Text;
using Sccp.Files.Input;

namespace Sccp.Files.Tests;

/// <summary>Past each limit, the refusal names the limit and comes before the memory is taken.</summary>
public sealed class LimitTests : Folder
{
    private const string Head = "kind: sccp\nhorizon: 1e6\n";
    private const string Banner = "%%MatrixMarket matrix coordinate real general\n";
    private const string NetworkHead = "kind: network\nhorizon: 1e6\n";

    [Fact]
    public void These_tests_run_under_a_heap_of_one_gibibyte() => Assert.Equal(1L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    [Fact]
    public void The_manual_lists_each_limit()
    {
        string manual = File.ReadAllText(Shipped("files.md")).Replace(",", "", StringComparison.Ordinal);

        Assert.All(
            typeof(Limits).GetFields().Select(limit => limit.GetRawConstantValue()).Append(SolverOptions.MaxIntervals),
            limit => Assert.Contains($"| {(limit is long bytes ? Limits.Describe(bytes) : limit)} |", manual, StringComparison.Ordinal));
    }

    [Fact]
    public void The_size_of_a_file()
    {
        using (FileStream file = File.Create(PathOf("big.yaml")))
            file.SetLength(Limits.FileBytes + 1);

        AssertLimit("128 MiB", () => ProblemFile.Read(PathOf("big.yaml")));
    }

    [Fact]
    public void The_size_of_a_solution()
    {
        using (FileStream file = File.Create(PathOf("big.json")))
            file.SetLength(Limits.SolutionBytes + 1);

        AssertLimit("16 GiB", () => SolutionFile.Read(PathOf("big.json")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\"")]
    public void The_length_of_a_value_in_json(string quote) =>
        AssertLimit("65536 characters", () => ProblemFile.Read(Save("p.json", $"{{\"kind\": {quote}{Repeat("1", 1 << 20)}{quote}}}")));

    [Fact]
    public void Intervals_and_periods()
    {
        Result result = Plans.Queue().Interpret(Plans.Optimum);
        const int TooMany = SolverOptions.MaxIntervals + 1;

        Assert.Throws<ArgumentException>("options", () => result.Formulation.Solve(new() { Intervals = TooMany }));
        Assert.Throws<ArgumentOutOfRangeException>("intervals", () => ProblemExport.Write("p.mps", result.Formulation.Problem, TooMany));
        Assert.Throws<ArgumentOutOfRangeException>("every", () => PlanTables.Write(Root, result, every: 1e-9));
    }

    [Fact]
    public void The_unpacked_size_of_a_file()
    {
        using (var gzip = new GZipStream(File.Create(PathOf("big.yaml")), CompressionLevel.Fastest))
            Pad(gzip, Limits.FileBytes);

        AssertLimit("128 MiB", () => ProblemFile.Read(PathOf("big.yaml")));
    }

    [Fact]
    public void The_unpacked_size_of_a_matrix_whose_last_part_is_small()
    {
        byte[] comments = Gzip(Encoding.ASCII.GetBytes(Repeat($"%{new string(' ', (1 << 15) - 2)}\n", 1 << 8)));
        Save("G.mtx.gz", [.. Gzip(Encoding.ASCII.GetBytes(Banner)), .. Enumerable.Repeat(comments, 129).SelectMany(part => part)]);

        AssertLimit("1 GiB", Head + "G: {file: G.mtx.gz}");
    }

    [Fact]
    public void The_unpacked_size_of_a_workbook()
    {
        using (ZipArchive archive = ZipFile.Open(PathOf("w.xlsx"), ZipArchiveMode.Create))
        using (Stream part = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
            Pad(part, Limits.UnpackedWorkbookBytes);

        AssertLimit("256 MiB", NetworkHead + "activities: {file: w.xlsx}");
    }

    [Theory]
    [InlineData("deep.yaml", "[")]
    [InlineData("deep.yaml", "- ")]
    [InlineData("deep.json", "{\"a\":")]
    public void Nesting(string name, string opening) =>
        AssertLimit("32 levels", () => ProblemFile.Read(Save(name, Repeat(opening, 100_000))));

    [Fact]
    public void Aliases() =>
        AssertLimit(
            "10000000 values",
            "a0: &a0 [1, 1]\n" + string.Concat(Enumerable.Range(1, 60).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n")));

    [Fact]
    public void Values()
    {
        string path = Save("many.json", $"{{\"a\": [{Repeat("0,", Limits.Values + 1)}0]}}");

        AssertLimit("10000000 values", () => ProblemFile.Read(path));
    }

    [Theory]
    [InlineData("a,")]
    [InlineData("a\n")]
    public void Cells(string cell)
    {
        Save("t.csv", "name,cost\n" + Repeat(cell, Limits.Cells));

        AssertLimit("5000000 cells", NetworkHead + "activities: {file: t.csv}");
    }

    [Fact]
    public void Cells_under_a_wide_header_count_though_the_rows_are_short()
    {
        Save("t.csv", $"name{Repeat(",x", 50_000)}\n{Repeat("a\n", 50_000)}");

        AssertLimit("5000000 cells", NetworkHead + "activities: {file: t.csv}");
    }

    [Theory]
    [InlineData("G: {rows: 1, columns: 2000000000, entries: []}", "1000000")]
    [InlineData("cones: {K3: [{free: 1e12}]}", "1000000")]
    [InlineData("cones: {K3: [{soc: 1000, repeat: 1000000}]}", "1000000 rows")]
    [InlineData("cones: {K3: [{psd: 50000}]}", "1413")]
    public void Dimensions(string line, string limit) => AssertLimit(limit, Head + line);

    [Theory]
    [InlineData("2000000000 2000000000 1\n", "1000000 rows or columns")]
    [InlineData("1000 1000 2000000000\n", "20000000")]
    public void The_size_line_of_a_matrix(string line, string limit)
    {
        Save("G.mtx", Banner + line);

        AssertLimit(limit, Head + "G: {file: G.mtx}");
    }

    [Fact]
    public void The_length_of_a_line_of_a_matrix()
    {
        Save("G.mtx", Banner + Repeat("1", 1 << 20));

        AssertLimit("65536 characters", Head + "G: {file: G.mtx}");
    }

    [Fact]
    public void All_the_matrices_together() => AssertLimit(
        "20000000 entries and columns",
        Head + $"G: &g {{rows: 1, columns: 1000000, entries: []}}\n"
        + $"uncertainty: [{{of: G, set: box, directions: [{Repeat("*g, ", 1000)}]}}]");

    [Fact]
    public void Times_by_entries()
    {
        string times = string.Join(", ", Enumerable.Range(0, 8000));
        string buffers = string.Concat(Enumerable.Range(0, 8000).Select(i => $"{{name: b{i}}}, "));

        AssertLimit("50000000 numbers", Head + $"G: {{rows: 100000, columns: 1, entries: []}}\na: {{times: &t [{times}], values: *t}}");
        AssertLimit(
            "50000000 numbers",
            NetworkHead + $"buffers: [{buffers}]\nactivities: [{{name: a, cost: {{times: &t [{times}], values: *t}}}}]");
    }

    private static string Repeat(string text, int count) => new StringBuilder(text.Length * count).Insert(0, text, count).ToString();

    private static void Pad(Stream stream, long past)
    {
        byte[] spaces = Encoding.ASCII.GetBytes(new string(' ', 1 << 20));
        for (long written = 0; written <= past; written += spaces.Length)
            stream.Write(spaces);
    }

    private void AssertLimit(string limit, string yaml) => AssertLimit(limit, () => Read(yaml));

    private void AssertLimit(string limit, Action read)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains($"limit of {limit}", Refusal(read), StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200 << 20);
    }
}
