using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Solving;

/// <summary>The example that docs/method.md works by hand.</summary>
public class WorkedExampleTests
{
    private static readonly Problem Queue =
        new(8, Rows([1]), Rows([1]), Rows([1]), alpha: Fixed(6), b: Fixed(2), d: Fixed(1), k1: [Cone.Zero(1)], sense: Sense.Minimize);

    [Fact]
    public void Two_intervals_give_the_plan_and_the_prices_of_the_manual()
    {
        Solution solution = Expect.Verified(Queue, Solver.Solve(Queue, new() { Intervals = 2 }));

        Assert.Equal(8, solution.LowerBound.Value, 1e-6);
        Assert.Equal(12, solution.UpperBound.Value, 1e-6);
        Assert.Equal(1.5, solution.Primal.ControlsAt(0)[0], 1e-6);
        Assert.Equal(2, solution.Dual.CapacityPricesAt(0)[0], 1e-6);
        Assert.Equal(0, solution.Dual.CapacityPricesAt(2)[0], 1e-6);
    }

    [Fact]
    public void Refining_finds_the_switch() => Expect.Holds(Expect.Optimal(Queue), 9);
}
