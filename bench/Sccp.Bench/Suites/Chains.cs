using Sccp.Bench.Cases;
using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Bench.Peers;

namespace Sccp.Bench.Suites;

/// <summary>A proved gap under general dynamics, against the coarsest even grid on which Clarabel's true error is as small.</summary>
internal static class Chains
{
    private const double Gap = 1e-6;

    /// <summary>The gap of the solve that gives the true optimum.</summary>
    private const double ReferenceGap = 1e-8;

    /// <summary>The search for the grid starts here, and aims this much finer than the error's second order predicts.</summary>
    private const int FirstGrid = 400;
    private const double Margin = 1.02;

    public static Table Compare(Session session)
    {
        var table = new Table("states", "Sccp, s", "intervals", "Clarabel, s", "intervals", "its error", "Clarabel / Sccp");
        SolverOptions options = session.Options with { Threads = 1 };
        foreach (string name in session.Settings.Only ?? ["12", "60"])
        {
            var chain = new MassChain(int.TryParse(name, out int states) && states > 0 && states % 4 == 0
                ? states / 2
                : throw new BenchmarkException($"A chain is named by its number of states, a multiple of 4, and not '{name}'."));
            Console.Error.WriteLine($"  {chain.States} states");
            Formulation formulation = chain.Model().Formulate();
            double optimum = formulation.Solve(options with { Gap = ReferenceGap }).Solution.Optimal().Objective!.Value;
            Sample<Solution> ours = Meter.Measure(() => formulation.Solve(options with { Gap = Gap }).Solution.Optimal());
            Agreement.RequireWithinBounds(optimum, ours.Value);
            (int intervals, PeerRun theirs, double error) = CoarsestGrid(chain, optimum, session);
            table.Row(
                chain.States, new Figure(ours.Seconds), ours.Value.Intervals, theirs, intervals, $"{error:0.0e0}",
                theirs.Seconds.Over(ours.Seconds));
        }
        table.Note($"One thread each. Clarabel {Clarabel.Version}, timed on its last grid alone.");
        return table;
    }

    private static (int Intervals, PeerRun Run, double Error) CoarsestGrid(MassChain chain, double optimum, Session session)
    {
        for (int intervals = FirstGrid; ;)
        {
            Peer peer = Clarabel.On(chain.Trapezoidal(intervals), session.Scratch);
            PeerRun run = intervals == FirstGrid ? peer.SolveOnce(session.Settings.Cap) : peer.Solve(session.Settings.Cap);
            double objective = run.Objective ?? throw new BenchmarkException($"Clarabel failed: {run.Failure ?? "it was stopped"}.");
            double error = Agreement.Difference(objective, optimum);
            if (error <= Gap)
                return (intervals, run, error);
            intervals = (int)Math.Ceiling(Margin * intervals * Math.Sqrt(error / Gap));
        }
    }
}
