namespace Sccp.Reports.Tests;

public sealed class PanelTests
{
    [Fact]
    public void Curves_that_would_hide_behind_a_larger_one_come_after_those_that_would_not()
    {
        double[] first = [10, 10.1, 10.2, 0, 5, 0, 0, 0, 0], second = [10, 10.1, 10.2, 20, 5, 0, 0, 0, 0];
        Result plan = Plans.Of([0, 1, 2], [first, second], [[0], [0], [0]]);

        Panel rates = Panel.Of(plan).Single(panel => panel.Id == "rates");

        Assert.Equal(["u3", "u4", "u5", "u2", "u1", "u6", "u7", "u8", "u9"], rates.Curves.Select(curve => curve.Name));
    }

    [Fact]
    public void A_brief_bottleneck_leads_the_heat_map_before_busier_resources()
    {
        var network = new Network(horizon: 10);
        for (int k = 0; k <= 25; k++)
        {
            // The last queue keeps its server busy until t = 1. The others never form, at a load of 90%.
            network.Buffers.Add(new($"queue {k}") { Initial = k == 25 ? 1 : 0, Inflow = k == 25 ? 0 : 0.9, HoldingCost = 1 });
            network.Resources.Add(new($"server {k}"));
            network.Activities.Add(new($"serve {k}") { From = $"queue {k}", Uses = ($"server {k}", 1) });
        }

        Panel heat = Panel.Of(network.Formulate().Solved()).Single(panel => panel.IsHeatMap);

        Assert.Equal(("server 25", 26), (heat.Curves[0].Name, heat.Curves.Count));
    }
}
