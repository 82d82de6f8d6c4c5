namespace Sccp.Files.Tests;

public sealed class ScenarioTests : Folder
{
    private const string Network = """
        kind: network
        horizon: 10
        buffers: [{name: v1, initial: 1}, {name: v1.5, initial: 2, inflow: {times: [0, 4], values: [1, 2]}}]
        resources: [{name: Mill}]
        activities: [{name: go, from: v1, uses: {Mill: 0.5}, time_spread: 0.1}]
        robust: {set: box}
        """;

    [Theory]
    [InlineData("horizon", "7", "horizon: 10", "horizon: 7")]
    [InlineData("robust.radius", "2", "set: box", "set: box, radius: 2")]
    [InlineData("resources.Mill.capacity", "3", "name: Mill", "name: Mill, capacity: 3")]
    [InlineData("Buffers.V1.Holding cost", "3", "initial: 1}", "initial: 1, holding_cost: 3}")]
    [InlineData("buffers.v1.5.initial", "9", "initial: 2", "initial: 9")]
    [InlineData("buffers[1].inflow.values[1]", "5", "[1, 2]", "[1, 5]")]
    [InlineData("buffers.v1.5.inflow", "{times: [0, 3], values: [1, 2]}", "[0, 4]", "[0, 3]")]
    [InlineData("activities.go.uses.Mill", "25%", "Mill: 0.5", "Mill: 0.25")]
    public void A_setting_is_the_same_as_an_edit(string path, string value, string before, string after) => AssertSame(
        Read(Network.Replace(before, after, StringComparison.Ordinal)).Problem,
        ProblemFile.Read(Save("p.yaml", Network), Setting(path, value)).Problem);

    [Fact]
    public void Settings_reach_into_matrices_and_tables_in_files_and_the_later_one_holds()
    {
        Problem canonical = ProblemFile.Read(Shipped("cases/periods.yaml"), Setting("G[1][0]", "-2"), Setting("G[1][0]", "-3")).Problem;
        Problem network = ProblemFile.Read(Shipped("examples/bicycles/plant.yaml"), Setting("buffers.frames.initial", "99")).Problem;

        Assert.Equal((-3, 99), (canonical.G[1, 0], network.Alpha.At(0)[0]));
    }

    [Fact]
    public void A_setting_leaves_the_other_uses_of_an_anchor_alone()
    {
        Save("p.yaml", "kind: sccp\nhorizon: 1\nG: [[1], [1]]\nalpha: &both [1, 2]\na: *both");
        Problem problem = ProblemFile.Read(PathOf("p.yaml"), Setting("a[0]", "5")).Problem;

        Assert.Equal((1, 5), (problem.Alpha.At(0)[0], problem.A.At(0)[0]));
    }

    [Fact]
    public void A_table_gives_a_scenario_for_each_row()
    {
        ScenarioTable table = Table("What if\nScenario;horizon;resources.Mill.capacity;why\nbase;;;none\n;7,5;2;more\n");

        Assert.Equal(["horizon", "resources.Mill.capacity"], table.Columns.ToArray());
        Assert.Equal(["base", "2"], table.Scenarios.Select(scenario => scenario.Name));
        Assert.Equal([10, 7.5], table.Scenarios.Select(scenario => ProblemFile.Read(PathOf("p.yaml"), scenario).Problem.Horizon));
        Assert.Contains("'why'", Assert.Single(table.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_wrong_value_fails_its_own_scenario_alone_and_names_its_cell()
    {
        ScenarioTable table = Table("horizon\n-1\n2\n");

        Assert.StartsWith(
            "s.csv:2, cell A2", Refusal(() => ProblemFile.Read(PathOf("p.yaml"), table.Scenarios[0])), StringComparison.Ordinal);
        Assert.Equal(2, ProblemFile.Read(PathOf("p.yaml"), table.Scenarios[1]).Problem.Horizon);
    }

    [Theory]
    [InlineData("horizn", "Did you mean 'horizon'?")]
    [InlineData("demand", "Unknown key 'demand'")]
    [InlineData("resources.Mil.capacity", "Did you mean 'Mill'?")]
    [InlineData("resources.Mill.capcity", "Did you mean 'capacity'?")]
    [InlineData("activities.go.uses.Mall", "Did you mean 'Mill'?")]
    [InlineData("buffers[2].initial", "has 2 items")]
    [InlineData("buffers[x]", "whole number")]
    [InlineData("horizon[0]", "single value")]
    [InlineData("arrivals[0].time", "has no 'arrivals'")]
    public void A_heading_that_names_nothing_fails_the_table(string heading, string cause)
    {
        string message = Refusal(() => Table($"scenario,{heading}\nx,1\n"));

        Assert.StartsWith("s.csv:1, cell B1", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("scenario,horizon\nx,1\nx,2\n", "cell A3: error: The scenario 'x' is repeated")]
    [InlineData("horizon,horizon\n1,2\n", "cell B1: error: The column 'horizon' is repeated")]
    [InlineData("scenario,horizon\n", "sets nothing")]
    public void So_does_a_repeat_or_a_lack(string csv, string message) =>
        Assert.Contains(message, Refusal(() => Table(csv)), StringComparison.Ordinal);

    private static Scenario Setting(string path, string value) => new("test", [KeyValuePair.Create(path, value)]);

    private ScenarioTable Table(string csv) => ScenarioTable.Read(Save("s.csv", csv), Save("p.yaml", Network));
}
