using System.Globalization;
using Sccp.Cli.Screen;

namespace Sccp.Cli.Tests;

public sealed class ScreenTests : Desk
{
    public static TheoryData<string> AwkwardNames => [.. Samples.AwkwardNames];

    [Fact]
    public void Following_the_printed_steps_of_the_line_gives_the_printed_levels()
    {
        string[] lines = Expect(0, "solve network-line.yaml", width: 80, height: 24).Lines;
        int heading = Array.FindIndex(lines, line => line.Contains("cutting", StringComparison.Ordinal));
        Assert.Equal(["from", "to", "cutting", "welding", "finishing", "raw", "cut", "welded"], Split(lines[heading]));
        double[][] rows = [.. lines.Skip(heading + 1).TakeWhile(line => line != "").Select(Numbers)];
        Assert.InRange(rows.Length - 1, 4, 8);

        double[] levels = [50, 20, 120];
        foreach (double[] step in rows[..^1])
        {
            Assert.Equal(levels, step[^3..], (a, b) => Math.Abs(a - b) < 0.2);
            double[] change = [-step[2], step[2] - step[3], step[3] - step[4]];
            levels = [.. levels.Zip(change, (level, rate) => level + (rate + 0.01) * (step[1] - step[0]))];
        }
        Assert.Equal([100, .. levels], rows[^1], (a, b) => Math.Abs(a - b) < 0.2);
    }

    [Fact]
    public void A_bottleneck_is_shown_with_its_worth_and_its_time()
    {
        // The wait costs 25 / c, which falls by 25 for a unit of c at c = 1.
        File.WriteAllText("queue.yaml", Samples.Queue());
        string last = Expect(0, "solve queue.yaml --gap 1e-6").Lines[^1];
        Assert.StartsWith("  server", last);
        Assert.Equal([25, 0, 5], Numbers(last), (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void A_limit_that_is_just_enough_shows_its_gain_and_its_loss_apart()
    {
        File.WriteAllText("press.yaml", """
            {kind: network, horizon: 10, buffers: [{name: parts, inflow: -4, holding_cost: 0.5}], resources: [{name: press}],
             activities: [{name: make, to: parts, resource: press, time: 0.25, cost: 1}]}
            """);
        Assert.Equal(["press", "0", "no", "plan", "0", "to", "10"], Split(Expect(0, "solve press.yaml").Lines[^1]));
    }

    [Fact]
    public void Groups_are_totalled_and_the_bottleneck_has_a_work_list_for_each_shift()
    {
        // The dearer queue is cleared by t = 2, and the other by t = 6.
        File.WriteAllText("two.yaml", """
            {kind: network, horizon: 8, resources: [{name: desk}],
             buffers: [{name: a, initial: 4, holding_cost: 1, group: slow}, {name: b, initial: 2, holding_cost: 5, group: fast}],
             activities: [{name: serve a, from: a, resource: desk, time: 1}, {name: serve b, from: b, resource: desk, time: 1}]}
            """);
        string[] lines = [.. Expect(0, "solve two.yaml --every 4 --csv tables").Lines.Select(line => string.Join(' ', Split(line)))];
        Assert.Contains("slow 4 2.00 0 4 4 16", lines);
        Assert.Contains("0 to 4 1. serve b 2 50%", lines);
        Assert.Contains("2. serve a 2 50%", lines);
    }

    [Fact]
    public void Very_many_steps_are_shown_as_means_over_the_whole_horizon()
    {
        // The cost is the integral of x² + u², so the level falls as cosh(4 − t) / cosh(4).
        File.WriteAllText("tank.yaml", "{kind: lq, horizon: 4, B: [[-1]], initial: [1], Q: [[1]], R: [[1]]}");
        string[] lines = Expect(0, "solve tank.yaml --gap 1e-5", width: 80, height: 24).Lines;
        double[][] rows = [.. lines.SkipWhile(line => !line.Contains("Mean rates", StringComparison.Ordinal)).Skip(2).Select(Numbers)];
        rows = [.. rows.TakeWhile(row => row.Length == 4)];
        Assert.Equal((0, 4), (rows[0][0], rows[^1][1]));
        Assert.All(rows, row => Assert.Equal((Level(row[0]) - Level(row[1])) / (row[1] - row[0]), row[2], 0.005));

        static double Level(double time) => Math.Cosh(4 - time) / Math.Cosh(4);
    }

    [Theory]
    [InlineData(1e-4, "0.0001")]
    [InlineData(0.00231, "0.0024")]
    [InlineData(0.29, "0.29")]
    [InlineData(99.2, "100")]
    public void A_promised_distance_is_rounded_up(double distance, string shown) => Assert.Equal(shown, Figures.AtLeast(distance));

    [Theory]
    [InlineData("network-battery.yaml", "discharge")]
    [InlineData("tracking-T9.yaml --intervals 200", "Not shown")]
    [InlineData("medium.yaml --intervals 3", "job9")]
    [InlineData("large.yaml --intervals 8", "of 150)")]
    [InlineData("large.yaml --intervals 8 --set horizon=6e7", "of 150)")]
    public void A_result_fits_one_screen(string arguments, string shown)
    {
        File.WriteAllText("medium.yaml", Samples.Line(10));
        File.WriteAllText("large.yaml", Samples.Line(150));
        Ran ran = Expect(0, $"solve {arguments}", width: 80, height: 24);
        Assert.Contains(shown, ran.Out);
        Assert.InRange(ran.Lines.Length, 5, 22);
        Assert.All(ran.Lines, line => Assert.InRange(line.Length, 0, 80));
    }

    [Theory]
    [MemberData(nameof(AwkwardNames))]
    public void A_name_stays_text(string name)
    {
        File.WriteAllText("queue.yaml", Samples.Queue(name, name + "s"));
        string shown = Expect(0, "solve queue.yaml").Out;
        Assert.Contains($"{name}\n", shown);
        Assert.Contains($"  {name}s ", shown);
    }

    [Fact]
    public void A_name_cannot_steer_the_terminal()
    {
        File.WriteAllText("queue.yaml", Samples.Queue("a\e[2Jb", "c\u202Ed"));
        Assert.DoesNotMatch("[\e\u202E]", Run("solve queue.yaml").Out + Run("solve queue.yaml --set horizon=9 --level \e[2J").Error);
    }

    [Fact]
    public void Wide_characters_keep_the_columns_in_line()
    {
        using var output = new StringWriter { NewLine = "\n" };
        new TextTable(Column.OfNames("name", ["倉庫番", "e\u0301"]), new("n", ["1", "22"])).Write(new(output, TextWriter.Null));
        Assert.Equal("  name     n\n  倉庫番   1\n  e\u0301       22\n", output.ToString());
    }

    [Theory]
    [InlineData(new[] { 0, 1.25, -1e-9 }, new[] { "0.00", "1.25", "0.00" })]
    [InlineData(new[] { 123456.7, 3 }, new[] { "123457", "3" })]
    [InlineData(new[] { 2.5e-7, 1e-15 }, new[] { "2.5e-7", "0" })]
    [InlineData(new[] { 4.99999999, 0 }, new[] { "5", "0" })]
    public void A_column_of_numbers_keeps_the_digits_that_matter(double[] values, string[] shown) =>
        Assert.Equal(shown, Figures.Aligned(values));

    [Fact]
    public void Close_times_are_told_apart() => Assert.Equal(["0.000", "1000.000", "1000.001"], Figures.Times([0, 1000, 1000.001]));

    [Fact]
    public void On_a_terminal_progress_is_one_line_that_is_wiped()
    {
        using var written = new StringWriter();
        var clock = new StoppedClock();
        using (var line = new StatusLine(new(TextWriter.Null, written) { IsLive = true }, "starting", clock))
        {
            line.Show("half way");
            clock.Tick();
        }
        Assert.Matches(@"^(\r[^\n]*half way)+\r +\r$", written.ToString());
    }

    private static string[] Split(string line) => line.Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries);

    private static double[] Numbers(string line) =>
        [.. Split(line).Where(word => char.IsAsciiDigit(word[^1])).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
}
