using OtherModel = Google.OrTools.ModelBuilder.Model;
using OtherSolver = Google.OrTools.ModelBuilder.Solver;

namespace Sccp.Files.Tests;

public sealed class ExportTests : Folder
{
    public static TheoryData<string> Problems =>
        [.. ShippedProblems("cases", "examples").Where<string>(name => ProblemFile.Read(Shipped(name)).Formulation.IsSeparated)];

    [Theory]
    [MemberData(nameof(Problems))]
    public void The_canonical_problem_reads_back_exactly(string name)
    {
        Problem problem = ProblemFile.Read(Shipped(name)).Problem;
        foreach (string path in new[] { PathOf("out.json"), PathOf("out.yaml") })
        {
            ProblemExport.Write(path, problem);
            AssertSame(problem, ProblemFile.Read(path).Problem);
        }
    }

    [Fact]
    public void No_limit_is_written_as_a_number_that_any_reader_takes()
    {
        ProblemExport.Write(
            PathOf("out.yaml"), new(1, h: SparseMatrix.FromRows([1], [1]), b: Schedule.Constant(double.PositiveInfinity, 1e-7)));

        Assert.Contains("b: [1.0e+20, 1.0e-07]", File.ReadAllLines(PathOf("out.yaml")));
    }

    [Theory]
    [InlineData("cases/line-matrices.yaml")]
    [InlineData("cases/periods.yaml")]
    [InlineData("cases/dual-impulse.yaml")]
    [InlineData("cases/redundant.yaml")]
    [InlineData("cases/network-assembly.yaml")]
    [InlineData("cases/network-battery.yaml")]
    [InlineData("cases/network-budget.yaml")]
    [InlineData("examples/bicycles/plant.yaml")]
    public void Another_solver_reads_the_MPS_and_finds_the_same_value(string name)
    {
        Problem problem = ProblemFile.Read(Shipped(name)).Problem;

        AssertNear(BestOnPartition(problem, 7), OptimumOfMps(problem, 7));
    }

    [Fact]
    public void MPS_keeps_free_and_fixed_and_unused_columns_an_absent_limit_and_the_constant()
    {
        // u1 goes down to −2 once its limit applies, from t = 1, and to −3 before; u2 is fixed at 0, and u3 is in nothing.
        var problem = new Problem(
            2, h: SparseMatrix.FromRows([-1, 0, 0], [-1, 0, 0]), b: new([0, 1], [[double.PositiveInfinity, 3], [2, 3]]),
            gamma: Schedule.Constant(-1, 1, 0), k3: [Cone.Free(1), Cone.Zero(1), Cone.Nonnegative(1)], constant: 10);

        AssertNear(15, OptimumOfMps(problem, 1));
        Assert.Equal("NAME SCCP FREE", File.ReadLines(PathOf("out.mps")).First());

        ProblemExport.WriteAsMinimization(PathOf("out.mps"), problem, 1);
        Assert.DoesNotContain("OBJSENSE", File.ReadAllText(PathOf("out.mps")), StringComparison.Ordinal);
        AssertNear(-15, OptimumOfSavedMps());
    }

    [Theory]
    [InlineData("cases/network-battery.yaml")]
    [InlineData("cases/speed-limit.yaml")]
    [InlineData("cases/lq-line.yaml")]
    [InlineData("cases/psd-eigenvalue.yaml")]
    [InlineData("cases/robust-soc.yaml")]
    [InlineData("cases/exp-log-stock.yaml")]
    [InlineData("cases/power-consumption.yaml")]
    public void The_CBF_read_by_its_specification_has_the_same_value(string name)
    {
        Problem problem = ProblemFile.Read(Shipped(name)).Problem;

        AssertNear(BestOnPartition(problem, 3), OptimumOfCbf(problem, 3));
    }

    [Fact]
    public void The_CBF_keeps_dual_cones_and_each_exponent()
    {
        // The least u1 with (−1, 2, u1) dual exponential, and the greatest u2 and u3 after (2, 3) in a power cone and in a dual one.
        var problem = new Problem(
            1, h: SparseMatrix.FromEntries(9, 3, [new(2, 0, -1), new(5, 1, -1), new(8, 2, -1)]),
            b: Schedule.Constant(-1, 2, 0, 2, 3, 0, 2, 3, 0), gamma: Schedule.Constant(-1, 1, 1),
            k2: [Cone.DualExponential, Cone.Power(0.3), Cone.DualPower(0.8)]);

        AssertNear(-Math.Exp(-3) + Math.Pow(2, 0.3) * Math.Pow(3, 0.7) + Math.Pow(2.5, 0.8) * Math.Pow(15, 0.2), OptimumOfCbf(problem, 1));
    }

    [Theory]
    [InlineData("out.mps", 4, "End the name in .cbf")]
    [InlineData("out.cbf", null, "Give the number of intervals")]
    [InlineData("out.json", 4, "Give no intervals")]
    [InlineData("out.lp", 4, "must end in")]
    [InlineData("out.cbf", SolverOptions.MaxIntervals, "more than 200,000,000 numbers")]
    public void An_export_that_cannot_be_made_is_refused_and_keeps_the_earlier_file(string name, int? intervals, string reason)
    {
        Problem problem = ProblemFile.Read(Shipped("cases/lq-line.yaml")).Problem;
        string path = Save(name, "earlier");

        Assert.Contains(reason, Refusal(() => ProblemExport.Write(path, problem, intervals)), StringComparison.Ordinal);
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(Root))));
    }

    private static void AssertNear(double expected, double actual) => Assert.Equal(expected, actual, 1e-6 * Math.Abs(expected));

    private static double BestOnPartition(Problem problem, int intervals) =>
        Solver.Solve(problem, new() { Intervals = intervals, Threads = 1 }).Objective.Value;

    private double OptimumOfMps(Problem problem, int intervals)
    {
        ProblemExport.Write(PathOf("out.mps"), problem, intervals);
        return OptimumOfSavedMps();
    }

    private double OptimumOfSavedMps()
    {
        var model = new OtherModel();
        Assert.True(model.ImportFromMpsString(File.ReadAllText(PathOf("out.mps"))));
        var solver = new OtherSolver("glop");
        Assert.Equal(Google.OrTools.ModelBuilder.SolveStatus.OPTIMAL, solver.Solve(model));
        return solver.ObjectiveValue;
    }

    private double OptimumOfCbf(Problem problem, int intervals)
    {
        ProblemExport.Write(PathOf("out.cbf"), problem, intervals);
        Result result = CbfModel.Read(PathOf("out.cbf")).Solve(new() { Gap = 1e-7, Threads = 1 });
        Assert.True(result.Status == SolveStatus.Optimal, $"{result.Status}: {string.Join(' ', result.Solution.Notes)}");
        return result.Objective.Value;
    }
}
