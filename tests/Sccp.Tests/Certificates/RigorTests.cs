using Sccp.Certificates;

namespace Sccp.Tests.Certificates;

/// <summary>Rigorous bounds against optima that are known in exact rational arithmetic, with no tolerance at all.</summary>
public class RigorTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_solve_gives_a_rigorous_bound_that_the_exact_optimum_respects(int seed)
    {
        (Problem problem, Rational optimum) = Queues(seed);

        Solution solution = Solver.Solve(problem, new() { Gap = 1e-5, Threads = 1 });

        Assert.Equal((SolveStatus.Optimal, true), (solution.Status, solution.Rigorous));
        Assert.True(((Rational)solution.LowerBound.Value).IsAtMost(optimum));
        Assert.True(Solver.Verify(problem, solution) is { Accepted: true, Rigorous: true });
    }

    [Fact]
    public void Any_prices_give_a_true_bound_once_charged_though_many_do_not_before()
    {
        int falseBefore = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            (Problem problem, Rational optimum) = Queues(seed);
            DualTrajectory best = Solver.Solve(problem, new() { Gap = 1e-7, Threads = 1 }).Dual;
            var data = new ProblemReading(problem);
            var random = new Random(seed);
            for (double noise = 1e-16; noise < 1; noise *= 10)
            {
                Audit audit = DualAudit.Of(data, Shaken(best, noise, random));
                falseBefore += ((Rational)(-audit.Value)).IsAtMost(optimum) ? 0 : 1;
                Assert.True(double.IsFinite(audit.Charge) || audit.Worst > Audit.Tolerance, $"seed {seed}, noise {noise}");
                Assert.True(double.IsInfinity(audit.Charge) || ((Rational)(-audit.Value - audit.Charge)).IsAtMost(optimum));
            }
        }
        Assert.InRange(falseBefore, 24, int.MaxValue);
    }

    [Fact]
    public void A_bound_that_does_not_pay_its_charge_is_not_rigorous()
    {
        var shop = new Workshop(BigNumber.None, 0);
        Solution claim = shop.Trajectories with { Rigorous = true };

        Assert.False(Solver.Verify(shop.Problem, claim with { LowerBound = 180 }).Accepted);
        Assert.True(Solver.Verify(shop.Problem, claim with { LowerBound = 180 - 1e-7 }).Accepted);
    }

    [Fact]
    public void A_curved_problem_claims_no_rigor() => Assert.False(Solver.Solve(Solving.KnownProblems.Tracking(3)).Rigorous);

    /// <summary>
    /// Queues that one server drains. It is best to empty them one by one, the highest holding cost per unit of work first. With an odd
    /// seed the first queue has an annex at the same cost, and transfers both ways that have no limit.
    /// </summary>
    private static (Problem, Rational Optimum) Queues(int seed)
    {
        var random = new Random(seed);
        int n = 2 + seed % 4, annexes = seed % 2;
        double amount = Math.Pow(10, random.Next(-2, 4)), price = Math.Pow(10, random.Next(-2, 4));
        double[] stocks = Draw(amount), times = Draw(1 / amount), costs = Draw(price);
        Rational optimum = 0, clock = 0;
        foreach (int i in Enumerable.Range(0, n).OrderByDescending(i => (Rational)costs[i] / times[i]))
        {
            Rational work = (Rational)stocks[i] * times[i];
            optimum += (Rational)costs[i] * stocks[i] * (clock + work * 0.5);
            clock += work;
        }

        MatrixEntry[] transfers = annexes == 0 ? [] : [new(0, n, 1), new(n, n, -1), new(0, n + 1, -1), new(n, n + 1, 1)];
        var problem = new Problem(
            4 * n + 0.1,
            SparseMatrix.FromEntries(n + annexes, n + 2 * annexes, [.. SparseMatrix.Identity(n).Entries, .. transfers]),
            SparseMatrix.FromEntries(n + annexes, n + annexes, SparseMatrix.Identity(n + annexes).Entries),
            SparseMatrix.FromRows([[.. times, .. new double[2 * annexes]]]),
            alpha: Schedule.Constant([.. stocks, .. new double[annexes]]),
            b: Schedule.Constant(1),
            d: Schedule.Constant([.. costs, .. costs[..annexes]]),
            k1: [Cone.Zero(n + annexes)],
            sense: Sense.Minimize);
        return (problem, optimum);

        double[] Draw(double unit) => [.. Enumerable.Range(0, n).Select(_ => unit * (0.2 + 1.8 * random.NextDouble()))];
    }

    private static DualTrajectory Shaken(DualTrajectory prices, double noise, Random random)
    {
        return new(prices.Times, Rows(prices.P), Rows(prices.Q), prices.Impulses);

        Series Rows(Series rows)
        {
            double bias = noise * (2 * random.NextDouble() - 1);
            return new(Enumerable.Range(0, rows.Count).Select(k =>
                rows[k].ToArray().Select(entry => entry * (1 + bias * random.NextDouble())).ToArray()));
        }
    }
}
