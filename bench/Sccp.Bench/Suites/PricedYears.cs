using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Bench.Peers;

namespace Sccp.Bench.Suites;

/// <summary>Many periods of a few rows each: our whole command against HiGHS's simplex on the program that a user would write.</summary>
internal static class PricedYears
{
    /// <summary>
    /// The most by which our plan may beat the program's optimum, as it can switch within periods and the program cannot.
    /// </summary>
    private const double MostGained = 1e-2;

    public static Table Batteries(Session session) => Compare(session, ["battery-8760", "battery-35040"]);

    public static Table Houses(Session session) => Compare(session, ["site-8760", "house-8760"]);

    private static Table Compare(Session session, string[] defaults)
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
            bool isBelowBound = ours.LowerBound - theirs.Objective > Agreement.Tolerance * Math.Abs(ours.LowerBound!.Value);
            if (isBelowBound || difference > MostGained)
                throw new BenchmarkException($"Sccp found {ours.Objective}, and HiGHS {theirs.Objective}.");
            table.Row(
                problem, new Figure(seconds), theirs, standings.Add(problem.Name, theirs.Seconds, seconds),
                Figure.Mebibytes(peak), theirs.Mebibytes, $"{ours.Gap:0e0}", difference is null ? Figure.None : $"{difference:0e0}");
        });
        table.Note($"{standings} HiGHS {highs.Version}.");
        return table;
    }
}
