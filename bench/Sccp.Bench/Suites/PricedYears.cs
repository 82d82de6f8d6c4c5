using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Bench.Peers;

namespace Sccp.Bench.Suites;

/// <summary>Many periods of a few rows each: our whole command against HiGHS's simplex on the program that a user would write.</summary>
internal static class PricedYears
{
    /// <summary>How far the optimum with a step for each period may lie from our plan, which may also switch within periods.</summary>
    private const double Tolerance = 2e-4;

    public static Table Batteries(Session session) => Compare(session, ["battery-8760", "battery-35040", "site-8760", "site-35040"]);

    /// <summary>Measures cases that have a compact program.</summary>
    public static Table Compare(Session session, string[] defaults)
    {
        var highs = new Highs(session.Settings.Highs);
        var table = new Table("case", "Sccp, s", "HiGHS simplex, s", "HiGHS / Sccp", "Sccp, MiB", "HiGHS, MiB", "gap", "difference");
        var standings = new Standings();
        session.Measure(table, defaults, problem =>
        {
            PeerProgram program = problem.Compact?.Invoke() ?? throw new BenchmarkException("The case has no compact program.");
            var (ours, seconds, peak) = session.Tool.Solve(problem);
            PeerRun theirs = highs.SimplexOn(program, session.Scratch).Solve(session.Settings.Cap);
            if (theirs.Failure is { } reason)
                throw new BenchmarkException($"HiGHS failed: {reason}");
            double? difference = theirs.Objective is { } optimum ? Agreement.Difference(optimum, ours.Objective!.Value) : null;
            if (difference > Tolerance)
                throw new BenchmarkException($"Sccp found {ours.Objective}, and HiGHS {theirs.Objective}.");
            table.Row(
                problem, new Figure(seconds), theirs, standings.Add(problem.Name, theirs.Seconds, seconds),
                Figure.Mebibytes(peak), theirs.Mebibytes, $"{ours.Gap:0e0}", difference is null ? Figure.None : $"{difference:0e0}");
        });
        table.Note($"{standings} HiGHS {highs.Version}.");
        return table;
    }
}
