namespace Sccp.Files.Tests;

/// <summary>
/// Solution files of format 2, with their problems. They must open in every later release, so they are never written again.
/// </summary>
public sealed class StoredPolynomialTests : Folder
{
    [Theory]
    [InlineData("wall", "wall", SolveStatus.Optimal)]
    [InlineData("heating", "heating", SolveStatus.Optimal)]
    [InlineData("heating", "heating-from-noon", SolveStatus.Optimal)]
    [InlineData("infeasible", "infeasible", SolveStatus.Infeasible)]
    [InlineData("unbounded", "unbounded", SolveStatus.Unbounded)]
    public void A_file_of_format_2_still_proves_its_claim(string problem, string solution, SolveStatus status)
    {
        SolutionFile file = SolutionFile.Read(Stored($"{solution}.json"));

        Assert.Equal(status, file.Solution.Status);
        Assert.Empty(file.Verify(ProblemFile.Read(Stored($"{problem}.yaml")).Formulation).Faults);
    }

    [Fact]
    public void It_is_refused_as_the_solution_of_another_problem()
    {
        SolutionFile wall = SolutionFile.Read(Stored("wall.json")), steps = SolutionFile.Read(Shipped("Stored/format-1/dual-impulse.json"));

        Assert.False(wall.Verify(ProblemFile.Read(Stored("infeasible.yaml")).Formulation).Accepted);
        Assert.False(wall.Verify(ProblemFile.Read(Shipped("cases/dual-impulse.yaml")).Formulation).Accepted);
        Assert.False(steps.Verify(ProblemFile.Read(Stored("wall.yaml")).Formulation).Accepted);
    }

    private static string Stored(string name) => Shipped($"Stored/format-2/{name}");
}
