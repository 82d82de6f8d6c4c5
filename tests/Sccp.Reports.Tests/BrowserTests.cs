namespace Sccp.Reports.Tests;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string TimeRanges = "[...document.querySelectorAll('section > .chart')].map(chart => chart.layout.xaxis.range)";

    [ChromiumFact]
    public async Task The_page_shows_the_known_plan_and_fetches_nothing()
    {
        await using OpenReport report = await chromium.Open(Plans.ExactQueue());

        Assert.Equal(["Optimal."], await report.Texts(".status"));
        Assert.Equal("12.25", (await report.Texts(".figures dd"))[0]);
        Assert.Equal(["server", "12.25", "0 – 3.5"], (await report.Texts("#bottlenecks td")).Select(text => text.Trim()));
        Assert.Equal(["serve 2", "wait"], await report.Texts("#now td span"));
        Assert.Equal(["0 – 3.5", "1. serve", "7", "100%"], await report.Texts("#work td"));
        Assert.Equal(["0 – 3.5", "2", "7", "3.5 – 10", "0", "0"], await report.Texts("#plan tbody tr > *"));
        foreach (string section in new[] { "levels", "rates", "reduced-costs", "resource-prices", "buffer-prices", "bounds" })
            Assert.NotEmpty(await report.Texts($"#{section} .scatterlayer .js-line"));
        Assert.Empty(report.Faults);
    }

    [ChromiumFact]
    public async Task Hovering_reads_out_values_between_the_steps()
    {
        await using OpenReport report = await chromium.Open(Plans.ExactQueue());

        Assert.Equal("2\nqueue : 3", await report.Hover("levels", across: 0.2m));
        Assert.Equal("2\nserve : 2", await report.Hover("rates", across: 0.2m));
        Assert.Equal("server100% from 0 to 3.5", await report.Hover("utilisation", across: 0.2m));
        // Capacity at t = 2 clears 2 units each, and each of those would have waited 1.5.
        Assert.Equal("2\nserver : 3", await report.Hover("resource-prices", across: 0.2m));
    }

    [ChromiumFact]
    public async Task Zooming_one_chart_moves_the_others_and_the_table()
    {
        await using OpenReport report = await chromium.Open(Plans.ExactQueue());

        var (from, to) = (await report.PointIn("levels", 0.5m), await report.PointIn("levels", 0.8m));
        await report.Page.Mouse.MoveAsync(from.X, from.Y);
        await report.Page.Mouse.DownAsync();
        await report.Page.Mouse.MoveAsync(to.X, to.Y, new() { Steps = 4 });
        await report.Page.Mouse.UpAsync();
        await report.Page.WaitForSelectorAsync("#window button:enabled");
        Assert.All(await report.Read<double[][]>(TimeRanges), range => Assert.Equal([5, 8], range.Select(time => Math.Round(time, 1))));
        Assert.Equal(["3.5 – 10"], await report.Texts("#plan tbody th"));

        await report.Page.ClickAsync("#window button");
        Assert.All(await report.Read<double[][]>(TimeRanges), range => Assert.Equal([0, 10], range));
        Assert.Empty(report.Faults);
    }

    [ChromiumFact]
    public async Task Charts_keep_their_room_when_the_window_is_resized_and_they_are_drawn_again()
    {
        const string Heights = "[...document.querySelectorAll('.chart')].map(chart => chart.offsetHeight)";
        await using OpenReport report = await chromium.Open(Plans.ExactQueue());
        int[] before = await report.Read<int[]>(Heights);

        await report.Page.SetViewportAsync(new() { Width = 800, Height = 900 });
        await report.Page.WaitForExpressionAsync("[...document.querySelectorAll('.main-svg')].every(svg => svg.clientWidth < 800)");
        await report.Page.ClickAsync("#window [name=from]", new() { Count = 3 });
        await report.Page.Keyboard.TypeAsync("1\n");
        await report.Page.WaitForSelectorAsync("#window button:enabled");

        Assert.Equal(before, await report.Read<int[]>(Heights));
    }

    [ChromiumFact]
    public async Task A_second_plan_is_drawn_on_the_clock_of_the_first()
    {
        Formulation rest = Plans.Queue().Replan(4, new Dictionary<string, double> { ["queue"] = 2 });
        await using OpenReport report = await chromium.Open(rest.Solved());

        Assert.All(await report.Read<double[][]>(TimeRanges), range => Assert.Equal([4, 10], range));
        Assert.Equal(["4 – 5", "5 – 10"], await report.Texts("#plan tbody th"));
    }

    [ChromiumFact]
    public async Task Names_stay_text_wherever_they_appear()
    {
        const string Buffer = "</script><b>%{y}&amp;", Activity = "=1+1 <img src=x> $x$ [red]", Resource = "<!--<i>{0}é😀";
        const string Title = "</title><script>throw 1</script>";
        await using OpenReport report = await chromium.Open(Plans.Queue(Buffer, Activity, Resource).Solved(), Title);

        Assert.Equal([Title, Title], await report.Texts("head title, h1"));
        Assert.Equal([Buffer], await report.Texts("#levels .legend button"));
        Assert.Equal([Activity, Buffer], await report.Texts("#plan thead tr:last-child th"));
        Assert.Equal(Resource, (await report.Texts("#bottlenecks td"))[0]);
        Assert.Equal([Resource, Resource], await report.Texts("#utilisation .ytick text, #work option"));
        Assert.Contains(Buffer, await report.Hover("levels", across: 0.2m));
        Assert.Contains(Activity, await report.Hover("rates", across: 0.2m));
        Assert.Contains(Resource, await report.Hover("utilisation", across: 0.2m));
        Assert.Empty(await report.Texts("b, i, img"));
        Assert.Empty(report.Faults);
    }

    [ChromiumFact]
    public async Task A_large_plan_opens_on_its_highest_curves_and_any_other_can_be_picked()
    {
        await using OpenReport report = await chromium.Open(Staircase(buffers: 4013, steps: 60));

        string[] leading = await report.Texts("#levels .legend button");
        Assert.Equal((8, "x4013"), (leading.Length, leading[0]));
        Assert.InRange(await report.Read<int>("document.querySelectorAll('*').length"), 1, 3000);

        await report.Page.ClickAsync("#levels summary");
        await report.Page.TypeAsync("#levels [type=search]", "X1234");
        await report.Page.ClickAsync("#levels .actions button");
        Assert.Equal(["x1234"], await report.Texts("#levels .legend button"));
        Assert.Equal("1234", (await report.Texts("#plan tbody tr:first-child td"))[^1]);

        await report.Page.ClickAsync("#plan .pager button:last-child");
        Assert.Equal(["Steps 51 to 60 of 60"], await report.Texts("#plan .pager .hint"));
        Assert.Empty(report.Faults);
    }

    [ChromiumFact]
    public async Task A_plan_of_many_cycles_opens_on_its_first_few()
    {
        await using OpenReport report = await chromium.Open(Staircase(buffers: 2, steps: 1000));

        Assert.All(await report.Read<double[][]>(TimeRanges), range => Assert.Equal([0, 31], range));
        Assert.Equal(["Whole plan, to 1000"], await report.Texts("#window button"));
        await report.Page.ClickAsync("#window button");
        Assert.All(await report.Read<double[][]>(TimeRanges), range => Assert.Equal([0, 1000], range));
    }

    [ChromiumFact]
    public async Task Nothing_runs_off_the_side_of_a_phone()
    {
        string name = new('W', 90);
        await using OpenReport report = await chromium.Open(Plans.Queue(name, name, name).Solved(), name, width: 360);

        Assert.True(await report.Read<bool>("document.documentElement.scrollWidth <= document.documentElement.clientWidth"));
        Assert.All(await report.Read<double[]>("[...document.querySelectorAll('.nsewdrag')].map(area => area.width.baseVal.value)"),
            width => Assert.InRange(width, 150, 360));
        Assert.Empty(report.Faults);
    }

    [ChromiumFact]
    public async Task The_table_gives_each_level_at_its_steps_start_after_any_jump_and_then_at_the_end()
    {
        Result jump = Plans.Of([0, 2, 2, 10], [[1], [99], [3]], [[0], [4], [9], [1]]);
        await using OpenReport report = await chromium.Open(jump);

        Assert.Equal(["0 – 2", "1", "0", "2 – 10", "3", "9"], await report.Texts("#plan tbody tr > *"));
        Assert.Equal(["10, the end", "", "1"], await report.Texts("#plan tfoot tr > *"));
        Assert.Equal("3\nx1 : 8", await report.Hover("levels", across: 0.3m));
    }

    [ChromiumFact]
    public async Task Dates_follow_the_plans_own_clocks_through_their_change()
    {
        // The clocks go back at t = 3, so that 02:00 comes at t = 2 and again at t = 3.
        var berlin = new PlanCalendar(new DateTime(2024, 10, 27), TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"));
        await using OpenReport report = await chromium.Open(Plans.Queue().WithCalendar(berlin).Solved());

        Assert.Equal(["2024-10-27 00:00 – 02:30", "2024-10-27 02:30 – 09:00"], await report.Texts("#plan tbody th"));
        double[] ticks = await report.Read<double[]>("document.querySelector('#levels .chart').layout.xaxis.tickvals");
        Assert.Equal([0, 1, 2, 4, 5, 6, 7, 8, 9, 10], ticks);
        Assert.Equal("2024-10-27 05:00\nqueue : 0", (await report.Hover("levels", across: 0.6m)).Trim());
        Assert.Empty(report.Faults);
    }

    [ChromiumFact]
    public async Task A_store_is_drawn_with_its_prices_and_limits_in_the_problems_units()
    {
        await using OpenReport report = await chromium.Open(Plans.Store().Solved());

        Assert.Equal(["24 EUR", "3 EUR", "27 EUR"], await report.Texts("header .figures dd"));
        Assert.Equal(["buy costs", "sell earns"], await report.Texts("#costs .legend button"));
        Assert.Equal(["EUR per kWh", "kWh"], await report.Texts("#costs .ytitle, #levels .ytitle"));
        double[] limit = await report.Read<double[]>("document.querySelector('#levels .chart').data[0].y");
        Assert.Equal([3, 3], limit);
        Assert.Equal(["room in store", "8"], (await report.Texts("#bottlenecks td"))[..2]);
        Assert.Empty(report.Faults);
    }

    /// <summary>Level k, counted from 1, is k at even times and k + 1 at odd ones.</summary>
    private static Result Staircase(int buffers, int steps)
    {
        double[][] rows = [.. Enumerable.Range(0, steps + 1).Select(i => Enumerable.Range(1, buffers).Select(k => k + i % 2.0).ToArray())];
        return Plans.Of([.. Enumerable.Range(0, steps + 1).Select(i => (double)i)], rows[..^1], rows);
    }
}
