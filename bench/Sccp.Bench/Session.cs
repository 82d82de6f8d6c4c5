using Sccp.Bench.Cases;
using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Bench.Suites;
using Sccp.Files;

namespace Sccp.Bench;

/// <summary>The options of the command line, which says what each means.</summary>
internal sealed record Settings(
    string[] Folders, string[]? Only, double Cap, double TimeLimit,
    string? Tool, string? Packed, string Highs, string? Exact, string? Into);

/// <summary>One run of the benchmark: its settings, its cases, and a scratch folder that lasts as long as it does.</summary>
internal sealed class Session : IDisposable
{
    private bool sound = true;

    public Session(Settings settings)
    {
        Settings = settings;
        Catalog = new(settings.Folders, Scratch);
        Tool = new(settings.Tool, Scratch, settings.TimeLimit);
    }

    public Settings Settings { get; }

    public string Scratch { get; } = Directory.CreateTempSubdirectory("sccp-bench-").FullName;

    public Catalog Catalog { get; }

    public Tool Tool { get; }

    /// <summary>The default options of a call to the library, with this run's time limit.</summary>
    public SolverOptions Options => new() { TimeLimit = TimeSpan.FromSeconds(Settings.TimeLimit) };

    /// <summary>Prints each suite's table as it is completed, and tells whether every measurement was taken and agreed.</summary>
    public bool Run(IEnumerable<Suite> suites)
    {
        Publish("machine", "Machine", Machine.Describe());
        foreach (Suite suite in suites)
        {
            try
            {
                Publish(suite.Name, suite.Title, suite.Run(this).ToString());
            }
            catch (Exception fault) when (fault is BenchmarkException or MissingPeerException)
            {
                sound &= fault is MissingPeerException;
                Console.Error.WriteLine($"Skipped {suite.Name}: {fault.Message}");
            }
        }
        return sound;
    }

    /// <summary>Measures a suite's cases, or those asked for instead. One that fails is named under the table.</summary>
    public void Measure(Table table, IEnumerable<string> defaults, Action<Case> measure)
    {
        foreach (string name in Settings.Only ?? defaults)
        {
            Console.Error.WriteLine($"  {name}");
            try
            {
                measure(Catalog.Find(name));
            }
            catch (Exception fault) when (fault is BenchmarkException or InputException)
            {
                sound = false;
                table.Note($"**Failed: {name}.** {fault.Message}");
            }
        }
    }

    public void Dispose() => Directory.Delete(Scratch, recursive: true);

    private void Publish(string name, string title, string markdown)
    {
        Console.WriteLine($"## {title}\n\n{markdown}\n");
        if (Settings.Into is { } page)
        {
            string updated = MarkedPage.Replace(File.ReadAllText(page), name, markdown);
            OutputFile.WriteText(page, writer => writer.Write(updated));
        }
    }
}
