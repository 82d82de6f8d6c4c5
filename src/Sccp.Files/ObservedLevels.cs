using System.Collections.Immutable;
using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Tables;

namespace Sccp.Files;

/// <summary>
/// The levels that were found at some moment, from a CSV file or a workbook with the columns <c>name</c> and <c>level</c>.
/// </summary>
public sealed class ObservedLevels
{
    private static readonly Columns Columns = new(
        new("name", CellKind.Name, IsRequired: true, Alias: "buffer"), new("level", IsRequired: true));

    private ObservedLevels(IReadOnlyDictionary<string, double> levels, ImmutableArray<Diagnostic> warnings)
    {
        Levels = levels;
        Warnings = warnings;
    }

    /// <summary>The level of each buffer or state that the table lists, from which to plan again.</summary>
    public IReadOnlyDictionary<string, double> Levels { get; }

    /// <summary>What the user should know of how the table was read.</summary>
    public ImmutableArray<Diagnostic> Warnings { get; }

    /// <summary>Reads a table of levels.</summary>
    /// <param name="path">The table.</param>
    /// <param name="earlier">The plan that is being followed, whose names the table must use.</param>
    /// <exception cref="InputException">The file is missing or has mistakes. The exception lists them all.</exception>
    public static ObservedLevels Read(string path, Result earlier)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(earlier);
        return Findings.Collect(path, findings => Read(TableFile.At(path) with { UsualSheet = "levels" }, earlier.Levels, findings));
    }

    private static ObservedLevels Read(TableFile file, CurveSet known, Findings findings)
    {
        var values = new ValueReader(findings);
        var levels = new Dictionary<string, double>();
        string[] names = [.. known.Select(curve => curve.Name)];
        foreach (Node item in Columns.Read(file, findings).ToSequence().Items)
        {
            Fields row = values.AnyMap(item, "this row")!;
            double level = row.RequiredNumber("level") ?? 0;
            if (row.RequiredText("name") is not { } name)
                continue;
            string quoted = Spelling.Quote(name);
            if (!known.Contains(name))
                findings.Error(row["name"]!.Place, $"The plan has no level {quoted}. {Spelling.Suggest(name, names)}");
            else if (!levels.TryAdd(name, level))
                findings.Error(row["name"]!.Place, $"The name {quoted} is repeated. Keep one of its rows.");
        }
        return new(levels, findings.Warnings);
    }
}
