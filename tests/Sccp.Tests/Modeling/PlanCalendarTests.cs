namespace Sccp.Tests.Modeling;

public class PlanCalendarTests
{
    /// <summary>Central European time, by its rule, so that the machine need not know it.</summary>
    private static readonly TimeZoneInfo Berlin = TimeZoneInfo.CreateCustomTimeZone(
        "Berlin", TimeSpan.FromHours(1), "Berlin", "CET", "CEST",
        [
            TimeZoneInfo.AdjustmentRule.CreateAdjustmentRule(
                new(2000, 1, 1), new(2099, 12, 31), TimeSpan.FromHours(1), LastSunday(month: 3, hour: 2), LastSunday(month: 10, hour: 3)),
        ]);

    [Fact]
    public void Time_runs_evenly_through_the_hour_that_comes_twice()
    {
        var calendar = new PlanCalendar(new DateTime(2024, 10, 27), Berlin);

        Assert.Equal(
            ["2024-10-27 01:30", "2024-10-27 02:30+02:00", "2024-10-27 02:30+01:00", "2024-10-28 00:00"],
            calendar.Labels([1.5, 2.5, 3.5, 25]));
        Assert.Equal("2024-10-27 03:00:00+01:00", calendar.Stamp(4));
        Assert.Equal(2.5, calendar.TimeAt(new DateTime(2024, 10, 27, 2, 30, 0)));
        Assert.Equal(3.5, calendar.TimeAt(calendar.DateAt(3.5)));
    }

    [Fact]
    public void A_reading_that_the_clocks_skip_is_refused() =>
        Assert.Throws<ArgumentException>(() => new PlanCalendar(new DateTime(2024, 3, 31, 2, 30, 0), Berlin));

    [Fact]
    public void Close_times_are_told_apart() => Assert.Equal(
        ["2024-01-01 01:00:00", "2024-01-01 01:00:10"],
        new PlanCalendar(new DateTime(2024, 1, 1)) { Unit = TimeSpan.FromMinutes(1) }.Labels([60, 60 + 1.0 / 6]));

    [Fact]
    public void Recurring_steps_have_the_value_of_the_local_clock_at_every_instant()
    {
        var calendar = new PlanCalendar(new DateTime(2024, 1, 3, 17, 20, 0), Berlin);
        Steps daily = calendar.Daily(8760, (new(2, 30), 1), (new(22, 0), 2));
        Steps weekly = calendar.Weekly(8760, (DayOfWeek.Monday, new(6, 0), 1), (DayOfWeek.Saturday, new(0, 0), 0));

        for (double time = 0.01; time < 8760; time += 0.25)
        {
            DateTime local = TimeZoneInfo.ConvertTime(calendar.Start.AddHours(time), Berlin).DateTime;
            bool isOff = local.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday || local is { DayOfWeek: DayOfWeek.Monday, Hour: < 6 };
            Assert.Equal(local.TimeOfDay.TotalHours is >= 2.5 and < 22 ? 1 : 2, daily.At(time));
            Assert.Equal(isOff ? 0 : 1, weekly.At(time));
        }
    }

    [Fact]
    public void Dated_steps_begin_with_the_value_that_holds_at_the_start()
    {
        var calendar = new PlanCalendar(new DateTime(2024, 7, 1, 12, 0, 0), Berlin);
        static DateTimeOffset Utc(int hour) => new(2024, 7, 1, hour, 0, 0, TimeSpan.Zero);

        Assert.Equal(new Steps([0, 3], [2, 3]), calendar.Dated([Utc(5), Utc(9), Utc(13)], [1, 2, 3]));
        Assert.Throws<ArgumentException>(() => calendar.Dated([Utc(11)], [1]));
    }

    [Fact]
    public void An_explanation_gives_the_date_and_a_replan_keeps_the_calendar()
    {
        var tank = new Network(10) { Buffers = { new("tank") { Initial = 4, Inflow = -1 } }, Activities = { new("idle") } };
        Formulation dated = tank.Formulate().WithCalendar(new(new DateTime(2024, 3, 31), Berlin));

        Result rest = dated.Replan(1, new Dictionary<string, double> { ["tank"] = 2 }).Solve(new() { Threads = 1 });

        Assert.Contains("runs out at 2024-03-31 04:00", rest.Explanation, StringComparison.Ordinal);
    }

    private static TimeZoneInfo.TransitionTime LastSunday(int month, int hour) =>
        TimeZoneInfo.TransitionTime.CreateFloatingDateRule(new(1, 1, 1, hour, 0, 0), month, 5, DayOfWeek.Sunday);
}
