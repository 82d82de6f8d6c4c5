namespace Sccp.Files.Tests;

/// <summary>The columns for decay, cycles, sizes and ramps, in files and tables.</summary>
public sealed class StoreColumnTests : Folder
{
    private const string Trade = """
        kind: network
        horizon: 8
        activities:
          - {name: charge, to: {battery: 0.9}, max_rate: 1, cost: {times: [0, 3, 6], values: [90, 20, 60]}}
          - {name: discharge, from: battery, max_rate: 1, cost: {times: [0, 3, 6], values: [-90, -20, -60]}}

        """;

    [Theory]
    [InlineData("changing-yield", -63.333333)]
    [InlineData("cyclic", -135.555556)]
    [InlineData("decay", -67.259001)]
    [InlineData("final-value", -59.020700)]
    [InlineData("must-run", 38)]
    [InlineData("peak-charge", -53.333333)]
    [InlineData("perishable", 49.373357)]
    [InlineData("ramp", -71.0774)]
    [InlineData("solar-size", 7017.54386)]
    public void A_known_store_reaches_its_optimum(string name, double optimum)
    {
        Result result = ProblemFile.Read(Shipped($"cases/store-{name}.yaml")).Formulation.Solve(new() { Gap = 1e-6, Threads = 1 });

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(optimum, result.Objective!.Value, 3e-6 * Math.Abs(optimum));
    }

    [Theory]
    [InlineData("TRUE", "", 2 * 20 / 0.9 - 180)]
    [InlineData("Yes", "none", 2 * 20 / 0.9 - 180)]
    [InlineData("1", "0", 2 * 20 / 0.9 - 120)]
    [InlineData("FALSE", "2", 2 * 20 / 0.9 - 300)]
    [InlineData("", "", 2 * 20 / 0.9 - 120)]
    public void A_table_says_cyclic_as_a_spreadsheet_does(string cyclic, string initial, double optimum)
    {
        Save("buffers.csv", $"Name,Capacity,Cyclic,Initial,Size cost,Decay,Final value\nbattery,2,{cyclic},{initial},,,\n");

        ProblemFile file = Read(Trade + "buffers: {file: buffers.csv}");

        Assert.Empty(file.Warnings);
        Assert.Equal(optimum, file.Formulation.Solve(new() { Gap = 1e-6 }).Objective!.Value, 1e-3);
    }

    [Fact]
    public void A_heading_that_only_resembles_a_newer_column_is_warned_of()
    {
        Save("buffers.csv", "name,capacity,delay,size\nbattery,2,3,4\n");

        ProblemFile file = Read(Trade + "buffers: {file: buffers.csv}");

        Assert.True(file.Formulation.IsSeparated);
        Assert.Collection(
            file.Warnings,
            warning => Assert.EndsWith("Did you mean 'decay'?", warning.Message),
            warning => Assert.EndsWith("Did you mean 'size_cost'?", warning.Message));
    }

    [Theory]
    [InlineData("resource: line, time: {times: [2025-01-01 00:00, 2025-01-01 01:00], values: [1, 0.25]}")]
    [InlineData("uses: {line: {step: 1, values: [1, 0.25]}}")]
    public void A_time_per_unit_may_be_a_schedule(string use)
    {
        ProblemFile file = Read($"{{kind: network, horizon: 2, resources: [{{name: line}}], activities: [{{name: a, cost: -1, {use}}}]}}");

        Assert.Equal(-5, file.Formulation.Solve().Objective!.Value, 1e-3);
    }

    [Fact]
    public void An_initial_rate_without_a_ramp_is_warned_of()
    {
        ProblemFile file = Read("{kind: network, horizon: 1, activities: [{name: a, initial_rate: 0}]}");

        Assert.Contains("no 'max_ramp'", Assert.Single(file.Warnings).Message);
    }

    [Theory]
    [InlineData("buffers: [{name: battery, cyclic: perhaps}]", "'cyclic' cannot be")]
    [InlineData("buffers: [{name: battery, decay: -0.1}]", "'decay' must be 0 or more")]
    [InlineData("buffers: [{name: battery, size_cost: {times: [0], values: [1]}}]", "'size_cost' must be a number")]
    [InlineData("buffers: [{name: battery, size_cost: 1}]\nresources: [{name: battery, size_cost: 1}]", "Rename one of them")]
    [InlineData("buffers: [{name: battery}]\ndiscount: 500", "Discount is 500")]
    public void A_wrong_value_is_refused_with_its_cause(string rest, string cause) => Assert.Contains(cause, Refusal(Trade + rest));
}
