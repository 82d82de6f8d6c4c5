namespace Sccp.Files.Tests;

public sealed class PlanTableTests : Folder
{
    [Fact]
    public void The_tables_follow_the_plans_own_steps()
    {
        PlanTables.Write(PathOf("new/tables"), Plans.Solved());

        Assert.Equal(
            [
                "start,end,name,rate\n0,3.5,serve,2\n3.5,10,serve,0\n",
                "time,name,level\n0,queue,7\n3.5,queue,0\n10,queue,0\n",
                "start,end,name,capacity,utilization\n0,3.5,server,1,1\n3.5,10,server,1,0\n",
                "start,end,kind,name,price\n0,3.5,resource,server,3.5\n3.5,10,resource,server,0\n"
                    + "0,3.5,stock,queue,-1.75\n3.5,10,stock,queue,0\n",
            ],
            PlanTables.FileNames[..4].Select(name => File.ReadAllText(PathOf($"new/tables/{name}"))));
        Assert.EndsWith(",12.25\n", File.ReadAllText(PathOf("new/tables/costs.csv")), StringComparison.Ordinal);
    }

    [Fact]
    public void The_planners_tables_give_work_by_shift_totals_and_limits()
    {
        PlanTables.Write(Root, Plans.Solved(), every: 2);

        Assert.Equal(["0,2,server,1,serve,4,1", "2,4,server,1,serve,3,0.75"], Lines("work.csv"));
        Assert.Matches(@"^all,7,1\.22[45]\d*,0,7,1\.75,7,0\.35,12\.25$", Assert.Single(Lines("totals.csv")));
        Assert.Equal(["0,all,7", "2,all,3"], Lines("stock.csv")[..2]);
        Assert.Equal("0,2,serve,0", Lines("reduced_costs.csv")[0]);
        Assert.Matches(@"^resource,server,12\.2[45]\d*,12\.2[45]\d*,0,3\.5$", Assert.Single(Lines("limits.csv")));
    }

    [Fact]
    public void Even_periods_average_the_rates_so_that_totals_are_kept()
    {
        PlanTables.Write(Root, Plans.Solved(), every: 4);

        Assert.Equal(["0,4,serve,1.75", "4,8,serve,0", "8,10,serve,0"], Lines("rates.csv"));
        Assert.Equal(["0,queue,7", "4,queue,0", "8,queue,0", "10,queue,0"], Lines("levels.csv"));
    }

    [Fact]
    public void Periods_of_a_tenth_end_at_tenths()
    {
        PlanTables.Write(Root, Plans.Solved(), every: 0.1);

        Assert.Equal((100, "0.2,0.3,serve,2"), (Lines("rates.csv").Length, Lines("rates.csv")[2]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1e-9)]
    [InlineData(double.NaN)]
    public void A_length_that_gives_no_table_is_refused(double every) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => PlanTables.Write(Root, Plans.Solved(), every));

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@sum", "'@sum")]
    [InlineData("a, \"b\"", "\"a, \"\"b\"\"\"")]
    [InlineData("[red]", "[red]")]
    [InlineData("café", "café")]
    public void A_name_stays_text_and_reads_back_as_an_observed_level(string name, string cell)
    {
        PlanTables.Write(Root, Plans.Solved(name));
        Assert.Equal($"0,{cell},7", Lines("levels.csv")[0]);
        Assert.Equal(name == "café", File.ReadAllBytes(PathOf("levels.csv")) is [0xEF, 0xBB, 0xBF, ..]);

        Assert.Equal(6.5, ObservedLevels.Read(Save("seen.csv", $"Buffer;Level\n{cell};6,5\n"), Plans.Solved(name)).Levels[name]);
    }

    [Theory]
    [InlineData("name,level\nqeueu,1\n", "cell A2: error: The plan has no level 'qeueu'. Did you mean 'queue'?")]
    [InlineData("name,level\nqueue,1\nqueue,2\n", "cell A3: error: The name 'queue' is repeated")]
    [InlineData("name,level\nqueue,\n", "seen.csv:2: error: 'level' is missing")]
    [InlineData("name,count\nqueue,1\n", "lacks the column 'level'")]
    public void Observed_levels_must_fit_the_plan(string csv, string message) =>
        Assert.Contains(message, Refusal(() => ObservedLevels.Read(Save("seen.csv", csv), Plans.Solved())), StringComparison.Ordinal);

    private string[] Lines(string name) => File.ReadAllLines(PathOf(name))[1..];
}
