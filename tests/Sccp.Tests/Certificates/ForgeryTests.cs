using static Sccp.Tests.Certificates.Workshop;
using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Certificates;

/// <summary>Each row is broken on each side, beside each kind of big number, and the verifier must see it.</summary>
public class ForgeryTests
{
    /// <summary>Some 20 times what the tolerance allows in the workshop's largest rows.</summary>
    private const double Slip = 2e-3;

    private static readonly double[] Sizes = [1e6, 1e9, 1e12, 1e15, 1e19];

    public static TheoryData<BigNumber> Kinds => [.. Enum.GetValues<BigNumber>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_true_optimum_is_accepted(BigNumber kind) => Assert.All(Sizes, size =>
    {
        Verification found = new Workshop(kind, size).Verify();

        Assert.Empty(found.Faults);
        Assert.Equal((180, 180), (found.LowerBound, found.UpperBound));
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_row_of_a_plan_is_held_in_every_period(BigNumber kind)
    {
        foreach (int half in (int[])[0, 1])
        {
            foreach (double slip in (double[])[Slip, -Slip])
            {
                Refused(kind, "K1[1]", shop => shop.Alpha[half][Parts] += slip);
                Refused(kind, "K1[1]", shop => shop.U[half][Buy] += slip);

                // A level of over 1e12 cannot show so small a slip.
                Refused(kind, "K1[0]", shop => shop.X[half + 1][Ore] += slip, most: kind == BigNumber.EndlessSource ? 1e9 : 1e19);
                Refused(kind, "K1[2]", shop => shop.X[half + 1][Bulk] *= 1 + slip);
            }
            Refused(kind, "K1[3]", shop => shop.Alpha[half][Room] = -Slip);
            Refused(kind, "K2[0]", shop => shop.B[half][Mill] -= Slip);
            Refused(kind, "K2[1]", shop => shop.B[half][Market] = 4 - Slip);
            Refused(kind, "K3[2]", shop => Shift(shop.U[half], from: Short, to: Buy));
            Refused(kind, "K4[1]", shop => shop.X[half + 1][Parts] = shop.Alpha[1][Parts] = -Slip);
        }
        Refused(kind, "K2[2]", shop => Shift(shop.U[0], from: Buy, to: Night));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_row_of_prices_is_held_in_every_period(BigNumber kind)
    {
        foreach (int half in (int[])[0, 1])
        {
            Refused(kind, "K3*[0]", shop => shop.Q[half][Mill] -= Slip);
            Refused(kind, "K3*[1]", shop => shop.Costs[half][Buy] -= Slip);
            Refused(kind, "K3*[2]", shop => shop.Costs[half][Short] = 3 - Slip);
            Refused(kind, "K3*[4]", shop => shop.Costs[half][Pipe] = -Slip);
            Refused(kind, "K4*[0]", shop => shop.Holding[half][Ore] = -Slip);
            Refused(kind, "K4*[2]", shop => shop.Holding[half][Bulk] = -Slip);
        }
        Refused(kind, "K3*[3]", shop => shop.Q[0][Window] -= Slip);
        Refused(kind, "K2*[2]", shop => shop.Q[1][Window] = -Slip);
        Refused(kind, "K1*[3]", shop => shop.Mass[Room] = -Slip);
        Refused(kind, "K4*[0]", shop => shop.Mass[Ore] = -Slip);
    }

    [Fact]
    public void A_tolerated_residual_in_prices_buys_nothing_from_a_big_number()
    {
        Worthless(BigNumber.LimitInOtherPeriod, shop => shop.Q[1][Window] = -1e-9);
        Worthless(BigNumber.IdleStorage, shop => shop.Mass[Room] = -1e-9);
        Worthless(BigNumber.EndlessSource, shop => shop.Mass[Ore] = -1e-9);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e15)]
    [InlineData(Problem.NoLimit)]
    public void Prices_may_not_overlook_a_thin_margin_on_a_huge_trade(double limit)
    {
        Problem Trade(double sale) => new(10, Rows([-1, 1]), h: Rows([1, 0]), alpha: Fixed(20), b: Fixed(limit), gamma: Fixed(-1, sale));
        var prices = new DualTrajectory([0, 10], new(1, 1), new(2, 1), [new(10, ImpulseSide.After, [1])]);
        var claim = new Solution { Status = SolveStatus.Feasible, UpperBound = 20, Dual = prices };

        Assert.True(Solver.Verify(Trade(1), claim).Accepted);
        Assert.False(Solver.Verify(Trade(1 + 1e-7), claim).Accepted);
    }

    [Fact]
    public void Nor_may_they_overlook_one_in_a_cone()
    {
        // A speed, up to 1e15, costs 1 and allows as much travel.
        static Problem Travel(double gain) =>
            new(1, h: Rows([1, 0]), b: Fixed(1e15), gamma: Fixed(-1, gain), k3: [Cone.SecondOrder(2)]);
        var claim = new Solution { Status = SolveStatus.Feasible, UpperBound = 0, Dual = new([0, 1], new(1, 0), new(2, 1), []) };

        Assert.True(Solver.Verify(Travel(1), claim).Accepted);
        Assert.False(Solver.Verify(Travel(1 + 1e-7), claim).Accepted);
    }

    [Fact]
    public void A_tolerated_residual_in_a_plan_buys_nothing_from_a_penalty()
    {
        Worthless(BigNumber.Penalty, shop => shop.U[0][Short] = -1e-10);
        Worthless(BigNumber.DearStock, shop => shop.X[1][Parts] = -1e-10);

        // The rates leave stock that the levels do not show; and they overstep the limits by what would have to be bought at the penalty.
        Worthless(BigNumber.DearStock, shop => shop.U[0][Buy] += 1e-7);
        Worthless(BigNumber.Penalty, shop => shop.B[0][Market] = 4 - 1e-6);
    }

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e15)]
    [InlineData(1e19)]
    public void A_round_trip_through_a_buffer_hides_no_unmet_demand(double rate)
    {
        var problem = new Problem(
            10, Rows([-1, 1, -1]), Rows([1]), a: Fixed(-10), gamma: Fixed(1, 0, 0), k1: [Cone.Zero(1)], sense: Sense.Minimize);
        var plan = new PrimalTrajectory([0, 10], new([[0, rate, rate]]), new([[0], [0]]));

        Assert.False(Solver.Verify(problem, new() { Status = SolveStatus.Feasible, Primal = plan }).Accepted);
    }

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e15)]
    public void Huge_prices_that_cancel_hide_no_cheaper_way(double price)
    {
        // All 100 must be moved, at 1 by one way or 1.5 by the other. A price on both buffers costs nothing, and these claim 150.
        var problem = new Problem(
            10, Rows([1, 1], [-1, -1]), Rows([1, 0], [0, 1]), alpha: Fixed(100, 0), a: Fixed(0, -10), gamma: Fixed(1, 1.5),
            k1: [Cone.Zero(2)], sense: Sense.Minimize);
        var prices = new DualTrajectory([0, 10], new(1, 2), new(2, 0), [new(10, ImpulseSide.After, [price, price + 1.5])]);

        Assert.False(Solver.Verify(problem, new() { Status = SolveStatus.Feasible, LowerBound = 150, Dual = prices }).Accepted);
    }

    [Theory]
    [InlineData(ConeKind.RotatedSecondOrder, new[] { 1e12, 0.5, 1e6 }, 1)]
    [InlineData(ConeKind.Semidefinite, new[] { 1e12, 1.414213562e6, 1 }, 2)]
    [InlineData(ConeKind.Exponential, new[] { -1e12, 1, 0 }, 2)]
    [InlineData(ConeKind.DualExponential, new[] { -1, 1e12, 0 }, 2)]
    [InlineData(ConeKind.Power, new[] { 1e12, 1, 1e6 }, 1)]
    [InlineData(ConeKind.DualPower, new[] { 1e12, 1, 2e6 }, 1)]
    public void A_huge_entry_of_a_cone_lends_the_others_no_tolerance(ConeKind kind, double[] onBoundary, int small)
    {
        Cone cone = kind switch
        {
            ConeKind.RotatedSecondOrder => Cone.RotatedSecondOrder(3),
            ConeKind.Semidefinite => Cone.Semidefinite(2),
            ConeKind.Exponential => Cone.Exponential,
            ConeKind.DualExponential => Cone.DualExponential,
            ConeKind.Power => Cone.Power(0.5),
            _ => Cone.DualPower(0.5),
        };
        double[] outside = [.. onBoundary];
        outside[small] -= Slip;

        Assert.Equal((true, false), (AsRates(onBoundary), AsRates(outside)));
        Assert.Equal((true, false), (AsReducedCosts(onBoundary), AsReducedCosts(outside)));

        bool AsRates(double[] v) => Solver.Verify(
            new(1, SparseMatrix.Zero(0, 3), k3: [cone]),
            new() { Status = SolveStatus.Feasible, Primal = new([0, 1], new([v]), new(2, 0)) }).Accepted;

        bool AsReducedCosts(double[] v) => Solver.Verify(
            new(1, SparseMatrix.Zero(0, 3), gamma: Fixed(v), k3: [cone.Dual()], sense: Sense.Minimize),
            new() { Status = SolveStatus.Feasible, Dual = new([0, 1], new(1, 0), new(2, 0), []) }).Accepted;
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Optimal_is_held_to_the_gap_that_was_asked(BigNumber kind)
    {
        var shop = new Workshop(kind, 1e15);
        shop.Q[0][Mill] += 0.01;
        Solution claim = shop.Trajectories with { Status = SolveStatus.Optimal, Objective = 180, UpperBound = 180, LowerBound = 179.7 };
        bool Accepts(Solution solution) => Solver.Verify(shop.Problem, solution).Accepted;

        Assert.True(Accepts(claim with { RequestedGap = 2e-3 }));
        Assert.True(Accepts(claim with { RequestedAbsoluteGap = 0.31 }));
        Assert.False(Accepts(claim with { RequestedGap = 1e-3 }));
        Assert.False(Accepts(claim with { RequestedAbsoluteGap = 0.29 }));
        Assert.False(Accepts(claim with { RequestedGap = 2e-3, LowerBound = 179 }));
        Assert.False(Accepts(claim with { RequestedGap = 1e-3, LowerBound = null }));
    }

    [Fact]
    public void A_weak_bound_lends_the_objective_no_tolerance()
    {
        var shop = new Workshop(BigNumber.IdleLimit, 1e19);
        shop.Q[0][Market] = 1;

        Assert.True(Solver.Verify(shop.Problem, shop.Trajectories with { Objective = 180 }).Accepted);
        Assert.False(Solver.Verify(shop.Problem, shop.Trajectories with { Objective = 179 }).Accepted);
    }

    [Fact]
    public void An_infinite_limit_is_no_limit()
    {
        var shop = new Workshop(BigNumber.IdleStorage, double.PositiveInfinity);

        Assert.Empty(shop.Verify().Faults);
    }

    private static void Shift(double[] rates, int from, int to)
    {
        rates[from] -= Slip;
        rates[to] += Slip;
    }

    private static void Refused(BigNumber kind, string row, Action<Workshop> forge, double most = 1e19)
    {
        foreach (double size in Sizes.Where(size => size <= most))
        {
            var shop = new Workshop(kind, size);
            forge(shop);
            Assert.True(shop.Verify().Faults.Any(fault => fault.StartsWith(row, StringComparison.Ordinal)), $"{row} beside {size}");
        }
    }

    /// <summary>The forgery is within every row's tolerance, and is refused for what it is worth.</summary>
    private static void Worthless(BigNumber kind, Action<Workshop> forge)
    {
        foreach (double size in Sizes[1..])
        {
            var shop = new Workshop(kind, size);
            forge(shop);
            Verification found = shop.Verify();

            Assert.InRange(found.WorstViolation, 0, 1e-6);
            Assert.True(found.Faults.Any(fault => fault.Contains("may be worth", StringComparison.Ordinal)), $"{kind} of {size}");
        }
    }
}
