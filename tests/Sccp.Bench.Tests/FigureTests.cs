using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Bench.Suites;

namespace Sccp.Bench.Tests;

public sealed class FigureTests
{
    [Fact]
    public void A_mean_that_includes_a_stopped_run_is_only_a_lower_bound()
    {
        Figure finished = Figure.Ratio(4, 2), stopped = new Figure(16, IsLowerBound: true).Over(2);

        Assert.Equal("2.00×", Figure.GeometricMean([finished, finished]).ToString());
        Assert.Equal("> 4.00×", Figure.GeometricMean([finished, stopped]).ToString());
    }

    [Fact]
    public void A_peer_wins_only_if_it_finished_sooner()
    {
        var standings = new Standings();
        standings.Add("won", new Figure(128), ourSeconds: 1);
        Assert.Contains("No peer was faster", standings.ToString());

        standings.Add("lost", new Figure(1), ourSeconds: 2);
        standings.Add("open", new Figure(1, IsLowerBound: true), ourSeconds: 8);
        Assert.Equal(
            "Geometric mean of 3: **> 2.00×**. A peer was faster on lost. The peer was stopped too soon to tell on open.",
            standings.ToString());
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
