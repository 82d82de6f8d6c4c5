using System.Runtime.InteropServices;
using Sccp.Bench.Cases;
using Sccp.Bench.Peers;
using Sccp.Files;

namespace Sccp.Bench.Tests;

public sealed class HighsTheoryAttribute : TheoryAttribute
{
    public HighsTheoryAttribute() => Skip = NativeLibrary.TryLoad(Highs.Bundled, out _) ? null : "The bundled HiGHS is for Linux on x64.";
}

public sealed class EcosTheoryAttribute : TheoryAttribute
{
    public EcosTheoryAttribute() => Skip = Ecos.Version is null ? "R with ECOSolveR and Matrix is not installed." : null;
}

public sealed class ClarabelTheoryAttribute : TheoryAttribute
{
    public ClarabelTheoryAttribute() => Skip = Clarabel.Version is null ? $"{Clarabel.PythonVariable} has no Clarabel." : null;
}

public sealed class ShellFactAttribute : FactAttribute
{
    public ShellFactAttribute() => Skip = OperatingSystem.IsWindows() ? "The stand-in peers are shell commands." : null;
}

public sealed class PeerTests : IDisposable
{
    private const double Cap = 60;

    private readonly string scratch = Directory.CreateTempSubdirectory("sccp-peers-").FullName;

    [HighsTheory]
    [InlineData("reentrant-20@8")]
    [InlineData("tariff-24@5")]
    public void HiGHS_finds_our_value_by_each_method(string name)
    {
        Case problem = new Catalog([], scratch).Find(name);

        Peer[] peers = new Highs(Highs.Bundled).On(problem.Partition(), scratch);

        Assert.Equal(2, peers.Length);
        Assert.All(peers, peer => AssertAgrees(problem, peer));
    }

    [EcosTheory]
    [InlineData("mcqn-20@8")]
    [InlineData("robust-20@8")]
    public void ECOS_finds_our_value(string name)
    {
        Case problem = new Catalog([], scratch).Find(name);

        AssertAgrees(problem, Ecos.On(problem.Partition(), scratch));
    }

    [ClarabelTheory]
    [InlineData("tariff-24@5")]
    [InlineData("robust-20@8")]
    public void Clarabel_finds_our_value(string name)
    {
        Case problem = new Catalog([], scratch).Find(name);

        AssertAgrees(problem, Clarabel.On(problem.Partition(), scratch));
    }

    [ClarabelTheory]
    [InlineData(Sense.Minimize, 1)]
    [InlineData(Sense.Maximize, -1)]
    public void Clarabel_takes_a_quadratic_objective(Sense sense, double sign)
    {
        // x² + xy + y² − 3x + 5 is least, for y ≥ 0, at x = 1.5 and y = 0. With y ≥ 1 it is least at x = 1 and y = 1.
        var program = new PeerProgram(sense) { Constant = 5 * sign };
        int x = program.Add(cost: -3 * sign), y = program.Add(lower: 1);
        program.Products.AddRange(new(x, x, sign), new(y, x, sign), new(y, y, sign));

        Assert.Equal(5 * sign, Clarabel.On(program, scratch).SolveOnce(Cap).Objective.Value, 1e-6);
    }

    [HighsTheory]
    [InlineData("battery-96")]
    [InlineData("site-96")]
    [InlineData("house-96")]
    public void A_priced_network_has_the_value_of_its_compact_program(string name)
    {
        Case problem = new Catalog([], scratch).Find(name);

        PeerRun run = new Highs(Highs.Bundled).SimplexOn(problem.Compact!(), scratch).SolveOnce(Cap);

        Formulation network = ProblemFile.Read(problem.File).Formulation;
        double ours = network.Solve(new() { Intervals = 1, Degree = network.IsSeparated ? null : 0 }).Objective.Value;
        Assert.Equal(ours, run.Objective.Value, 1e-6 * Math.Abs(ours));
    }

    [ShellFact]
    public void The_first_peer_to_finish_caps_the_rest_and_one_that_fails_caps_none()
    {
        string[] scripts = ["echo no licence >&2; exit 1", "echo solving; echo 0.8 42", "echo solving; exec sleep 600"];

        List<PeerRun> runs = Peer.Race(scripts.Select(script => new Peer(["sh", "-c", script])), Cap);

        Assert.Equal(["fails", "0.800", "> 0.800"], runs.Select(run => run.ToString()));
        Assert.Equal([null, 42, null], runs.Select(run => run.Objective));
        Assert.Equal("no licence", runs[0].Failure);
    }

    public void Dispose() => Directory.Delete(scratch, recursive: true);

    private static void AssertAgrees(Case problem, Peer peer)
    {
        PeerRun run = peer.SolveOnce(Cap);
        Assert.Null(run.Failure);
        double ours = Solver.Solve(problem.Read(), new() { Intervals = problem.Intervals }).Objective.Value;
        Assert.Equal(ours, run.Objective.Value, 1e-6 * Math.Abs(ours));
    }
}
