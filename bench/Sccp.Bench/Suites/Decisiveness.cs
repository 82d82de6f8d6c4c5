using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Files;

namespace Sccp.Bench.Suites;

/// <summary>How scattered a plan's stock is, and how much of its first shift changes when it is solved more precisely.</summary>
internal static class Decisiveness
{
    private const double Shift = 8, FineGap = 1e-6;

    /// <summary>An amount has moved if it differs by this share of the larger of the two.</summary>
    private const double Moved = 0.1;

    public static Table Compare(Session session)
    {
        var table = new Table("case", "buffers", "holding stock", "activities", "running in the first shift", "amounts that move");
        session.Measure(table, ["fab-hvlm"], problem =>
        {
            Formulation formulation = ProblemFile.Read(problem.Network ?? problem.File).Formulation;
            Result usual = formulation.Solve(session.Options), fine = formulation.Solve(session.Options with { Gap = FineGap });
            Agreement.RequireOverlap(usual.Solution.Optimal(), fine.Solution.Optimal());
            double holding = Enumerable.Range(0, usual.Times.Length).Average(node => usual.Levels.Count(level => level.Values[node] > 0));
            double[] amounts = FirstShift(usual);
            int moved = amounts.Zip(FirstShift(fine), (one, other) => Math.Abs(one - other) > Moved * Math.Max(one, other)).Count(m => m);
            table.Row(problem, usual.Levels.Count, new Figure(holding), amounts.Length, amounts.Count(amount => amount > 0), moved);
        });
        return table;
    }

    private static double[] FirstShift(Result result)
    {
        double end = Math.Min(Shift, result.Formulation.End);
        return [.. result.Rates.Select(rate => end * rate.Mean(0, end))];
    }
}
