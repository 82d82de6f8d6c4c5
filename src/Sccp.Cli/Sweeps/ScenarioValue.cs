using Sccp.Files;
using Sccp.Files.Documents;

namespace Sccp.Cli.Sweeps;

/// <summary>What a scenario puts at a path. A number is held as it was read, since 1,500 differs from table to table.</summary>
internal sealed record ScenarioValue(string Path, string Text, double? Number)
{
    public static ScenarioValue[] Of(Scenario scenario) =>
        [.. scenario.Values.Zip(scenario.Settings, (given, setting) => new ScenarioValue(given.Key, given.Value, NumberIn(setting.Value)))];

    private static double? NumberIn(Node cell) => new ValueReader(new()).AnyNumber(cell, "value");
}
