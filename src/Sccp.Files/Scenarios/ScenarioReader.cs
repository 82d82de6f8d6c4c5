using Sccp.Files.Changes;
using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Problems;
using Sccp.Files.Tables;

namespace Sccp.Files.Scenarios;

/// <summary>Reads a table of scenarios.</summary>
internal static class ScenarioReader
{
    private static readonly string[] TopKeys = [.. ProblemReader.Kinds.SelectMany(ProblemReader.KeysOf).Select(Spelling.Fold)];

    public static ScenarioTable Read(string path, string problemPath, Findings findings)
    {
        var file = TableFile.At(path) with { UsualSheet = "scenarios" };
        var table = Table.Read(file, Score, StartsWithKey, "'scenario' and paths such as horizon or resources.mill.capacity", findings);
        int names = table.Named.FirstOrDefault(column => HoldsNames(table.Header.TextAt(column)), -1);
        int[] columns = [.. table.Named.Where(column => column != names && IsPath(table, column, findings))];
        if (columns.Length == 0 || table.Rows.Count == 0)
            throw new InputException(table.At(table.Header), "The table sets nothing. It needs a column such as 'horizon', and rows.");

        Setting In(int column, Node value) => new(table.Header.TextAt(column), table.At(table.Header, column), value);
        var blank = new Unreadable(Place.Of(""), "a blank");
        CheckPaths([.. columns.Select(column => In(column, blank) with { IsTrial = true })], problemPath, findings);

        var scenarios = new List<Scenario>();
        var taken = new HashSet<string>();
        foreach (GridRow row in table.Rows)
        {
            string name = names >= 0 && row.TextAt(names) is { Length: > 0 } given ? given : $"{scenarios.Count + 1}";
            if (!taken.Add(name))
                findings.Error(table.At(row, names), $"The scenario {Spelling.Quote(name)} is repeated. Give each a name of its own.");
            IEnumerable<int> filled = columns.Where(row.Has);
            scenarios.Add(new([.. filled.Select(column => In(column, table.NumberAt(row, column)!))], name));
        }
        return new([.. columns.Select(table.Header.TextAt)], [.. scenarios], findings.Warnings);
    }

    private static int Score(GridRow row) => row.Cells.OfType<Scalar>().Count(cell => HoldsNames(cell.Text) || StartsWithKey(cell.Text));

    private static bool HoldsNames(string heading) => Spelling.Fold(heading) is "scenario" or "name" or "scenarioname";

    private static string FirstKey(string heading) => Spelling.Fold(heading.Split('.', '[')[0]);

    private static bool StartsWithKey(string heading) => !heading.StartsWith('#') && TopKeys.Contains(FirstKey(heading));

    /// <summary>
    /// Whether a column is meant to set something. Only a column of remarks is passed over, since a lost value is a wrong answer.
    /// </summary>
    private static bool IsPath(Table table, int column, Findings findings)
    {
        string heading = table.Header.TextAt(column);
        if (heading.StartsWith('#'))
            return false;
        if (StartsWithKey(heading) || TopKeys.Any(key => key.Length > 4 && Spelling.Distance(key, FirstKey(heading)) <= 1)
            || table.Rows.Exists(row => Table.IsNumber(row[column]) || row.TextAt(column) is ['[' or '{', ..]))
            return true;
        findings.Warn(table.At(table.Header, column), $"The column {Spelling.Quote(heading)} names nothing, so it is ignored.");
        return false;
    }

    /// <summary>Reads the problem with a blank at each path. What is then said of the blanks, which stand in no file, is dropped.</summary>
    private static void CheckPaths(Setting[] trials, string problemPath, Findings findings)
    {
        foreach (Setting repeat in trials.GroupBy(trial => trial.Path).SelectMany(same => same.Skip(1)))
            findings.Error(repeat.Place, $"The column {Spelling.Quote(repeat.Path)} is repeated. Keep one of them.");
        try
        {
            ProblemFile.Read(problemPath, new Scenario(trials));
        }
        catch (InputException refusal)
        {
            findings.AddAll(refusal.Diagnostics.Where(diagnostic => diagnostic is { IsError: true, File.Length: > 0 }));
        }
    }
}
