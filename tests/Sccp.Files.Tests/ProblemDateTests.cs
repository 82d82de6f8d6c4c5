using System.Text.Json.Nodes;

namespace Sccp.Files.Tests;

/// <summary>Dates in the problem file itself, and schedules that recur.</summary>
public sealed class ProblemDateTests : ScheduleFolder
{
    [Theory]
    [InlineData("horizon: 48, start: 2026-03-02 06:00", "times: ['08:00', '16:00'], values: [1, 0], repeat: 24", "0:0 2:1 10:0 26:1 34:0")]
    [InlineData("horizon: 30", "times: ['22:00', '06:00'], values: [1, 2], repeat: day", "0:1 6:2 22:1")]
    [InlineData($"horizon: 40, start: 2024-03-30, {Berlin}", "times: [8 am, 4 pm], values: [1, 0], repeat: day", "0:0 8:1 16:0 31:1 39:0")]
    [InlineData($"horizon: 40, start: 2024-03-30, {Berlin}", "times: [0, 8, 16], values: [0, 1, 0], repeat: 24", "0:0 8:1 16:0 32:1")]
    [InlineData("horizon: 9, time_unit: day, start: 2024-01-03", "times: [Mon 12:00, Sat], values: [1, 0], repeat: week", "0:1 3:0 5.5:1")]
    [InlineData(
        "horizon: 30, start: 2024-05-05", "times: [2020-01-01 06:00, 2020-01-01 18:00], values: [1, 2], repeat: 24", "0:2 6:1 18:2")]
    [InlineData("horizon: 1.2", "step: 20 min, values: [1, 2], repeat: 40 min, scale: 2", "0:2 0.333:4 0.667:2 1:4")]
    [InlineData("horizon: 3, time_unit: day", "times: [2024-02-28, 2024-03-01], values: [1, 2]", "0:1 2:2")]
    [InlineData("horizon: 2024-01-02, start: 2024-01-01", "times: [0, 2024-01-01 06:00, 9], values: [1, 2, 3]", "0:1 6:2 9:3")]
    [InlineData("horizon: 9, start: 2024-01-01", "times: [2023-06-01, 2023-12-01, 2024-01-01 06:00], values: [1, 2, 3]", "0:2 6:3")]
    [InlineData("horizon: 4, start: 2024-01-01 23:00", "times: ['22:00', '01:00'], values: [1, 2]", "0:1 2:2")]
    public void A_schedule_that_is_written_out(string top, string schedule, string steps) =>
        Assert.Equal(steps, StepsOf(Inline(top, schedule)));

    [Theory]
    [InlineData("horizon: 2024-01-02", "times: [0], values: [1]", "no 'start'")]
    [InlineData("horizon: 2024-01-01, start: 2024-01-02", "times: [0], values: [1]", "after the start")]
    [InlineData("horizon: 1, start: 01/02/2024", "times: ['08:00'], values: [1], repeat: day", "its day or its month")]
    [InlineData($"horizon: 1, start: 2024-03-31 02:30, {Berlin}", "times: [0], values: [1]", "skip")]
    [InlineData("horizon: 1, time_unit: month", "times: [0], values: [1]", "Use one of")]
    [InlineData("horizon: 1e9, start: 2024-01-01", "times: [0], values: [1]", "9999")]
    [InlineData("horizon: 48", "times: [0, 30], values: [1, 2], repeat: 24", "outside the period")]
    [InlineData("horizon: 48, start: 2024-01-01", "times: [Mon 08:00, Tue 08:00], values: [1, 2]", "'repeat: week'")]
    [InlineData("horizon: 48", "times: ['08:00', '08:00'], values: [1, 2], repeat: day", "same time")]
    [InlineData("horizon: 1e9", "times: [0, 1], values: [1, 2], repeat: 2", "limit")]
    public void What_cannot_be_meant_is_refused(string top, string schedule, string cause) =>
        AssertOneError(() => Inline(top, schedule), cause);

    [Fact]
    public void The_start_comes_from_a_table_that_is_named_after_the_dates_that_need_it()
    {
        Save("t.csv", "t,v\n2024-04-03 06:00,1\n2024-04-03 18:00,2\n");
        Save("activities.csv", "name,cost\ngo,\"{file: t.csv, column: v}\"\n");
        Save("arrivals.csv", "time,buffer,amount\n04/04/2024 06:00,b,5\n03/04/2024 08:00,b,2\n25/03/2024 00:00,b,9\n");

        ProblemFile file = Read("""
            kind: network
            horizon: 2024-04-04 12:00
            buffers: [{name: b}]
            activities: {file: activities.csv}
            arrivals: {file: arrivals.csv}
            """);

        Assert.Equal(30, file.Problem.Horizon);
        Assert.Equal([0, 2, 7], new[] { 0.0, 2, 24 }.Select(time => file.Problem.Alpha.At(time)[0]));
        Assert.Contains("before the start", Assert.Single(file.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Schedules_that_begin_apart_need_a_start()
    {
        const string Problem = """
            kind: sccp
            horizon: 4
            H: [[1]]
            b: {times: [2024-01-01 00:00], values: [1]}
            gamma: {times: [2024-01-01 02:00], values: [1]}
            """;

        AssertOneError(() => Read(Problem), "'start: 2024-01-01 02:00'");
        Assert.Equal("2024-01-01 02:00", Read($"{Problem}\nstart: 2024-01-01 02:00").Formulation.Calendar.Label(0));
    }

    [Fact]
    public void A_saved_plan_has_dates_and_still_verifies()
    {
        Formulation dated = Plans.Queue().WithCalendar(new(new DateTime(2024, 1, 1)));

        SolutionFile.Write(PathOf("s.json"), dated.Interpret(Plans.Optimum));

        JsonNode saved = JsonNode.Parse(File.ReadAllText(PathOf("s.json")));
        Assert.Equal(
            ["2024-01-01 00:00:00", "2024-01-01 03:30:00", "2024-01-01 10:00:00"], saved["plan"]["dates"].AsArray().GetValues<string>());
        Assert.Equal(3600, (double)saved["calendar"]["unit_seconds"]);
        Assert.Empty(SolutionFile.Read(PathOf("s.json")).Verify(dated).Faults);
    }

    [Fact]
    public void The_tables_of_a_plan_end_in_dates()
    {
        Result result =
            Inline($"horizon: 2, start: 2024-10-27 02:00, {Berlin}", "times: [0], values: [1]").Formulation.Solve(new() { Threads = 1 });

        PlanTables.Write(Root, result, every: 1);

        Assert.EndsWith(
            "2024-10-27 02:00:00+02:00,2024-10-27 02:00:00+01:00", File.ReadAllLines(PathOf("rates.csv"))[1], StringComparison.Ordinal);
    }
}
