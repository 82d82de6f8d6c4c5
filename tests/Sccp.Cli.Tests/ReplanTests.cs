namespace Sccp.Cli.Tests;

// The queue empties at the rate 2, so from a level of x the rest of the wait costs x² / 4.
public sealed class ReplanTests : Desk
{
    public ReplanTests()
    {
        File.WriteAllText("queue.yaml", Samples.Queue());
        Expect(0, "solve queue.yaml --gap 1e-7 --out plan.json");
    }

    [Theory]
    [InlineData("", 9)]
    [InlineData("--level queue=8", 16)]
    [InlineData("--levels counted.csv", 12.25)]
    [InlineData("--levels counted.csv --level queue=4", 4)]
    [InlineData("--set resources.server.capacity=2", 4.5)]
    public void The_rest_is_planned_from_the_levels_observed(string observed, double cost)
    {
        File.WriteAllText("counted.csv", "Name;Level\r\nqueue;7\r\n");
        AssertNear(cost, Expect(0, $"replan queue.yaml plan.json --from 2 {observed} --json").Json["objective"], 2e-4);
    }

    [Fact]
    public void The_new_plan_is_on_the_problems_own_clock() =>
        Assert.Matches(
            @"\n +2(\.0+)? +[56](\.\d+)? \| +2(\.0+)? \| +8", Expect(0, "replan queue.yaml plan.json --from 2 --level queue=8").Out);

    [Fact]
    public void A_new_plan_can_be_verified_drawn_and_planned_again()
    {
        Expect(0, "replan queue.yaml plan.json --from 2 --level queue=8 --out rest.json");
        Expect(0, "verify queue.yaml rest.json");
        Expect(0, "report queue.yaml rest.json --out rest.html");
        AssertNear(4, Expect(0, "replan queue.yaml rest.json --from 4 --json").Json["objective"], 2e-4);
        Expect(2, "replan queue.yaml rest.json --from 1");
    }

    [Theory]
    [InlineData("queue.yaml plan.json --from 20", "20")]
    [InlineData("queue.yaml plan.json --from 2 --level qeuue=3", "Did you mean 'queue'?")]
    [InlineData("queue.yaml plan.json --from 2 --level queue=many", "takes a number")]
    [InlineData("network-line.yaml plan.json --from 2", "plan.json")]
    public void A_mistake_gets_exit_2(string arguments, string message) => Assert.Contains(message, Expect(2, $"replan {arguments}").Error);

    [Fact]
    public void A_name_may_hold_an_equals_sign()
    {
        File.WriteAllText("queue.yaml", Samples.Queue("=1+1"));
        Expect(0, "solve queue.yaml --out plan.json");
        AssertNear(16, Expect(0, "replan queue.yaml plan.json --from 2 --level =1+1=8 --json").Json["objective"]);
    }
}
