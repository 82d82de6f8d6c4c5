using System.Globalization;
using Sccp.Cli.Sweeps;
using Sccp.Files;

namespace Sccp.Cli.Tests;

public sealed class SweepTests : Desk
{
    private const string Sweep = "sweep queue.yaml scenarios.csv --out results.csv";

    public SweepTests()
    {
        File.WriteAllText("queue.yaml", Samples.Queue());
        File.WriteAllText("scenarios.csv", "scenario,resources.server.capacity,buffers.queue.initial\nbase,,\ndouble,2,\nlonger,2,20\n");
    }

    [Fact]
    public void Each_scenario_gets_its_row_in_order()
    {
        Assert.Contains("3 scenarios: 3 optimal", Expect(0, Sweep).Out);
        Assert.Equal(["base", "double", "longer"], Column("scenario"));
        Assert.Equal(["", "", "20"], Column("buffers.queue.initial"));
        Assert.Equal(["server", "server", "server"], Column("bottleneck"));
        AssertCosts(25, 12.5, 50);
    }

    [Fact]
    public void A_failing_scenario_is_recorded_and_the_others_go_on()
    {
        File.WriteAllText("scenarios.csv", "buffers.queue.inflow\nlots\n-2\n0\n");
        Assert.Contains("lots", Expect(1, Sweep).Out);
        Assert.Equal(["error", "infeasible", "optimal"], Column("status"));
    }

    [Fact]
    public void A_column_that_names_nothing_stops_the_sweep_before_it_starts()
    {
        File.WriteAllText("scenarios.csv", "resources.sever.capacity\n2\n");
        Assert.Contains("'server'", Expect(2, Sweep).Error);
        Assert.Empty(Directory.GetFileSystemEntries(".", "results*"));
    }

    [Fact]
    public void A_second_run_solves_only_what_is_new()
    {
        Expect(0, Sweep);
        File.AppendAllText("scenarios.csv", "fast,5,\n");
        Assert.Contains("3 of 4 scenarios are kept", Expect(0, Sweep).Error);
        AssertCosts(25, 12.5, 50, 5);
    }

    [Fact]
    public void Nothing_is_kept_when_the_question_changes()
    {
        Expect(0, Sweep);
        File.WriteAllText("queue.yaml", Samples.Queue().Replace("holding_cost: 1", "holding_cost: 2", StringComparison.Ordinal));
        Expect(0, Sweep);
        AssertCosts(50, 25, 100);
        Expect(0, $"{Sweep} --set buffers.queue.holding_cost=4");
        AssertCosts(100, 50, 200);
        Assert.DoesNotContain("kept", Expect(0, $"{Sweep} --gap 1e-6").Error);
    }

    [Fact]
    public void A_damaged_part_is_solved_again()
    {
        Expect(0, Sweep);
        string[] parts = Directory.GetFiles("results.csv.parts");
        File.WriteAllText(parts[0], "{\"Inp");
        File.WriteAllText(parts[1], "{}");
        Assert.Contains("1 of 3", Expect(0, Sweep).Error);
        AssertCosts(25, 12.5, 50);
    }

    [Fact]
    public void Shares_merge_into_the_table_of_a_whole_run()
    {
        Expect(0, $"{Sweep} --task 1/2 --threads 1");
        Assert.Contains("Run the sweep again", Expect(5, $"{Sweep} --merge").Out);
        Assert.Equal(["optimal", "pending", "optimal"], Column("status"));
        Expect(0, $"{Sweep} --task 2/2 --threads 1");
        Expect(0, $"{Sweep} --merge");
        Expect(0, "sweep queue.yaml scenarios.csv --out whole.csv --threads 2");
        Assert.Equal(File.ReadAllText("whole.csv"), File.ReadAllText("results.csv"));
    }

    [Fact]
    public void Names_stay_text_and_numbers_stay_numbers()
    {
        File.WriteAllText("scenarios.csv", "scenario;buffers.queue.inflow\n=1+1;-0,1\n");
        Expect(0, Sweep);
        Assert.StartsWith("'=1+1,-0.1,optimal", File.ReadAllLines("results.csv")[1]);
    }

    [Theory]
    [InlineData("plain", false)]
    [InlineData("größer", true)]
    public void The_table_is_marked_for_Excel_only_if_it_needs_that(string name, bool isMarked)
    {
        File.WriteAllText("scenarios.csv", $"scenario,horizon\n{name},12\n");
        Expect(0, Sweep);
        Assert.Equal(isMarked, File.ReadAllBytes("results.csv") is [0xEF, 0xBB, 0xBF, ..]);
    }

    [Fact]
    public void Short_of_memory_it_goes_on_with_fewer_at_once()
    {
        // The first two scenarios meet, and neither has room. The third is too large even by itself.
        using var meeting = new Barrier(2);
        int reads = 0;
        ProblemFile Read(Scenario scenario)
        {
            bool isCrowded = Interlocked.Increment(ref reads) <= 2;
            if (isCrowded)
                meeting.SignalAndWait();
            if (isCrowded || scenario.Name == "longer")
                throw new InsufficientMemoryException();
            return ProblemFile.Read("queue.yaml", scenario);
        }

        var store = new OutcomeStore(Directory.CreateDirectory("parts").FullName, []);
        var sweep = new Sweeps.Sweep(Read, ScenarioTable.Read("scenarios.csv", "queue.yaml").Scenarios, store);
        using var told = new StringWriter();
        using (var status = new SweepStatus(new(TextWriter.Null, told), 0, 3))
            sweep.Solve(Share.Whole, new() { Threads = 2 }, status, default);

        Assert.Equal(["optimal", "optimal", "error"], sweep.Outcomes.Select(outcome => outcome.Status));
        Assert.Contains("3 of 3 scenarios done, 1 at a time", told.ToString());
    }

    [Fact]
    public void Many_tasks_go_in_several_arrays_to_the_cluster_that_took_the_first()
    {
        List<string[]> calls = [];
        var jobs = new SlurmJobs(".", ["sweep"], ["--quiet", "--clusters=east,west"], arguments =>
        {
            calls.Add(arguments);
            return ($"{calls.Count};west\n", "");
        });

        var arrays = jobs.SubmitTasks(2500).ToList();

        Assert.Equal("4 on cluster west", jobs.SubmitMerge(arrays.Select(array => array.Job), wait: false).ToString());
        Assert.Equal([1000, 1000, 500], arrays.Select(array => array.Size));
        Assert.Equal(["0", "1000", "2000"], calls[..3].Select(call => call[^1]));
        Assert.Contains("--dependency=afterany:1:2:3", calls[3]);
        Assert.All(calls[1..], call => Assert.Equal("--clusters=west", call.Last(word => word.Contains("clusters"))));
    }

    [UnixFact]
    public void A_killed_sweep_resumes()
    {
        File.WriteAllLines("scenarios.csv", ["buffers.queue.initial", .. Enumerable.Range(1, 200).Select(i => $"{i}e-1")]);
        using (var child = Child.Sccp($"{Sweep} --threads 1"))
        {
            child.WaitUntil(() => child.Error.Contains("done", StringComparison.Ordinal));
            child.Signal("KILL");
        }
        Assert.Matches(@"^[1-9]\d* of 200 scenarios are kept", Expect(0, Sweep).Error);
        AssertCosts([.. Enumerable.Range(1, 200).Select(i => i * i / 400.0)]);
    }

    [SlurmFact]
    public void A_job_array_gives_the_table_of_a_local_run_whatever_the_names()
    {
        using var cluster = new SlurmCluster();
        cluster.Start();
        Environment.CurrentDirectory = Directory.CreateDirectory("it's 100%j $(touch hit)").FullName;
        File.WriteAllText("queue.yaml", Samples.Queue("$(touch hit)"));
        IEnumerable<string> rows = Samples.AwkwardNames.Select((name, i) => $"{name},{i + 1}");
        File.WriteAllLines("scenarios.csv", ["scenario,resources.server.capacity", .. rows, "bad,x"]);
        const string Options = "--gap 1e-6 --set 'buffers.$(touch hit).initial=20'";

        using (var refused = Child.Sccp($"{Sweep} --slurm 3 --sbatch=--partition=absent", cluster.Setting))
            Assert.Contains("Slurm did not take the job", refused.Finish().Error);
        using var submitted = Child.Sccp($"{Sweep} {Options} --slurm 3 --sbatch=--time=5 --sbatch=--quiet --wait", cluster.Setting);
        Assert.Contains("5 scenarios: 4 optimal, 1 error", submitted.Finish().Out);

        Assert.Equal(3, Directory.GetFiles("results.csv.parts", "task-*.log").Length);
        Assert.Contains("4 optimal", File.ReadAllText(Directory.GetFiles("results.csv.parts", "merge-*.log").Single()));
        Assert.Empty(Directory.GetFiles("..", "hit", SearchOption.AllDirectories));
        Expect(1, $"sweep queue.yaml scenarios.csv --out local.csv {Options} --threads 2");
        Assert.Equal(File.ReadAllText("local.csv"), File.ReadAllText("results.csv"));
    }

    private static string[] Column(string heading)
    {
        string[][] rows = [.. File.ReadLines("results.csv").Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], heading)])];
    }

    private static void AssertCosts(params double[] costs) => Assert.Equal(
        costs,
        Column("objective").Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
        (expected, actual) => Math.Abs(expected - actual) <= 1.1e-4 * expected);
}
