using Sccp.Bench.Measuring;
using Sccp.Bench.Output;

namespace Sccp.Bench.Suites;

/// <summary>Two ways in which Sccp can solve the same problem, side by side.</summary>
internal static class Alternatives
{
    private const double GapOfMethods = 1e-3;

    public static Table Networks(Session session)
    {
        var table = new Table("case", "as a network, s", "as matrices, s", "network / matrices");
        session.Measure(table, ["fab-hvlm", "fab-lvhm"], problem =>
        {
            string file = problem.Network ?? throw new BenchmarkException("The case has no file named network.");
            var (network, matrices) = (session.Tool.Solve(problem with { File = file }), session.Tool.Solve(problem));
            Agreement.RequireOverlap(network.Value, matrices.Value);
            table.Row(problem, new Figure(network.Seconds), new Figure(matrices.Seconds), Figure.Ratio(network.Seconds, matrices.Seconds));
        });
        return table;
    }

    public static Table Threads(Session session)
    {
        var table = new Table("case", "one thread, s", "two threads, s", "one / two");
        string[] whole = ["line-400", "mcqn-400", "fab-hvlm", "line-1200", "mcqn-1000", "fab-lvhm"];
        session.Measure(table, [.. whole, "line-400@128", "mcqn-400@16", "fab-hvlm@32"], problem =>
        {
            // The simplex method has one thread, so it is the adaptive one that is measured.
            Solution one = session.Tool.Solve(problem, "--method", "adaptive", "--threads", "1").Value;
            Solution two = session.Tool.Solve(problem, "--method", "adaptive", "--threads", "2").Value;
            Agreement.RequireOverlap(one, two);
            var (alone, paired) = (one.Elapsed.TotalSeconds, two.Elapsed.TotalSeconds);
            table.Row(problem, new Figure(alone), new Figure(paired), Figure.Ratio(alone, paired));
        });
        return table;
    }

    public static Table Methods(Session session)
    {
        var table = new Table("case", "adaptive, s", "intervals", "paper, s", "intervals", "paper / adaptive");
        SolverOptions options = session.Options with { Method = SolveMethod.Adaptive, Gap = GapOfMethods };
        SolverOptions papers = options with { Method = SolveMethod.Paper, TimeLimit = TimeSpan.FromSeconds(session.Settings.Cap) };
        session.Measure(table, ["line-100"], problem =>
        {
            Problem read = problem.Read();
            var adaptive = Meter.Measure(() => Solver.Solve(read, options).Optimal());
            var paper = Meter.Measure(() => Solver.Solve(read, papers));
            bool stopped = paper.Value.Status != SolveStatus.Optimal && paper.Seconds >= session.Settings.Cap;
            Agreement.RequireOverlap(adaptive.Value, stopped ? paper.Value : paper.Value.Optimal());
            var slower = new Figure(stopped ? session.Settings.Cap : paper.Seconds, IsLowerBound: stopped);
            table.Row(
                problem, new Figure(adaptive.Seconds), adaptive.Value.Statistics.LargestPartition,
                slower, paper.Value.Statistics.LargestPartition, slower.Over(adaptive.Seconds));
            if (stopped)
                table.Note($"The paper's method was stopped after {session.Settings.Cap} s on {problem}.");
        });
        return table;
    }
}
