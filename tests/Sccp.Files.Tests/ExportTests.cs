namespace Sccp.Files.Tests;

public sealed class ExportTests : Folder
{
    public static TheoryData<string> Problems => ShippedProblems("cases", "examples");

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
}
