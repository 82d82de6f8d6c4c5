using System.Text;
using Sccp.Cli.Screen;
using Sccp.Files;
using Sccp.Files.Output;

namespace Sccp.Cli.Sweeps;

/// <summary>A sweep's outcomes beside its scenarios. It holds no timings, so that every run of a sweep gives the same file.</summary>
internal sealed class ResultsTable(Sweep sweep, IReadOnlyList<string> paths, string file)
{
    private const int OtherLines = 6, MostFailures = 3;

    private static readonly string[] Headings =
        ["status", "objective", "lower_bound", "upper_bound", "gap", "intervals", "infeasible_from", "bottleneck", "message"];

    public void Save() => OutputFile.WriteText(file, writer =>
    {
        string[] choices = [.. sweep.Outcomes.SelectMany(outcome => outcome.Choices?.Keys.ToArray() ?? []).Distinct()];
        IEnumerable<string> texts = sweep.Scenarios.SelectMany(scenario => scenario.Values.Select(set => set.Value).Append(scenario.Name))
            .Concat(sweep.Outcomes.SelectMany(outcome => (string[])[outcome.Bottleneck, outcome.Message])).Concat(paths).Concat(choices);

        // Excel takes a file for UTF-8 only if it has a byte-order mark, which some other readers trip over.
        writer.Write(texts.All(text => Ascii.IsValid(text)) ? "" : "\uFEFF");
        var csv = new CsvWriter(writer);
        csv.Row(["scenario", .. paths, .. Headings, .. choices.Select(name => $"chosen.{name}")]);
        foreach (var (scenario, outcome) in sweep.Scenarios.Zip(sweep.Outcomes))
        {
            csv.Text(scenario.Name);
            var given = ScenarioValue.Of(scenario).ToDictionary(value => value.Path);
            foreach (ScenarioValue? value in paths.Select(given.GetValueOrDefault))
                _ = value?.Number is { } number ? csv.Number(number) : csv.Text(value?.Text ?? "");
            csv.Text(outcome.Status).Number(outcome.Objective).Number(outcome.LowerBound).Number(outcome.UpperBound).Number(outcome.Gap);
            csv.Number(outcome.Intervals).Number(outcome.InfeasibleFrom).Text(outcome.Bottleneck).Text(outcome.Message);
            foreach (string name in choices)
                csv.Number(outcome.Choices?.TryGetValue(name, out double value) == true ? value : null);
            csv.EndRow();
        }
    });

    public void Show(Terminal terminal)
    {
        int rows = Math.Min(sweep.Scenarios.Count, Math.Max(terminal.Height - OtherLines - MostFailures, 1));
        Outcome[] outcomes = [.. sweep.Outcomes.Take(rows)];
        Column[] columns =
        [
            Column.OfNames("Scenario", sweep.Scenarios.Take(rows).Select(scenario => scenario.Name)),
            new("status", Array.ConvertAll(outcomes, outcome => outcome.Status), IsText: true),
            new("objective", Array.ConvertAll(outcomes, outcome => outcome.Objective is null ? "" : Figures.Of(outcome.Objective))),
            Column.OfNames("bottleneck", outcomes.Select(outcome => outcome.Bottleneck)),
        ];
        columns = [.. columns.Where(column => column.Rows.Any(cell => cell != ""))];
        var withValues = new TextTable([columns[0], .. paths.Select(path => Values(path, rows)), .. columns[1..]]);
        (withValues.Width <= terminal.Width ? withValues : new(columns)).Write(terminal);
        if (rows < sweep.Scenarios.Count)
            terminal.Say($"  ... and {sweep.Scenarios.Count - rows} more");

        terminal.Out.WriteLine();
        foreach (var (scenario, outcome) in sweep.Scenarios.Zip(sweep.Outcomes).Where(row => row.Second.IsFailure()).Take(MostFailures))
            terminal.Say($"Scenario '{scenario.Name}': {outcome.Message}");
        var counts = sweep.Outcomes.CountBy(outcome => outcome.Status).Select(status => $"{status.Value} {status.Key}");
        terminal.Say($"{Figures.Count(sweep.Scenarios.Count, "scenario")}: {string.Join(", ", counts)}. The table is in {file}.");
        if (sweep.Outcomes.Contains(Outcome.Pending))
            terminal.Say("Run the sweep again to solve those that are pending.");
    }

    private Column Values(string path, int rows) =>
        new(path, [.. sweep.Scenarios.Take(rows).Select(scenario => scenario.Values.FirstOrDefault(set => set.Key == path).Value ?? "")]);
}
