namespace Sccp.Files.Tests;

public sealed class ClockChangeTests : ScheduleFolder
{
    private const string Spring = "2024-03-31", Autumn = "2024-10-27";

    [Theory]
    [InlineData(Spring, "", "00:00,1 01:00,2 03:00,3 04:00,4")]
    [InlineData(Spring, "", "00:00,1 01:00,2 02:00, 03:00,3 04:00,4")]
    [InlineData(Spring, "", "00:00,1 01:00,2 02:00,9 03:00,3 04:00,4")]
    [InlineData(Spring, ", stamps: end", "01:00,1 02:00,2 04:00,3 05:00,4")]
    [InlineData(Spring, ", stamps: end", "01:00,1 03:00,2 04:00,3 05:00,4")]
    [InlineData(Spring, ", stamps: end", "01:00,1 02:00,2 03:00,9 04:00,3 05:00,4")]
    [InlineData(Autumn, "", "01:00,1 02:00,2 02:00,3 03:00,4")]
    [InlineData(Autumn, "", "03:00,4 02:00,3 02:00,2 01:00,1")]
    [InlineData(Autumn, "", "01:00,1 02:00(CET),3 02:00(CEST),2 03:00,4")]
    [InlineData(Autumn, ", stamps: end", "02:00,1 03:00,2 03:00,3 04:00,4")]
    [InlineData(Autumn, ", stamps: end", "02:00,1 02:00,2 03:00,3 04:00,4")]
    public void Each_way_to_write_a_change_gives_even_hours(string day, string keys, string rows)
    {
        ProblemFile file = Table($"horizon: 4, {Berlin}", $"column: 2{keys}", Lines(day, rows));

        Assert.Equal("0:1 1:2 2:3 3:4", StepsOf(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData(Spring, "00:00,1 01:00,2 03:00,3 04:00,4")]
    [InlineData(Spring, "00:00,1 01:00,2 02:00, 03:00,3 04:00,4")]
    [InlineData(Autumn, "01:00,1 02:00,2 02:00,3 03:00,4")]
    [InlineData(Autumn, "01:30,1 02:00,2 02:30,3 02:00,4 02:30,5 03:00,6 03:30,7 04:00,8 04:30,9 05:00,9")]
    public void Without_a_zone_a_change_asks_for_one_but_only_within_the_horizon(string day, string rows)
    {
        AssertOneError(() => Table("horizon: 4", "column: 2", Lines(day, rows)), "'time_zone'");
        Assert.Equal("0:1", StepsOf(Table("horizon: 0.25", "column: 2", Lines(day, rows))));
    }

    [Fact]
    public void An_autumn_hour_that_is_given_once_is_held()
    {
        ProblemFile file = Table($"horizon: 5, {Berlin}", "column: 2", Lines(Autumn, "00:00,1 01:00,2 02:00,3 03:00,4"));

        Assert.Equal("0:1 1:2 2:3 4:4", StepsOf(file));
        Assert.Contains("only once", Assert.Single(file.Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Spring, 23, 0, 1)]
    [InlineData(Spring, 24, 3, 1)]
    [InlineData(Autumn, 25, 0, 1)]
    [InlineData(Autumn, 100, 0, 0.25)]
    public void Numbered_periods_count_through_the_change(string day, int last, int absent, double length)
    {
        int[] periods = [.. Enumerable.Range(1, last).Where(period => period != absent)];
        string lines = "date,period,v¦" + string.Join('¦', periods.Select((period, i) => $"{day},{period},{i}"));

        Schedule read = Table($"horizon: {periods.Length * length}, {Berlin}", "column: v", lines).Problem.Gamma;

        Assert.Equal(periods.Select((_, i) => i * length), read.Times);
    }

    [Fact]
    public void A_year_of_local_stamps_is_the_same_as_one_of_offsets()
    {
        // Summer time in 2024, by the European rule: from 01:00 UTC on the last Sunday of March to that of October.
        DateTime first = new(2023, 12, 31, 23, 0, 0), from = new(2024, 3, 31, 1, 0, 0), until = new(2024, 10, 27, 1, 0, 0);
        string Row(int hour)
        {
            DateTime utc = first.AddHours(hour);
            int offset = utc >= from && utc < until ? 2 : 1;
            return FormattableString.Invariant($"{utc.AddHours(offset):M/d/yyyy h:mm tt},{utc.AddHours(offset):s}+0{offset}:00,{hour}");
        }
        string lines = string.Join('¦', Enumerable.Range(0, 8784).Select(Row));

        foreach (var (top, column) in new[] { ($", {Berlin}", 1), ("", 2) })
        {
            ProblemFile file = Table($"horizon: 2025-01-01{top}", $"column: 3, time_column: {column}", lines);
            Assert.Equal(Enumerable.Range(0, 8784).Select(hour => (double)hour), file.Problem.Gamma.Times);
            Assert.Equal(file.Problem.Gamma.Times, Rows(file.Problem.Gamma.Values).Select(row => row[0]));
            Assert.Equal("2024-07-01 01:00:00+02:00", file.Formulation.Calendar.Stamp(182 * 24));
        }
    }

    private static string Lines(string day, string rows) => string.Join('¦', rows.Split(' ').Select(row => $"{day} {row}"));
}
