namespace Sccp.Cli.Tests;

public sealed class VerifyTests : Desk
{
    public VerifyTests()
    {
        File.WriteAllText("queue.yaml", Samples.Queue());
        Expect(0, "solve queue.yaml --out plan.json");
    }

    [Fact]
    public void A_saved_solution_is_accepted_with_its_bounds()
    {
        Assert.StartsWith("accepted", Expect(0, "verify queue.yaml plan.json").Out);
        var verdict = Expect(0, "verify queue.yaml plan.json --json").Json;
        Assert.True((bool)verdict["accepted"]);
        AssertNear(25, verdict["lower_bound"]);
        AssertNear(25, verdict["upper_bound"]);
    }

    [Fact]
    public void An_altered_rate_is_refused()
    {
        Edit("plan.json", plan => plan["primal"]["u"][0][0] = 2.5);
        Assert.StartsWith("refused", Expect(6, "verify queue.yaml plan.json").Out);
    }

    [Theory]
    [InlineData("lower_bound")]
    [InlineData("upper_bound")]
    [InlineData("objective")]
    public void An_altered_claim_is_refused(string key)
    {
        Edit("plan.json", plan => plan[key] = 24.9);
        Assert.NotEmpty(Expect(6, "verify queue.yaml plan.json --json").Json["faults"].AsArray());
    }

    [Fact]
    public void Optimal_is_held_to_the_gap_on_record()
    {
        Edit("plan.json", plan => plan["lower_bound"] = 24.9);
        Assert.Contains("the gap asked for", Expect(6, "verify queue.yaml plan.json").Out);
        Edit("plan.json", plan => plan["requested_gap"] = 0.01);
        Assert.Contains("rigorous", Expect(0, "verify queue.yaml plan.json").Out);
    }

    [Theory]
    [InlineData("infeasible.yaml", 3, "dual_ray")]
    [InlineData("unbounded.yaml", 4, "primal_ray")]
    public void The_proof_that_there_is_no_optimum_is_saved_and_checked(string problem, int exit, string ray)
    {
        Expect(exit, $"solve {problem} --out proof.json");
        Assert.StartsWith("accepted", Expect(0, $"verify {problem} proof.json").Out);
        Edit("proof.json", proof => proof[ray] = null);
        Assert.Contains("no proof", Expect(6, $"verify {problem} proof.json").Out);
    }

    [Fact]
    public void The_solution_of_another_problem_is_refused() => Expect(6, "verify network-line.yaml plan.json");

    [Fact]
    public void A_newer_format_is_bad_input()
    {
        Edit("plan.json", plan => plan["format"] = 3);
        Assert.Contains("format", Expect(2, "verify queue.yaml plan.json").Error);
    }

    [Fact]
    public void A_solution_is_drawn_only_for_the_problem_that_it_solves()
    {
        Expect(6, "report queue.yaml plan.json --out plan.html --set resources.server.capacity=0.5");
        Assert.False(File.Exists("plan.html"));
        Expect(0, "report queue.yaml plan.json --out plan.html");
        Assert.Contains("<title>queue.yaml", File.ReadAllText("plan.html"));
    }
}
