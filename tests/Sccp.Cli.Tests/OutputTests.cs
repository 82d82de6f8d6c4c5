using System.Text;
using Sccp.Cli.Screen;

namespace Sccp.Cli.Tests;

public sealed class OutputTests : Desk
{
    public OutputTests()
    {
        File.WriteAllText("queue.yaml", Samples.Queue());
        File.WriteAllText("scenarios.csv", "horizon\n10\n");
    }

    [UnixFact]
    public void A_named_pipe_is_written_to_and_stays()
    {
        using (var make = new Child("mkfifo", ["plan.json"]))
            make.Finish();
        using var reader = new Child("cat", ["plan.json"]);

        Expect(0, "solve periods.yaml --out plan.json");

        Assert.Equal(0, new FileInfo("plan.json").Length);
        Assert.Equal("optimal", (string)reader.Finish().Json["status"]);
    }

    [Fact]
    public void A_maximisation_in_MPS_gets_a_warning_and_a_way_round_it()
    {
        const string Export = "export periods.yaml --out p.mps --intervals 2 --set sense=maximize";

        Assert.Contains("--minimize", Expect(0, Export).Error);
        Assert.DoesNotContain("warning", Expect(0, $"{Export} --minimize").Error);
        Assert.DoesNotContain("MAX", File.ReadAllText("p.mps"));
    }

    [Theory]
    [InlineData("--out absent/plan.json", "does not exist")]
    [InlineData("--out .", "folder")]
    [InlineData("--report absent/plan.html", "does not exist")]
    [InlineData("--csv queue.yaml", "is a file")]
    [InlineData("--csv tables --every 1e-9", "limit")]
    [InlineData("--out periods.yaml", "ends in .json")]
    [InlineData("--out plan --report plan", "two outputs")]
    public void A_bad_output_is_found_before_the_solve(string option, string cause)
    {
        string[] before = Directory.GetFileSystemEntries(".");
        Ran ran = Expect(2, $"solve queue.yaml {option}");
        Assert.Contains(cause, ran.Error);
        Assert.DoesNotContain("gap", ran.Out + ran.Error);
        Assert.Equal(before, Directory.GetFileSystemEntries("."));
    }

    [Theory]
    [InlineData("solve queue.yaml --out ./queue.yaml", "queue.yaml")]
    [InlineData("solve queue.yaml --report queue.yaml", "queue.yaml")]
    [InlineData("export queue.yaml --out queue.yaml", "queue.yaml")]
    [InlineData("report queue.yaml plan.json --out plan.json", "plan.json")]
    [InlineData("replan queue.yaml plan.json --from 1 --out plan.json", "plan.json")]
    [InlineData("sweep queue.yaml scenarios.csv --out scenarios.csv", "scenarios.csv")]
    [InlineData("new network --out queue.yaml", "queue.yaml")]
    public void No_command_writes_over_an_input(string command, string input)
    {
        Expect(0, "solve queue.yaml --out plan.json");
        string before = File.ReadAllText(input);
        Assert.Contains(input, Expect(2, command).Error);
        Assert.Equal(before, File.ReadAllText(input));
    }

    [Fact]
    public void Tables_are_not_written_over_a_table_that_the_problem_reads()
    {
        File.WriteAllText("levels.csv", "name,initial,holding_cost\nqueue,10,1\n");
        Assert.Contains("overwrite", Expect(2, "solve queue.yaml --set 'buffers={file: levels.csv}' --csv .").Error);
    }

    [UnixFact]
    public void An_input_is_known_through_a_link()
    {
        File.CreateSymbolicLink("link.json", "queue.yaml");
        Assert.Contains("overwrite", Expect(2, "solve queue.yaml --out link.json").Error);
    }

    [Fact]
    public void An_output_that_fails_costs_neither_the_others_nor_the_screen()
    {
        // The solution is saved as a file where the tables then need a folder.
        Ran ran = Expect(2, "solve queue.yaml --out plan --csv plan/tables --report plan.html");
        Assert.Matches(@"plan/tables: error: (.|\n)*Wrote plan, plan.html", ran.Error);
        Assert.StartsWith("optimal", ran.Out);
        Assert.True(File.Exists("plan.html"));
    }

    [Fact]
    public void A_log_that_cannot_be_written_does_not_cost_the_result()
    {
        using var log = new MessageWriter(new FullDisk(), Encoding.UTF8);
        Assert.Equal(ExitCode.Done, App.Run(Words("solve queue.yaml --out plan.json"), new(TextWriter.Null, log)));
        AssertNear(25, ReadJson("plan.json")["objective"]);
    }

    [Fact]
    public void A_sweep_needs_a_file_for_its_table() =>
        Assert.Contains("ends in .csv", Expect(2, "sweep queue.yaml scenarios.csv --out results").Error);

    [Fact]
    public void Every_spaces_the_rows_of_the_tables()
    {
        Expect(0, "solve queue.yaml --csv tables/deep --every 2");
        Assert.Equal(1 + 11, File.ReadAllLines("tables/deep/levels.csv").Length);
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device");
    }
}
