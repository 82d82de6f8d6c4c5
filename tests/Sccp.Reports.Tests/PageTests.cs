using System.Globalization;

namespace Sccp.Reports.Tests;

public sealed class PageTests
{
    [Fact]
    public void An_infeasible_problem_gets_its_cause_and_no_charts()
    {
        string page = Plans.Page(Plans.Shortage("<bikes>").Solve());

        Assert.Contains("Infeasible.", page);
        Assert.Contains("<li>&lt;bikes&gt;</li>", page);
        Assert.Contains("runs out at t = 5", page);
        Assert.DoesNotContain("<script", page);
    }

    [Fact]
    public void A_failed_solve_gets_its_notes()
    {
        Result failed = Plans.Queue().Interpret(new() { Status = SolveStatus.Failed, Notes = ["Time ran out: 1 < 2."] });

        Assert.Contains("Time ran out: 1 &lt; 2.", Plans.Page(failed));
    }

    [Fact]
    public void The_page_is_the_same_in_every_locale()
    {
        Result result = Plans.Queue().Solved();
        var commas = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };

        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string plain = Plans.Page(result);
        CultureInfo.CurrentCulture = commas;
        Assert.Equal(plain, Plans.Page(result));
    }

    [Fact]
    public void A_name_with_half_a_character_is_still_written()
    {
        Result result = Plans.Queue(buffer: "cut \uD83D short").Solved();

        Assert.Contains(@"cut \uFFFD short", Plans.Page(result, title: "\uD83D"));
    }

    [Theory]
    [InlineData(12.250004, 5, "12.25")]
    [InlineData(-1213120.989, 5, "-1213121")]
    [InlineData(0.00012345678, 4, "0.0001235")]
    [InlineData(8.24e-6, 2, "8.2e-6")]
    [InlineData(5.33957556e13, 7, "5.339576e13")]
    [InlineData(-0.0, 5, "0")]
    public void Numbers_keep_their_whole_part_and_lose_trailing_zeros(double value, int digits, string text) =>
        Assert.Equal(text, Digits.Text(value, digits));
}
