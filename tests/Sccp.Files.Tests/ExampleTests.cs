namespace Sccp.Files.Tests;

public sealed class ExampleTests : Folder
{
    public static TheoryData<string> Examples => ShippedProblems("examples");

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_reads_without_warnings_and_its_saved_plan_verifies(string name)
    {
        ProblemFile file = ProblemFile.Read(Shipped(name));
        Result result = file.Formulation.Solve(new() { Threads = 1 });
        SolutionFile.Write(PathOf("plan.json"), result);

        Assert.Empty(file.Warnings);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Empty(SolutionFile.Read(PathOf("plan.json")).Verify(file.Formulation).Faults);
    }
}
