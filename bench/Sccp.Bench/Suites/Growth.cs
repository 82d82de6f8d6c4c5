using Sccp.Bench.Cases;
using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Files;

namespace Sccp.Bench.Suites;

/// <summary>
/// What ten times the size costs. These are calls to the library within this process: the command's fixed time and
/// memory would weigh on the smaller size, and flatter the ratio.
/// </summary>
internal static class Growth
{
    private const int Factor = 10;

    private static readonly string[] Years = ["battery-8760", "house-876", "house-8760"];

    public static Table WithIntervals(Session session)
    {
        var table = Compare("intervals", "ms per iteration");
        session.Measure(table, ["line-100@256", "mcqn-100@32", "robust-100@64", "design-10@64"], problem =>
        {
            Problem read = problem.Read();
            int intervals = problem.RequireIntervals();
            Add(table, problem.Name, intervals, count =>
            {
                var (solution, seconds, peak) = Meter.Measure(() => Solver.Solve(read, session.Options with { Intervals = count }));
                return solution.Primal is null
                    ? throw new BenchmarkException($"Sccp ended as {solution.Status} on {count} intervals.")
                    : (1000 * seconds / solution.Statistics.Iterations, peak);
            });
        });
        return table;
    }

    public static Table WithPeriods(Session session) => WithSize(session, Years, "periods", problem =>
    {
        Formulation read = ProblemFile.Read(problem.File).Formulation;
        return () => read.Solve(session.Options).Solution.Optimal();
    });

    public static Table OfReading(Session session) => WithSize(session, ["fab-4013"], "buffers", problem =>
        () => ProblemFile.Read(problem.Network ?? problem.File));

    /// <summary>Times a call on a generated problem, and on the one of its family that is ten times as large.</summary>
    private static Table WithSize(Session session, string[] names, string sizeUnit, Func<Case, Func<object>> prepare)
    {
        var table = Compare(sizeUnit, "seconds");
        session.Measure(table, names, problem =>
        {
            var (family, size) = problem.Origin ?? throw new BenchmarkException("Only a generated case can be made larger.");
            Add(table, $"{family} (generated)", size, count =>
            {
                var (_, seconds, peak) = Meter.Measure(prepare(session.Catalog.Find($"{family}-{count}")));
                return (seconds, peak);
            });
        });
        return table;
    }

    private static Table Compare(string sizeUnit, string timeUnit) => new("case", sizeUnit, timeUnit, "growth", "peak MiB", "growth");

    private static void Add(Table table, string name, int size, Func<int, (double Time, long Peak)> measure)
    {
        var (small, large) = (measure(size), measure(Factor * size));
        table.Row(
            name, $"{size} → {Factor * size}",
            $"{new Figure(small.Time)} → {new Figure(large.Time)}", Figure.Ratio(large.Time, small.Time),
            $"{Figure.Mebibytes(small.Peak)} → {Figure.Mebibytes(large.Peak)}", Figure.Ratio(large.Peak, small.Peak));
    }
}
