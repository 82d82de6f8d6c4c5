using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Bench.Peers;
using Sccp.Files;

namespace Sccp.Bench.Suites;

/// <summary>The command with its own choice of method: to its default gap of 1e-4 and, against an exact solver, to 1e-9.</summary>
internal static class WholeSolves
{
    private static readonly string[] Linear = ["line-100", "reentrant-100", "mcqn-100", "line-400", "mcqn-400", "line-1200", "mcqn-1000"];
    private static readonly string[] Others = ["robust-100", "design-10", "tariff-8760"];

    public static Table Run(Session session)
    {
        var table = new Table(
            "case", "seconds", "peak MiB", "gap", "iterations", "intervals", "analysis", "factor", "solve", "certify", "other");
        string[] given = [.. session.Catalog.GivenNames];
        session.Measure(table, (given.Length > 0 ? given : Linear).Union(Others), problem =>
        {
            var (solution, seconds, peak) = session.Tool.Solve(problem);
            SolveStatistics work = solution.Statistics;
            TimeSpan[] phases = [work.Analysis, work.Factorization, work.Substitution, work.Certification];
            double[] shares = [.. phases.Select(phase => phase.TotalSeconds / seconds)];
            table.Row(
            [
                problem, new Figure(seconds), Figure.Mebibytes(peak), $"{solution.Gap:0.0e0}", work.Iterations, work.LargestPartition,
                .. shares.Append(1 - shares.Sum()).Select(share => $"{share:0%}"),
            ]);
        });
        return table;
    }

    public static Table AgainstExact(Session session)
    {
        string command = session.Settings.Exact ?? throw new MissingPeerException("no command was given with --exact.");
        var table = new Table("case", "peer, s", "to 1e-9, s", "peer / Sccp", "to 1e-4, s", "peer / Sccp", "to 1e-9, MiB", "peer, MiB");
        var narrow = new Standings();
        var usual = new Standings();
        session.Measure(table, Linear, problem =>
        {
            var precise = session.Tool.Solve(problem, "--gap", "1e-9");
            var plain = session.Tool.Solve(problem);
            string file = Path.Combine(session.Scratch, "exact.json");
            ProblemExport.Write(file, problem.Read());
            PeerRun theirs = new Peer(["sh", "-c", $"exec {command} \"$0\"", file]).Solve(session.Settings.Cap);
            if (theirs.Failure is { } reason)
                throw new BenchmarkException($"The exact solver failed: {reason}");
            if (theirs.Objective is { } optimum)
            {
                Agreement.RequireWithinBounds(optimum, precise.Value);
                Agreement.RequireWithinBounds(optimum, plain.Value);
            }
            table.Row(
                problem, theirs,
                new Figure(precise.Seconds), narrow.Add(problem.Name, theirs.Seconds, precise.Seconds),
                new Figure(plain.Seconds), usual.Add(problem.Name, theirs.Seconds, plain.Seconds),
                Figure.Mebibytes(precise.PeakBytes), theirs.Mebibytes);
        });
        table.Note($"To 1e-9: {narrow}");
        table.Note($"To 1e-4: {usual} The peer is stopped (>) after {session.Settings.Cap} s.");
        return table;
    }
}
