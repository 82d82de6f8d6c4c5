using System.Text.Json;
using System.Text.Json.Nodes;

namespace Sccp.Files.Tests;

public sealed class SolutionTests : Folder
{
    [Fact]
    public void Another_json_reader_finds_the_documented_keys()
    {
        const string Name = "\"</script>\\ é 😀";
        JsonNode file = JsonNode.Parse(Written(Plans.Solved(Name)))!;

        Assert.StartsWith(
            """{"format":1,"status":"optimal","objective":12.25,"lower_bound":12.25,"upper_bound":12.25,"gap":0,"intervals":2,""",
            file.ToJsonString(),
            StringComparison.Ordinal);
        Assert.Equal("""{"times":[0,3.5,10],"u":[[2],[0]],"x":[[7],[0],[0]]}""", file["primal"]!.ToJsonString());
        Assert.Equal("""[{"time":10,"side":"after","mass":[0]}]""", file["dual"]!["impulses"]!.ToJsonString());
        Assert.Equal("[2,0]", file["plan"]!["rates"]!["serve"]!.ToJsonString());
        Assert.Equal("[7,0,0]", file["plan"]!["levels"]![Name]!.ToJsonString());
    }

    [Fact]
    public void The_summary_is_the_file_less_its_trajectories()
    {
        JsonObject whole = JsonNode.Parse(Written(Plans.Solved()))!.AsObject();
        using var summary = new StringWriter();
        SolutionFile.WriteSummary(summary, Plans.Solved());

        Assert.True(whole.Remove("plan") && whole.Remove("primal") && whole.Remove("dual"));
        Assert.Equal(whole.ToJsonString(), JsonNode.Parse(summary.ToString())!.ToJsonString());
    }

    [Fact]
    public void Every_field_and_every_bit_reads_back()
    {
        var random = new Random(2);
        Series Numbers(int rows) =>
            new(Enumerable.Range(0, rows).Select(_ => new[] { (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-300, 300)) }));
        double[] times = [0, .. Enumerable.Range(0, 9000).Select(_ => 10 * random.NextDouble()).Order(), 10, 10];
        Solution solution = Plans.Optimum with
        {
            Status = SolveStatus.Feasible,
            LowerBound = null,
            Elapsed = TimeSpan.FromTicks(1234567),
            Primal = new(times, Numbers(times.Length - 1), Numbers(times.Length)),
            Dual = new(times, Numbers(times.Length - 1), Numbers(times.Length), [new(1.0 / 3, ImpulseSide.Before, [-1e-7])]),
            Notes = ["Stopped at the time limit."],
            History = [new(TimeSpan.FromSeconds(0.5), null, 1e25, 3)],
            Statistics = new() { Iterations = 5, LargestPartition = 9, Factorization = TimeSpan.FromSeconds(2) },
        };
        Written(Formulation.Of(Plans.Queue().Problem).Interpret(solution));

        static string Everything(Solution s) =>
            JsonSerializer.Serialize(new object[] { s, Rows(s.Primal!.U), Rows(s.Primal.X), Rows(s.Dual!.P), Rows(s.Dual.Q) });
        Assert.Equal(Everything(solution), Everything(SolutionFile.Read(PathOf("s.json")).Solution));
    }

    [Fact]
    public void A_conflict_is_written_by_name_and_read_back_by_row()
    {
        var infeasible = new Solution { Status = SolveStatus.Infeasible, InfeasibleFrom = 5, Conflict = [new(ConstraintGroup.K2, 0)] };
        JsonNode file = JsonNode.Parse(Written(Plans.Queue().Interpret(infeasible)))!;
        Result read = SolutionFile.Read(PathOf("s.json")).Interpret(Plans.Queue());

        Assert.Equal(("server", 5, null), ((string?)file["conflict"]![0], (double)file["infeasible_from"]!, file["objective"]));
        Assert.Equal(("server", 5), (Assert.Single(read.Conflict), read.InfeasibleFrom));
    }

    [Theory]
    [InlineData("queue")]
    [InlineData("u")]
    [InlineData("times")]
    public void A_replan_reads_back_against_the_whole_problem(string buffer)
    {
        Formulation rest = Plans.Queue(buffer).Replan(2, new Dictionary<string, double> { [buffer] = 4 }, Plans.Solved(buffer));
        Written(rest.Interpret(new() { Status = SolveStatus.Feasible, Primal = new([0, 2, 8], new([[2], [0]]), new([[4], [0], [0]])) }));

        Result read = SolutionFile.Read(PathOf("s.json")).Interpret(Plans.Queue(buffer));

        AssertSame(rest.Problem, read.Formulation.Problem);
        Assert.Equal([2, 4, 10], read.Times.ToArray());
    }

    [Theory]
    [InlineData("""{"format": 3, "status": "optimal"}""", "format 3, which is newer")]
    [InlineData("""{"primal": {"u": "packed"}, "format": 3}""", "format 3, which is newer")]
    [InlineData("""{"kind": "sccp", "horizon": 1}""", "not a solution file")]
    [InlineData("""{"status": "optimal", "primal": {"times": [0, 1], "u": [[1]], "x": [[""", "cut off")]
    [InlineData("""{"status": "optimal", "primal": {"times": [0, 1], "u": [[NaN]], "x": [[], []]}}""", "finite numbers only")]
    [InlineData("""{"status": "optimal", "primal": {"times": [0, 1], "u": [[1], [1]], "x": [[], []]}}""", "u has 2 rows")]
    [InlineData("""{"status": "optimal", "primal": {"times": [0, 1], "u": [[1]]}}""", "'x' is missing")]
    public void A_file_that_cannot_be_used_says_why(string json, string cause) =>
        Assert.Contains(cause, Refusal(() => SolutionFile.Read(Save("s.json", json))), StringComparison.Ordinal);

    [Fact]
    public void The_solution_of_another_problem_is_refused()
    {
        Written(Plans.Solved());
        Formulation other = ProblemFile.Read(Shipped("examples/line.yaml")).Formulation;

        Assert.Contains(
            "not of this problem", Refusal(() => SolutionFile.Read(PathOf("s.json")).Interpret(other)), StringComparison.Ordinal);
    }

    private string Written(Result result)
    {
        SolutionFile.Write(PathOf("s.json"), result);
        return File.ReadAllText(PathOf("s.json"));
    }
}
