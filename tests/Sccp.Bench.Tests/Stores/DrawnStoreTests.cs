using Sccp.Bench.Peers;

namespace Sccp.Bench.Tests;

/// <summary>Holds seeded networks to HiGHS on a fine grid, to a replay, and to their own re-plans.</summary>
public sealed class DrawnStoreTests : IDisposable
{
    private const double Gap = 1e-4, Cap = 60;

    /// <summary>What the grid may lose by switching only at its nodes, as a share of the money that moves.</summary>
    private const double GridError = 2e-3;

    /// <summary>What two sums of the same money may differ by, as such a share.</summary>
    private const double Rounding = 2e-6;

    /// <summary>The numbers by which HiGHS says that a program has no optimum.</summary>
    private static readonly Dictionary<SolveStatus, int> Codes = new() { [SolveStatus.Infeasible] = 8, [SolveStatus.Unbounded] = 10 };

    private static readonly Lazy<Highs> Peer = new(() => new(Highs.Bundled));
    private static readonly SolverOptions Options = new() { Gap = Gap, Threads = 1 };

    private readonly string scratch = Directory.CreateTempSubdirectory("sccp-stores-").FullName;

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("SCCP_DRAWS"), out int asked) ? asked : 8)];

    [HighsTheory]
    [MemberData(nameof(Seeds))]
    public void HiGHS_agrees_on_a_fine_grid(int seed)
    {
        Network network = DrawnStores.Draw(seed);
        for (int i = 0; i < network.Buffers.Count; i++)
            network.Buffers[i] = network.Buffers[i] with { Target = null };

        Result ours = network.Solve(Options);
        PeerRun theirs = Peer.Value.SimplexOn(FineGrid.Of(network), scratch).SolveOnce(Cap);

        if (theirs.Objective is not { } optimum)
        {
            Assert.EndsWith($"model status {Assert.Contains(ours.Status, Codes)}.", theirs.Failure);
            return;
        }
        Assert.Equal(SolveStatus.Optimal, ours.Status);
        double money = Money(ours);
        Assert.InRange(optimum, ours.Solution.LowerBound!.Value - Rounding * money, ours.Objective!.Value + GridError * money);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_plan_replays_and_a_replan_goes_on_from_it(int seed)
    {
        Network network = DrawnStores.Draw(seed);
        Formulation formulation = network.Formulate();
        Result whole = formulation.Solve(Options);

        Assert.Empty(formulation.Verify(whole.Solution).Faults);
        if (whole.Status is SolveStatus.Infeasible or SolveStatus.Unbounded)
            return;
        Assert.Equal(SolveStatus.Optimal, whole.Status);
        double Outset(NetworkBuffer buffer) => StoreReplay.Outset(network, buffer, whole);
        double sizes = network.Buffers.Select(buffer => (buffer.Name, buffer.SizeCost))
            .Concat(network.Resources.Select(resource => (resource.Name, resource.SizeCost)))
            .Sum(item => item.SizeCost is { } cost ? cost * whole.Choices[item.Name] : 0);
        double money = Money(whole);
        double cost = new StoreReplay(network, whole).CostFrom(0, buffer => Outset(buffer) + StoreData.Lumps(network, buffer, 0), Outset);
        Assert.Equal(whole.Objective!.Value, sizes + cost, Rounding * money);
        Assert.Equal(whole.Objective.Value, whole.Costs.Sum(term => term.Value), Rounding * money);

        double time = 1 + seed % 11 / 2.0;
        Result rest = formulation.Replan(time, new Dictionary<string, double>(), whole).Solve(Options);

        Assert.Equal(SolveStatus.Optimal, rest.Status);
        Assert.Equal(whole.Choices, rest.Choices);
        foreach (NetworkActivity ramped in network.Activities.Where(activity => double.IsFinite(activity.MaxRamp)))
            Assert.Equal(whole.Rates[ramped.Name].At(time), rest.Rates[ramped.Name].At(time), 1e-5);
        double Rest(Result plan) => new StoreReplay(network, plan).CostFrom(time, buffer => whole.Levels[buffer.Name].At(time), Outset);
        Assert.Equal(Rest(rest), rest.Objective!.Value, Rounding * money);
        Assert.Equal(Rest(whole), rest.Objective.Value, 2 * Gap * money);
    }

    public void Dispose() => Directory.Delete(scratch, recursive: true);

    private static double Money(Result result) => result.Accounts.Sum(term => Math.Abs(term.Value));
}
