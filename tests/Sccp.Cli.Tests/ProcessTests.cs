namespace Sccp.Cli.Tests;

public sealed class ProcessTests : Desk
{
    [UnixFact]
    public void Ctrl_C_saves_the_best_plan_so_far() => AssertStopsWithAPlan("INT");

    [UnixFact]
    public void A_schedulers_signal_saves_the_best_plan_so_far() => AssertStopsWithAPlan("TERM");

    [Fact]
    public void The_locale_changes_nothing()
    {
        File.WriteAllText("queue.yaml", Samples.Queue("Lager für Öl"));
        const string Command = "solve queue.yaml --abs-gap 0.0001 --set 'buffers.Lager für Öl.initial=5'";
        using var child = Child.Sccp(Command, ("LC_ALL", "de_DE.ISO-8859-1"));
        Assert.Matches(@"cost is 6\.2[45](.|\n)*Lager für Öl", child.Finish().Out);
    }

    private static void AssertStopsWithAPlan(string signal)
    {
        // Doubling an even partition would take hours to reach this gap.
        File.WriteAllText("line.yaml", Samples.Line(40));
        using var child = Child.Sccp("solve line.yaml --method paper --gap 1e-11 --json --out plan.json");
        child.WaitUntil(() => child.Error.Contains("gap", StringComparison.Ordinal));
        Ran ran = child.Signal(signal);
        Assert.Equal((5, "feasible"), (ran.Exit, (string)ran.Json["status"]));
        Expect(0, "verify line.yaml plan.json");
    }
}
