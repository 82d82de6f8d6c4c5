namespace Sccp.Files.Tests;

/// <summary>Solution files as each format wrote them. They must open in every later release, so they are never written again.</summary>
public sealed class StoredFileTests : Folder
{
    [Theory]
    [InlineData("dual-impulse", 1)]
    [InlineData("network-assembly", 191.2622347)]
    public void A_plan_of_format_1_still_proves_its_bounds(string name, double optimum)
    {
        Verification found = Stored(name).Verify(ProblemFile.Read(Shipped($"cases/{name}.yaml")).Formulation);

        Assert.Empty(found.Faults);
        Assert.InRange(optimum, found.LowerBound.Value - 1e-6, found.UpperBound.Value + 1e-6);
    }

    [Theory]
    [InlineData("cleared-dust", true)]
    [InlineData("deep-minimum", true)]
    [InlineData("closed-window", false)]
    public void A_plan_of_the_first_release_opens_and_is_refused_only_if_false(string name, bool isTrue)
    {
        Formulation formulation = ProblemFile.Read(Shipped($"Stored/format-1/{name}.yaml")).Formulation;

        Result result = Stored(name).Interpret(formulation);

        Assert.Equal(isTrue, Stored(name).Verify(formulation).Accepted);
        Assert.Equal(20, result.Levels["parts"].At(0), 1e-3);
    }

    [Fact]
    public void An_ending_of_format_1_keeps_its_evidence()
    {
        (Solution infeasible, Solution unbounded) = (Stored("infeasible").Solution, Stored("unbounded").Solution);

        Assert.Equal((SolveStatus.Infeasible, 5.0), (infeasible.Status, infeasible.InfeasibleFrom));
        Assert.Equal([new(ConstraintGroup.K1, 0), new(ConstraintGroup.K2, 0)], infeasible.Conflict.ToArray());
        Assert.Equal(SolveStatus.Unbounded, unbounded.Status);
        Assert.Equal([new(ConstraintGroup.K3, 0), new(ConstraintGroup.K3, 1)], unbounded.Runaway.ToArray());
    }

    private static SolutionFile Stored(string name) => SolutionFile.Read(Shipped($"Stored/format-1/{name}.json"));
}
