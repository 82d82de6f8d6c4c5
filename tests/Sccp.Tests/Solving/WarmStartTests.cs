using System.Diagnostics;
using Sccp.Conic;
using Sccp.Methods;
using Sccp.Methods.Adaptive;
using Sccp.Methods.Meshes;
using Sccp.Tests.Modeling;
using Sccp.Transcription;

namespace Sccp.Tests.Solving;

public sealed class WarmStartTests : IDisposable
{
    private readonly SolveContext context = new(1, default);

    public void Dispose() => context.Dispose();

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3600, 1e-3)]
    public void Prices_alone_show_their_mesh_and_the_gap_that_the_verifier_found(double time, double cost)
    {
        Problem problem = Restatements.InUnits(KnownProblems.Line, time, 7, cost);
        MeshSolver solver = SolverOf(problem);
        (Discretization discretization, Incumbent best) = (solver.Discretization, solver.Best);
        Timeline timeline = discretization.Timeline;
        var mesh = Mesh.Through(timeline, [.. Enumerable.Range(1, 11).Select(i => timeline.Horizon * i * i / 144)]);
        PartitionMethod.Solve(solver, mesh, Goal.Precise);

        var earlier = new EarlierPrices(discretization, best, best.Prices, t => t / discretization.Problem.TimeUnit);
        double foreseen = earlier.Bends(mesh).Select((bend, i) => GapForecast.Share(mesh[i].Length, bend)).Sum();

        Assert.Equal(mesh.Nodes, earlier.Mesh().Nodes, (a, b) => Math.Abs(a - b) < 1e-12 * discretization.Timeline.Horizon);
        Assert.Equal(1, foreseen * discretization.Problem.ValueUnit / best.Gap, 1e-3);
        Assert.Equal(1, earlier.Allowed() * discretization.Problem.ValueUnit / best.Allowed, 1e-2);
    }

    [Theory]
    [InlineData(16)]
    [InlineData(128)]
    public void An_even_curvature_gets_about_the_intervals_that_its_gap_calls_for(int needed)
    {
        // With a curvature of 1, m even intervals leave a gap of T³/8m².
        var mesh = Mesh.Even(new Discretization(KnownProblems.Line, context).Timeline, 64);
        double[] bends = [.. Enumerable.Range(0, mesh.Count).Select(i => mesh[i].Length)];
        double gap = Math.Pow(mesh.Timeline.Horizon, 3) / 8 / needed / needed;

        Assert.InRange(new GapForecast(mesh, bends).Fit(gap).Count, 0.95 * needed, 1.25 * needed);
    }

    [Theory]
    [InlineData(0.002)]
    [InlineData(0.01)]
    [InlineData(0.05)]
    public void A_replan_takes_under_half_the_iterations_of_a_cold_solve(double disturbance)
    {
        (Solution warm, Solution cold) = Replanned(10, disturbance);
        Assert.InRange(warm.Statistics.Iterations, 1, cold.Statistics.Iterations / 2);
    }

    [Fact]
    public void A_replan_after_the_last_switch_costs_no_more_than_a_cold_solve()
    {
        (Solution warm, Solution cold) = Replanned(250, 0.01);
        Assert.InRange(warm.Statistics.LargestPartition, 1, cold.Statistics.LargestPartition);
        Assert.InRange(warm.Statistics.Iterations, 1, cold.Statistics.Iterations);
    }

    private MeshSolver SolverOf(Problem problem) =>
        MeshSolver.Open(new(problem, new(SolverOptions.DefaultGap, 0), null, Stopwatch.StartNew()), context).Value;

    /// <summary>Thirty buffers in a line, on three machines. All are empty long before the horizon.</summary>
    private static (Solution Warm, Solution Cold) Replanned(double now, double disturbance)
    {
        var random = new Random(1);
        var line = new Network(300) { Resources = { new("m0"), new("m1"), new("m2") } };
        for (int i = 0; i < 30; i++)
        {
            line.Buffers.Add(new($"b{i}") { Initial = 10 + 10 * random.NextDouble(), HoldingCost = 1 + random.NextDouble() });
            var step = new NetworkActivity($"a{i}") { From = $"b{i}", Uses = ($"m{i % 3}", 0.02 + 0.04 * random.NextDouble()) };
            line.Activities.Add(i < 29 ? step with { To = $"b{i + 1}" } : step);
        }

        var options = new SolverOptions { Method = SolveMethod.Adaptive, Threads = 1 };
        Formulation whole = line.Formulate();
        Result earlier = whole.Solved(options);
        var observed = earlier.Levels.ToDictionary(
            level => level.Name, level => Math.Max(0, level.At(now)) * (random.Next(2) == 0 ? 1 - disturbance : 1 + disturbance));
        Solution warm = whole.Replan(now, observed, earlier).Solved(options).Solution;
        Solution cold = whole.Replan(now, observed).Solved(options).Solution;
        Expect.Overlap(warm, cold);
        return (warm, cold);
    }
}
