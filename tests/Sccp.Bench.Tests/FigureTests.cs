using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Bench.Suites;

namespace Sccp.Bench.Tests;

public sealed class FigureTests
{
    [Fact]
    public void A_mean_counts_only_the_cases_that_both_sides_answered()
    {
        var standings = new Standings();
        standings.Add("stopped", new Figure(1000, IsLowerBound: true), ourSeconds: 1);
        Assert.StartsWith("No case was answered by both sides.", standings.ToString());

        standings.Add("won", new Figure(8), ourSeconds: 1);
        Assert.Equal("Geometric mean of 1: **8.00×**. Not counted, as no peer finished: stopped. No peer finished sooner.", $"{standings}");
    }

    [Fact]
    public void A_peer_wins_only_if_it_finished_sooner()
    {
        var standings = new Standings();
        standings.Add("won", new Figure(8), ourSeconds: 1);
        standings.Add("lost", new Figure(1), ourSeconds: 2);
        standings.Add("open", new Figure(1, IsLowerBound: true), ourSeconds: 8);

        Assert.Equal("Geometric mean of 2: **2.00×**. Not counted, as no peer finished: open. A peer was faster on lost.", $"{standings}");
    }

    [Fact]
    public void Answers_agree_only_if_their_bounds_overlap()
    {
        var solution = new Solution { Status = SolveStatus.Optimal, LowerBound = -100.01, UpperBound = -100 };

        Agreement.RequireWithinBounds(-100.005, solution);
        Assert.Throws<BenchmarkException>(() => Agreement.RequireWithinBounds(-99.999, solution));
        Assert.Throws<BenchmarkException>(() => Agreement.RequireWithinBounds(-100.011, solution));
        Assert.Throws<BenchmarkException>(() => Agreement.RequireWithinBounds(double.NaN, solution));
    }

    [Fact]
    public void New_figures_replace_only_their_own_part_of_a_page() => Assert.Equal(
        "text\n<!-- a -->\nnew\n<!-- /a -->\n<!-- b -->\nold\n<!-- /b -->\n",
        MarkedPage.Replace("text\n<!-- a -->\nold\n<!-- /a -->\n<!-- b -->\nold\n<!-- /b -->\n", "a", "new"));

    [Fact]
    public void The_manual_has_a_place_for_every_suite()
    {
        string page = File.ReadAllText(Checkout.PathOf("docs/performance.md"));

        Assert.All(Suite.All, suite => Assert.Contains("new figures", MarkedPage.Replace(page, suite.Name, "new figures")));
    }
}
