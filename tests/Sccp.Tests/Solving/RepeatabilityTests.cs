namespace Sccp.Tests.Solving;

public class RepeatabilityTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Solves_give_the_same_bits_alone_again_and_all_at_once(int threads)
    {
        Problem[] problems = [.. Enumerable.Range(0, 8).Select(seed => new DrawnProblem(seed, DrawnProblem.AllKinds, size: 8).Problem)];
        double[] Bits(Problem problem)
        {
            Solution solution = Solver.Solve(problem, new() { Threads = threads });
            return [solution.LowerBound.Value, solution.UpperBound.Value, .. solution.Primal.U.Data, .. solution.Dual.P.Data];
        }

        double[][] alone = [.. problems.Select(Bits)];
        double[][] together = [.. problems.AsParallel().AsOrdered().WithDegreeOfParallelism(problems.Length).Select(Bits)];

        Assert.Equal(alone, together);
    }

    [Theory]
    [MemberData(nameof(PropertyTests.Seeds), 20, MemberType = typeof(PropertyTests))]
    public void A_warm_start_from_another_problem_changes_no_answer(int seed)
    {
        Problem problem = new DrawnProblem(seed, DrawnProblem.AllKinds).Problem;
        Solution cold = Expect.Optimal(problem, 1e-4), unrelated = Expect.Optimal(KnownProblems.Line);
        Solution inOtherUnits = Expect.Optimal(Restatements.InUnits(problem, 1.3, 2, 0.5), 1e-4);
        Solution onAnEvenMesh = Solver.Solve(problem, new() { Method = SolveMethod.Paper, Intervals = 16 });

        foreach (Solution start in new[] { cold, inOtherUnits, onAnEvenMesh, unrelated })
        {
            Solution warm = Expect.Verified(problem, Solver.Solve(problem, new() { WarmStart = start, Threads = 1 }));
            Assert.Equal(SolveStatus.Optimal, warm.Status);
            Expect.Overlap(warm, cold);
        }
    }
}
