using System.IO.Compression;
using System.Text;

namespace Sccp.Files.Tests;

/// <summary>Whatever is done to a file, reading it ends in a result or in an <see cref="InputException"/>.</summary>
public sealed class MutationTests : Folder
{
    private const int Rounds = 1500;

    private static readonly byte[][] Splinters =
    [
        .. """
            - -1 0 1e400 1e-400 1e19 99999999999 4000 .nan .inf null ~ "" " ' [ ] { } [] {} [[]] , ; : # % & * &a *a <<: ? | >
            !!map \ \u \uD800 /* // --- 1,234 1.234 1e ( ) = . é 😀 file times values repeat name total sep= [0] [9]
            """.Split([' ', '\n']).Concat([" ", "\n", "\r", "\t", "\0", "\uFEFF", "\u0301", ": ", "\n- "]).Select(Encoding.UTF8.GetBytes),
        [0xFF], [0x81], [0xC3],
    ];

    [Theory]
    [InlineData("cases/periods.yaml")]
    [InlineData("cases/tracking-T9.yaml")]
    [InlineData("cases/robust-all.yaml")]
    [InlineData("cases/robust-soc.yaml")]
    [InlineData("cases/lq-line.yaml")]
    [InlineData("cases/network-assembly.yaml")]
    [InlineData("cases/network-budget.yaml")]
    public Task Yaml(string name) => Survives("p.yaml", File.ReadAllBytes(Shipped(name)), path => ProblemFile.Read(path));

    [Fact]
    public Task Json()
    {
        ProblemExport.Write(PathOf("p.json"), ProblemFile.Read(Shipped("cases/periods.yaml")).Problem);
        return Survives("p.json", File.ReadAllBytes(PathOf("p.json")), path => ProblemFile.Read(path));
    }

    [Theory]
    [InlineData("buffers.csv")]
    [InlineData("activities.csv")]
    [InlineData("deliveries.csv")]
    [InlineData("shifts.csv")]
    public Task Csv(string name)
    {
        foreach (string file in Directory.GetFiles(Shipped("examples/bicycles")))
            File.Copy(file, PathOf(Path.GetFileName(file)));
        return Survives(name, File.ReadAllBytes(PathOf(name)), _ => ProblemFile.Read(PathOf("plant.yaml")));
    }

    [Theory]
    [InlineData("coordinate real symmetric\n% note\n3 3 3\n1 1 1.5\n3 1 -2D0\n3 3 4\n", false)]
    [InlineData("array integer skew-symmetric\n3 3\n1\n2\n3\n", false)]
    [InlineData("array real general\n2 2\n1\n2\n3\n4\n", true)]
    public Task MatrixMarket(string text, bool packed)
    {
        string problem = Save("p.yaml", "kind: sccp\nhorizon: 1\nG: {file: G.mtx}");
        byte[] bytes = Encoding.UTF8.GetBytes("%%MatrixMarket matrix " + text);
        return Survives("G.mtx", packed ? Gzip(bytes) : bytes, _ => ProblemFile.Read(problem));
    }

    [Fact]
    public Task The_sheet_within_a_workbook()
    {
        const string Part = "xl/worksheets/sheet1.xml";
        string problem = Save("p.yaml", "kind: network\nhorizon: 1\nactivities: {file: w.xlsx}");
        string book = Save("w.xlsx", WorkbookTests.Workbook(("S", [["name", "cost"], ["a", 1.5], ["b", "2"]])));
        using (ZipArchive archive = ZipFile.OpenRead(book))
            archive.GetEntry(Part)!.ExtractToFile(PathOf("sheet.xml"));

        return Survives("sheet.xml", File.ReadAllBytes(PathOf("sheet.xml")), sheet =>
        {
            using (ZipArchive archive = ZipFile.Open(book, ZipArchiveMode.Update))
            {
                archive.GetEntry(Part)!.Delete();
                archive.CreateEntryFromFile(sheet, Part);
            }
            ProblemFile.Read(problem);
        });
    }

    [Fact]
    public Task Scenarios() => Survives("s.csv", File.ReadAllBytes(Shipped("examples/line-scenarios.csv")), path =>
    {
        foreach (Scenario scenario in ScenarioTable.Read(path, Shipped("examples/line.yaml")).Scenarios.TakeLast(1))
            ProblemFile.Read(Shipped("examples/line.yaml"), scenario);
    });

    [Fact]
    public Task Solutions()
    {
        Formulation rest = Plans.Queue().Replan(0, new Dictionary<string, double> { ["queue"] = 7 });
        SolutionFile.Write(PathOf("s.json"), rest.Interpret(Plans.Optimum with { History = [default] }));
        return Survives("s.json", File.ReadAllBytes(PathOf("s.json")), path => SolutionFile.Read(path).Interpret(Plans.Queue()));
    }

    [Fact]
    public Task Solutions_of_format_2()
    {
        Formulation wall = ProblemFile.Read(Shipped("Stored/format-2/wall.yaml")).Formulation;
        byte[] stored = File.ReadAllBytes(Shipped("Stored/format-2/wall.json"));
        return Survives("s.json", stored, path => _ = SolutionFile.Read(path).Interpret(wall).Rates);
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length + 1), near = Math.Min(bytes.Length, at + random.Next(1, 12)), word = at;
        while (word < bytes.Length && (char.IsAsciiLetterOrDigit((char)bytes[word]) || bytes[word] == '.'))
            word++;
        byte[] splinter = Splinters[random.Next(Splinters.Length)];
        return random.Next(8) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[near..]],
            2 => [.. bytes[..near], .. bytes[at..]],
            3 => [.. bytes[..at], (byte)random.Next(256), .. bytes.Skip(at + 1)],
            4 => [.. bytes[..at], .. splinter, .. bytes[at..]],
            _ => [.. bytes[..at], .. splinter, .. bytes[word..]],
        };
    }

    private Task Survives(string name, byte[] original, Action<string> read) => Task.Run(() =>
    {
        read(Save(name, original));
        int refused = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            byte[] mutant = Enumerable.Range(0, random.Next(1, 4)).Aggregate(original, (bytes, _) => Mutate(bytes, random));
            Exception? fault = Record.Exception(() => read(Save(name, mutant)));
            if (fault is not (null or InputException { Diagnostics.IsEmpty: false }))
                Assert.Fail($"Seed {seed}: {fault}\n{Encoding.UTF8.GetString(mutant)}");
            refused += fault is null ? 0 : 1;
        }
        Assert.InRange(refused, Rounds / 10, Rounds - 1);
    }).WaitAsync(TimeSpan.FromMinutes(5));
}
