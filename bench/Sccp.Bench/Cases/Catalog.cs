using Sccp.Bench.Peers;
using Sccp.Files;
using Sccp.Transcription;

namespace Sccp.Bench.Cases;

/// <summary>A problem file, perhaps with the same problem as a network, and perhaps an even partition to solve it on.</summary>
internal sealed record Case(string Name, string File, string? Network = null, int? Intervals = null)
{
    /// <summary>The options of the command that choose the partition.</summary>
    public string[] Options => Intervals is { } count ? ["--intervals", $"{count}"] : [];

    /// <summary>The generator and the size that made the case, if one did.</summary>
    public (string Family, int Size)? Origin { get; init; }

    /// <summary>The linear program that a user would write for the case, with a step for each period, if its family has one.</summary>
    public Func<PeerProgram>? Compact { get; init; }

    public int RequireIntervals() => Intervals ?? throw new BenchmarkException("This suite needs a partition: write NAME@INTERVALS.");

    public Problem Read() => ProblemFile.Read(File).Problem;

    /// <summary>The program on the case's even partition.</summary>
    public PeerProgram Partition() => PeerProgram.Of(FlatProgram.Of(Read(), RequireIntervals()));

    public override string ToString() => Intervals is null ? Name : $"{Name}, {Intervals} intervals";
}

/// <summary>Finds cases by name: in the folders given, and otherwise among the generated families.</summary>
internal sealed class Catalog(IEnumerable<string> folders, string scratch)
{
    // Generated fabs of the same sizes stand in for the two of SMT2020 where no folder holds those.
    private static readonly Dictionary<string, string> StandIns = new() { ["fab-hvlm"] = "fab-926", ["fab-lvhm"] = "fab-4013" };

    private readonly List<Case> given = [.. folders.SelectMany(Scan)];
    private readonly Dictionary<string, Case> generated = [];

    public IEnumerable<string> GivenNames => given.Select(known => known.Name);

    /// <summary>The case written as NAME or NAME@INTERVALS.</summary>
    public Case Find(string text) => text.Split('@') switch
    {
        [var name] => given.Find(known => known.Name == name) ?? Generate(StandIns.GetValueOrDefault(name, name)),
        [var name, var count] when int.TryParse(count, out int intervals) && intervals > 0 => Find(name) with { Intervals = intervals },
        _ => throw new BenchmarkException($"'{text}' is neither NAME nor NAME@INTERVALS."),
    };

    /// <summary>Each problem file in a folder is a case, and so is each folder in it that holds a file named problem or network.</summary>
    private static IEnumerable<Case> Scan(string folder)
    {
        foreach (string file in ProblemFiles(folder, "*"))
            yield return new(Path.GetFileNameWithoutExtension(file), file);
        foreach (string inner in Directory.GetDirectories(folder).Order(StringComparer.Ordinal))
        {
            string? network = ProblemFiles(inner, "network").FirstOrDefault();
            if ((ProblemFiles(inner, "problem").FirstOrDefault() ?? network) is { } file)
                yield return new(Path.GetFileName(inner), file, network);
        }
    }

    private static IEnumerable<string> ProblemFiles(string folder, string stem) =>
        Directory.GetFiles(folder, $"{stem}.*").Where(file => Path.GetExtension(file) is ".json" or ".yaml" or ".yml")
            .Order(StringComparer.Ordinal);

    private Case Generate(string name)
    {
        if (!generated.TryGetValue(name, out Case? made))
            generated[name] = made = Families.Write(name, scratch) with { Name = $"{name} (generated)" };
        return made;
    }
}
