using Sccp.Certificates;
using Sccp.Methods.Repair;
using static Sccp.Tests.Certificates.Workshop;

namespace Sccp.Tests.Certificates;

/// <summary>What is done to a solver's trajectories before the verifier sees them, and the optimum of zero that needs it.</summary>
public class RepairTests
{
    [Theory]
    [InlineData(BigNumber.DearStock)]
    [InlineData(BigNumber.Penalty)]
    public void Dust_under_a_penalty_is_cleared_and_the_rates_make_up_for_it(BigNumber kind)
    {
        var shop = new Workshop(kind, 1e15);
        shop.U[0][Short] = 1e-8;
        shop.U[0][Make] += 3e-8;
        shop.U[1][Buy] -= 2e-7;
        shop.X[1][Parts] = 1e-9;
        var data = new ProblemReading(shop.Problem);

        Audit mended = PrimalAudit.Of(data, PlanRepair.Of(data, shop.Trajectories.Primal));

        Assert.False(PrimalAudit.Of(data, shop.Trajectories.Primal).IsWithin(Audit.Tolerance));
        Assert.True(mended.IsWithin(1e-10));
        Assert.Equal(-180, mended.Value, 1e-5);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(1e9)]
    public void An_optimum_of_zero_is_met_whatever_the_cost_that_is_avoided_and_has_no_gap(double cost)
    {
        var network = new Network(10)
        {
            Buffers = { new("orders") { Inflow = 5, HoldingCost = cost } },
            Activities = { new("serve") { From = "orders", MaxRate = 8 } },
        };

        Result result = network.Solve();

        Assert.Equal((SolveStatus.Optimal, 0), (result.Status, result.Solution.Gap));
        Assert.InRange(result.Objective.Value, 0, 1e-6 * Math.Min(cost, 1));
        Assert.Empty(result.Formulation.Verify(result.Solution).Faults);
    }
}
