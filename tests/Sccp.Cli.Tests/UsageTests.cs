using System.CommandLine;
using Sccp.Cli.Commands;
using Sccp.Cli.Options;

namespace Sccp.Cli.Tests;

public sealed class UsageTests : Desk
{
    private static IEnumerable<Verb> Verbs => App.Commands().Subcommands.Cast<Verb>();

    [Theory]
    [InlineData("slove periods.yaml", "Did you mean 'solve'?")]
    [InlineData("periods.yaml", "Did you mean 'sccp solve periods.yaml'?")]
    [InlineData("solve", "PROBLEM is missing")]
    [InlineData("verify periods.yaml", "SOLUTION is missing")]
    [InlineData("solve absent.yaml", "absent.yaml")]
    [InlineData("solve periods.yaml extra.yaml", "'extra.yaml' is one argument too many")]
    [InlineData("solve periods.yaml --gapp 1e-3", "Did you mean '--gap'?")]
    [InlineData("solve --timelimit 5 periods.yaml", "Did you mean '--time-limit'?")]
    [InlineData("solve periods.yaml --gap", "--gap needs a value")]
    [InlineData("solve periods.yaml --gap 0,001", "was given '0,001'")]
    [InlineData("solve periods.yaml --gap NaN", "was given 'NaN'")]
    [InlineData("solve periods.yaml --gap -1", "was given '-1'")]
    [InlineData("solve periods.yaml --gap 1e-3 --gap 1e-4", "--gap is given more than once")]
    [InlineData("solve periods.yaml --intervals 2.5", "a whole number")]
    [InlineData("solve periods.yaml --intervals 99999999999", "from 1 to 10000000")]
    [InlineData("solve periods.yaml --threads 0", "a whole number")]
    [InlineData("solve periods.yaml --method newton", "simplex or paper")]
    [InlineData("solve periods.yaml --method simplex", "data change at time")]
    [InlineData("solve periods.yaml --method simplex --intervals 2", "Leave out --intervals")]
    [InlineData("solve periods.yaml --a-priori --abs-gap 1", "needs --method paper")]
    [InlineData("solve periods.yaml --a-priori --abs-gap 1 --method paper --intervals 2", "Give one of them")]
    [InlineData("solve periods.yaml --every 1", "needs --csv")]
    [InlineData("solve periods.yaml --out --json", "--out")]
    [InlineData("solve periods.yaml --set horizon", "--set takes PATH=VALUE")]
    [InlineData("solve periods.yaml --set horizon=1 --set horizon=2", "'horizon' twice")]
    [InlineData("solve periods.yaml --set horizn=2", "'horizon'")]
    [InlineData("export periods.yaml", "--out FILE is needed")]
    [InlineData("new netwrok", "Did you mean 'network'?")]
    [InlineData("sweep periods.yaml s.csv --out r.csv --wait", "need --slurm")]
    [InlineData("sweep periods.yaml s.csv --out r.csv --merge --task 1/2", "Give one of them")]
    [InlineData("sweep periods.yaml s.csv --out r.csv --task 3/2", "such as 2/5")]
    public void A_mistake_gets_exit_2_and_one_line_with_its_cause(string command, string message)
    {
        Ran ran = Expect(2, command);
        Assert.Contains(message, Assert.Single(ran.Error.TrimEnd().Split('\n')));
        Assert.Empty(ran.Out);
    }

    [Fact]
    public void Every_mistake_in_a_file_is_told_with_its_line()
    {
        File.WriteAllText("typos.yaml", "kind: sccp\nhorizon: -1\nG: [[1]]\nalhpa: [1]\n");
        Assert.Matches(@"typos.yaml:2.*\ntypos.yaml:4.*'alpha'", Expect(2, "solve typos.yaml --json").Error);
    }

    [Fact]
    public void A_file_name_may_start_with_an_at_sign()
    {
        File.Move("periods.yaml", "@periods.yaml");
        Expect(0, "check @periods.yaml");
    }

    [Fact]
    public void The_help_lists_every_command_and_the_version_is_a_number()
    {
        string help = Expect(0, "").Out;
        Assert.All(Verbs, verb => Assert.Contains($"\n  {verb.Name} ", help));
        Assert.Matches(@"^\d+\.\d+\.\d+", Expect(0, "--version").Out);
    }

    [Fact]
    public void The_help_of_each_command_ends_in_examples_that_parse() => Assert.All(Verbs, verb =>
    {
        Assert.EndsWith($"{verb.Examples[^1]}\n", Expect(0, $"{verb.Name} --help").Out);
        Assert.Equal(Expect(0, $"{verb.Name} --help"), Expect(0, $"help {verb.Name}"));
        Assert.All(verb.Examples, example => Assert.Empty(UsageMistakes.In(App.Commands().Parse(Words(example)[1..]))));
    });

    [Fact]
    public void The_manual_names_every_command_and_option()
    {
        string page = File.ReadAllText(Path.Combine(Repository, "docs/commands.md"));
        Assert.All(Verbs, verb => Assert.Contains($"`sccp {verb.Name} ", page));
        Assert.All(Verbs.SelectMany(verb => verb.Options), (Option option) => Assert.Matches($"`{option.Name}[ `]", page));
    }
}
