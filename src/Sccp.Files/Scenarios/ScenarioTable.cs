using System.Collections.Immutable;
using Sccp.Files.Input;
using Sccp.Files.Scenarios;

namespace Sccp.Files;

/// <summary>
/// A CSV file or a workbook with a scenario in each row. Each heading is a path into a problem file, but for an optional
/// column <c>scenario</c> of names. An empty cell keeps the problem's own value.
/// </summary>
public sealed class ScenarioTable
{
    internal ScenarioTable(ImmutableArray<string> columns, ImmutableArray<Scenario> scenarios, ImmutableArray<Diagnostic> warnings)
    {
        Columns = columns;
        Scenarios = scenarios;
        Warnings = warnings;
    }

    /// <summary>The paths that the scenarios set, in the table's order.</summary>
    public ImmutableArray<string> Columns { get; }

    /// <summary>The scenarios, whose names differ. One with no name has its number, counted from 1.</summary>
    public ImmutableArray<Scenario> Scenarios { get; }

    /// <summary>What the user should know of how the table was read.</summary>
    public ImmutableArray<Diagnostic> Warnings { get; }

    /// <summary>Reads a table and checks its headings. A wrong value shows only when the problem is read with its scenario.</summary>
    /// <param name="path">The table.</param>
    /// <param name="problemPath">The problem file that the headings must fit.</param>
    /// <exception cref="InputException">The table or the problem has mistakes, or a heading names nothing in the problem.</exception>
    public static ScenarioTable Read(string path, string problemPath)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(problemPath);
        return Findings.Collect(path, findings => ScenarioReader.Read(path, problemPath, findings));
    }
}
