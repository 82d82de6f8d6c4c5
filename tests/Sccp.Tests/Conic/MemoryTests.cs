using Sccp.Conic;
using Sccp.Tests.Solving;

namespace Sccp.Tests.Conic;

public class MemoryTests
{
    /// <summary>The program's vectors take 1.5 MB, and its factor far more.</summary>
    [Theory]
    [InlineData(1 << 20, false)]
    [InlineData(3 << 20, false)]
    [InlineData(100 << 20, true)]
    public void A_program_is_refused_before_its_vectors_or_its_factor_pass_the_limit(long limit, bool fits)
    {
        const int Rows = 2000, Columns = 4000;
        var random = new Random(1);
        var a = SparseMatrix.FromEntries(
            Rows, Columns, Enumerable.Range(0, 5 * Columns).Select(k => new MatrixEntry(random.Next(Rows), k / 5, 1)));
        var program = ConicProgram.Of(a, [Cone.Nonnegative(Columns)], new double[Rows], new double[Columns]);
        using var context = new SolveContext(1, default) { MemoryLimit = limit };

        Exception refusal = Record.Exception(() => ConicMethod.For(program, context).Dispose());

        Assert.Equal(fits ? null : typeof(InsufficientMemoryException), refusal?.GetType());
    }

    [Fact]
    public void A_program_with_more_lines_than_an_array_holds_is_refused_whatever_the_limit()
    {
        using var context = new SolveContext(1, default) { MemoryLimit = long.MaxValue };

        Assert.Throws<InsufficientMemoryException>(() => context.Reserve(1 << 30, 1 << 30));
    }

    /// <summary>The log stands in for an allocation that fails as each program is set up.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_solve_that_runs_out_of_memory_at_any_program_returns_what_it_has_proved(int threads)
    {
        Problem problem = KnownProblems.Tracking(9);
        List<SolveStatus> statuses = [];
        for (int allowed = 0; !statuses.Contains(SolveStatus.Optimal); allowed++)
        {
            int programs = 0;
            Solution solution = Solver.Solve(problem, new()
            {
                Method = SolveMethod.Adaptive,
                Threads = threads,
                Log = line =>
                {
                    if (line.Contains("program:", StringComparison.Ordinal) && ++programs > allowed)
                        throw new InsufficientMemoryException();
                },
            });
            statuses.Add(solution.Status);
            if (solution.Status != SolveStatus.Optimal)
                Assert.Contains(solution.Notes, note => note.Contains("memory", StringComparison.Ordinal));
            if (solution.Status != SolveStatus.Failed)
                Expect.Verified(problem, solution);
        }
        Assert.Equal([SolveStatus.Failed, SolveStatus.Feasible, SolveStatus.Optimal], statuses.Distinct());
    }
}
