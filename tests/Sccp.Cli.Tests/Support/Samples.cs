using System.Text.Json;

namespace Sccp.Cli.Tests.Support;

/// <summary>Problems whose answers are known in closed form, or whose size is the point.</summary>
internal static class Samples
{
    /// <summary>Names that a page, a spreadsheet, a terminal or a shell would act on.</summary>
    public static readonly string[] AwkwardNames = ["</script><b>", "=1+1", "[red]", "$(touch hit)"];

    /// <summary>A queue of x that a server empties at the rate 2c, so that the wait costs x² / 4c: 25 as written.</summary>
    public static string Queue(string buffer = "queue", string resource = "server") => $$"""
        kind: network
        horizon: 20
        buffers: [{name: {{JsonSerializer.Serialize(buffer)}}, initial: 10, holding_cost: 1}]
        resources: [{name: {{JsonSerializer.Serialize(resource)}}, capacity: 1}]
        activities: [{name: serve, from: {{JsonSerializer.Serialize(buffer)}}, resource: {{JsonSerializer.Serialize(resource)}}, time: 0.5}]

        """;

    /// <summary>A re-entrant line, with five stations to a machine.</summary>
    public static string Line(int stations)
    {
        int machines = Math.Max(1, stations / 5);
        IEnumerable<string> Each(int count, Func<int, string> row) => Enumerable.Range(0, count).Select(i => $"  - {{{row(i)}}}");
        string Next(int i) => i + 1 < stations ? $"to: stock{i + 1}, " : "";
        return string.Join('\n',
        [
            "kind: network", "horizon: 60", "buffers:",
            .. Each(stations, i => $"name: stock{i}, initial: {5 + i * 7 % 11}, holding_cost: {1 + i * 5 % 7}"),
            "resources:", .. Each(machines, i => $"name: machine{i}"),
            "activities:",
            .. Each(stations, i => $"name: job{i}, from: stock{i}, {Next(i)}resource: machine{i % machines}, time: 0.{1 + i * 3 % 4}"),
        ]);
    }
}
