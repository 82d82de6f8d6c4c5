using System.Text.Json.Nodes;

namespace Sccp.Cli.Tests;

public sealed class SolveTests : Desk
{
    public SolveTests() => File.WriteAllText("queue.yaml", Samples.Queue());

    [Theory]
    [InlineData("queue.yaml", 0, "optimal")]
    [InlineData("infeasible.yaml", 3, "infeasible")]
    [InlineData("unbounded.yaml", 4, "unbounded")]
    [InlineData("tracking-T9.yaml --intervals 2", 0, "feasible")]
    public void Each_status_has_its_exit_code(string arguments, int exit, string status)
    {
        Assert.Equal(status, (string)Expect(exit, $"solve {arguments} --json").Json["status"]);
        Assert.StartsWith($"{status}: ", Expect(exit, $"solve {arguments}").Out);
    }

    [Fact]
    public void A_time_limit_ends_a_solve_that_would_take_hours()
    {
        File.WriteAllText("line.yaml", Samples.Line(40));

        // How far the solve has come by then is the machine's affair.
        Ran ran = Run("solve line.yaml --method paper --gap 1e-11 --time-limit 0.05 --json");

        Assert.Contains("time limit", ran.Json["notes"].ToJsonString());
        Assert.Equal((string)ran.Json["status"] == "feasible" ? 5 : 1, ran.Exit);
    }

    [Fact]
    public void Json_is_the_saved_solution_less_its_trajectories()
    {
        JsonNode summary = Expect(0, "solve queue.yaml --json --out plan.json").Json;
        JsonObject saved = ReadJson("plan.json").AsObject();
        AssertNear(25, summary["objective"]);
        Assert.All(["primal", "dual", "plan"], key => Assert.True(saved.Remove(key)));
        Assert.True(JsonNode.DeepEquals(saved, summary));
    }

    [Fact]
    public void Progress_goes_to_standard_error_unless_quiet()
    {
        Assert.Matches(@"lower [\d.]+ +upper [\d.]+ +gap \S+ +\d+ interval", Expect(0, "solve queue.yaml").Error);
        Assert.Empty(Expect(0, "solve queue.yaml --quiet").Error);
    }

    [Fact]
    public void The_papers_method_gives_the_figures_of_its_table()
    {
        JsonNode summary = Expect(0, "solve tracking-T9.yaml --method paper --intervals 4 --json").Json;
        AssertNear(57763.81836, summary["lower_bound"], 5e-8);
        AssertNear(57974.14306, summary["upper_bound"], 5e-8);
    }

    [Fact]
    public void A_priori_takes_the_intervals_that_the_theorem_asks_for() =>
        Assert.Equal(77, (int)Expect(0, "solve tracking-T9.yaml --method paper --a-priori --abs-gap 100 --json").Json["intervals"]);

    [Fact]
    public void The_gap_asked_for_is_met() =>
        Assert.InRange((double)Expect(0, "solve tracking-T9.yaml --gap 1e-6 --threads 1 --json").Json["gap"], 0, 1e-6);

    [Fact]
    public void An_infeasible_network_is_explained_in_its_own_names()
    {
        const string Command = "solve queue.yaml --set buffers.queue.inflow=-2";
        Assert.Contains("'queue' runs out at t = 5", Expect(3, Command).Out);
        AssertNear(5, Expect(3, $"{Command} --json").Json["infeasible_from"]);
    }

    [Fact]
    public void Set_changes_values_without_touching_the_file()
    {
        Ran ran = Expect(0, "solve queue.yaml --set resources.server.capacity=2 --set buffers.queue.initial=8 --json");
        AssertNear(8, ran.Json["objective"]);
        Assert.Equal(Samples.Queue(), File.ReadAllText("queue.yaml"));
    }

    [Theory]
    [InlineData("network")]
    [InlineData("lq")]
    [InlineData("sccp")]
    public void Each_starter_is_commented_and_solves(string kind)
    {
        Expect(0, $"new {kind}");
        Assert.StartsWith("# ", File.ReadAllText($"{kind}.yaml"));
        Assert.Empty(Expect(0, $"solve {kind}.yaml --quiet").Error);
    }

    [Fact]
    public void New_writes_the_schema()
    {
        Expect(0, "new schema");
        Assert.Contains("json-schema.org", (string)ReadJson("problem.schema.json")["$schema"]);
    }

    [Fact]
    public void Check_gives_the_papers_constants()
    {
        JsonNode check = Expect(0, "check tracking-T9.yaml --abs-gap 100 --json").Json;
        Assert.True((bool)check["strong_duality"]);
        AssertNear(7009.5725, check["cp1"], 1e-7);
        Assert.Equal(0, (double)check["cp2"], 1e-5);
        AssertNear(1710.5725, check["gap_constant"], 1e-7);
        Assert.Equal(77, (int)check["intervals"]);
        Assert.Contains("77 intervals", Expect(0, "check tracking-T9.yaml --abs-gap 100").Out);
    }

    [Fact]
    public void Check_says_when_the_test_fails() => Assert.False((bool)Expect(0, "check infeasible.yaml --json").Json["strong_duality"]);

    [Theory]
    [InlineData("matrices.json")]
    [InlineData("matrices.yaml")]
    public void An_exported_problem_has_the_same_optimum(string file)
    {
        Expect(0, $"export queue.yaml --out {file}");
        AssertNear(25, Expect(0, $"solve {file} --json").Json["objective"]);
    }

    [Theory]
    [InlineData("queue.mps", "ENDATA")]
    [InlineData("queue.cbf", "OBJSENSE")]
    public void A_partition_is_exported_only_with_its_intervals(string file, string keyword)
    {
        Assert.Contains("intervals", Expect(2, $"export queue.yaml --out {file}").Error);
        Expect(0, $"export queue.yaml --out {file} --intervals 4");
        Assert.Contains(keyword, File.ReadAllLines(file));
    }
}
