namespace Sccp.Tests.Planning;

public sealed class OppositeFlowTests
{
    [Theory]
    [InlineData(false, "give them a shared resource")]
    [InlineData(true, "They share 'inverter'")]
    public void Opposite_flows_that_pay_get_a_note(bool share, string remedy)
    {
        Amounts uses = share ? ("inverter", 1) : [];
        Result result = new Network(6)
        {
            Buffers = { new("battery") { Capacity = 1 } },
            Resources = { new("inverter") },
            Activities =
            {
                new("charge") { To = ("battery", 0.8), MaxRate = 1, Uses = uses, Cost = new Steps([0, 4], [-50, 80]) },
                new("discharge") { From = "battery", MaxRate = 1, Uses = uses, Cost = new Steps([0, 4], [50, -80]) },
            },
        }.Solve();

        string note = Assert.Single(result.Solution.Notes);
        Assert.StartsWith("'charge' and 'discharge' undo each other, yet run at once from 0 to 4,", note);
        Assert.Contains(remedy, note);
    }

    [Fact]
    public void Making_and_selling_at_once_gets_no_note() => Assert.Empty(new Network(6)
    {
        Buffers = { new("goods") },
        Activities = { new("make") { To = "goods", MaxRate = 1, Cost = 1 }, new("sell") { From = "goods", Cost = -2 } },
    }.Solve().Solution.Notes);
}
