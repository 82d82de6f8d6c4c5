using Sccp.Conic;
using Sccp.Preparation;
using Sccp.Problems;
using Sccp.Solving;
using Sccp.Tests.Solving;
using Sccp.Transcription.Dynamics;

namespace Sccp.Tests.Dynamics;

public class TranscriptionTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(4, false)]
    [InlineData(6, false)]
    [InlineData(12, false)]
    [InlineData(0, true)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    public void A_separated_problem_has_the_same_optimum_in_polynomials(int seed, bool isLinear)
    {
        Problem problem = new DrawnProblem(seed, isLinear ? DrawnProblem.Linear : DrawnProblem.AllKinds).Problem;
        Formulation formulation = Formulation.Of(problem);
        Solution steps = formulation.Solve(new() { Gap = 1e-5, Threads = 1 }).Solution;
        Solution curves = formulation.Solve(new() { Gap = 1e-3, Degree = 1 + seed % 3, Threads = 1 }).Solution;

        double slack = 1e-7 * Math.Abs(steps.Objective.Value);
        Assert.Equal(SolveStatus.Optimal, curves.Status);
        Assert.True(curves.LowerBound <= steps.UpperBound + slack && steps.LowerBound <= curves.UpperBound + slack, $"{curves}; {steps}");
        Assert.Empty(formulation.Verify(curves).Faults);
    }

    [Fact]
    public void The_program_grows_linearly_with_the_intervals_and_with_a_sparse_system()
    {
        double entries = Entries(tanks: 100, intervals: 8);

        Assert.InRange(Entries(tanks: 100, intervals: 80) / entries, 1, 12);
        Assert.InRange(Entries(tanks: 1000, intervals: 8) / entries, 8, 12);
    }

    [Fact]
    public void A_lump_comes_between_the_two_readings_of_its_time()
    {
        // y' = z − y from 0 gains 2 at t = 1. It must be ½ just before, and each unit just after earns 3.
        Unknown y = Unknown.State(0), z = Unknown.Control(0);
        DynamicProblem problem = new()
        {
            Horizon = 2,
            Discount = 0.5,
            States = [new("y", 0, new([new(z, 1), new(y, -1)], 0))],
            Controls = ["z"],
            Lumps = [new(1, 0, 2)],
            Conditions = [new("half", Cone.Zero(1), new PointForm([new(y, 1, 1, ImpulseSide.Before)], -0.5))],
            RunningSquares = [new([new(z, 1)], 0)],
            PointCost = new([new(y, -3, 1), new(y, 1, 2)]),
        };
        Solution solution = DynamicSolver.Solve(problem, new() { Gap = 1e-9, Threads = 1 });

        // The least ∫ e^(−t/2) z² that moves y by d over a unit of time is d² over the Gramian.
        double first = (Math.Exp(0.5) - Math.Exp(-2)) / 2.5, second = Math.Exp(0.5) * first;
        Assert.Equal(0.25 / first - 7.5 + 2.5 / Math.E - second / 4, solution.Objective.Value, 1e-8);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Empty(DynamicSolver.Verify(problem, solution).Faults);
    }

    [Fact]
    public void A_smooth_coefficient_may_multiply_a_state()
    {
        // y' = 2t y gives y = exp(t²).
        DynamicProblem problem = new()
        {
            Horizon = 3,
            States = [new("y", 1, new([new(Unknown.State(0), new([0, 3], [[0, 6]]))], 0))],
            PointCost = new([new(Unknown.State(0), 1, 3)]),
        };
        Solution solution = DynamicSolver.Solve(problem, new() { Gap = 1e-9, Threads = 1 });

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(1, solution.LowerBound.Value / Math.Exp(9), 1e-10);
        Assert.Equal(1, solution.UpperBound.Value / Math.Exp(9), 1e-12);
    }

    /// <summary>The entries of the program for a cascade of tanks, each of which drains into the next and has a pump.</summary>
    private static double Entries(int tanks, int intervals)
    {
        IEnumerable<int> all = Enumerable.Range(0, tanks);
        DynamicProblem problem = new()
        {
            Horizon = 1,
            States =
            [
                .. all.Select(i => new StateEquation(
                    "y", 1, new([new(Unknown.Control(i), 1), new(Unknown.State(Math.Max(0, i - 1)), 0.5), new(Unknown.State(i), -1)], 0))),
            ],
            Controls = [.. all.Select(_ => "z")],
            Constraints = [.. all.Select(i => new PathConstraint("y", Cone.Nonnegative(1), new PathForm([new(Unknown.State(i), 1)], 0)))],
        };
        var local = LocalProblem.OfPlans(problem, NaturalSizes.Guess(problem));
        double[] mesh = [.. Enumerable.Range(0, intervals + 1).Select(k => (double)k / intervals)];
        ConicProgram program = new ProgramWriter(local, new Transcriber(local).Stages(mesh, new(1, 1), default)).Program;
        return program.Blocks.Sum(block => block.Pattern.Matrix.Count);
    }
}
