using System.Collections.Immutable;
using System.Text;
using Sccp.Files.Output;
using Sccp.Modeling;

namespace Sccp.Files;

/// <summary>
/// Writes a plan as tidy CSV tables, with a row for each name in each period or at each time. If the problem has dates, they
/// are the last columns.
/// </summary>
public static class PlanTables
{
    /// <summary>The most periods into which the tables may cut the horizon.</summary>
    public const int MaxPeriods = 1_000_000;

    /// <summary>The files that <see cref="Write"/> puts in its folder.</summary>
    public static ImmutableArray<string> FileNames { get; } =
    [
        "rates.csv", "levels.csv", "resources.csv", "prices.csv", "costs.csv",
        "reduced_costs.csv", "work.csv", "totals.csv", "stock.csv", "limits.csv",
    ];

    /// <summary>
    /// Writes the tables. Each file is replaced whole or not at all, and is only a header where there is nothing to list.
    /// </summary>
    /// <param name="folder">The folder, which is created if need be.</param>
    /// <param name="result">The plan.</param>
    /// <param name="every">
    /// The length of the periods, over which rates and prices are averaged. The default is the plan's own steps.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The length is not positive, or gives over <see cref="MaxPeriods"/> periods.
    /// </exception>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public static void Write(string folder, Result result, double? every = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        double[]? evenTimes = every is { } length ? EvenTimes(result.Formulation, length) : null;
        double[] times = evenTimes ?? [.. result.Times.Distinct()];
        PlanCalendar? calendar = result.Formulation.Calendar;
        Row[] periods = [.. times.Zip(times.Skip(1), (start, end) => new Row(start, end, Stamps(calendar, start, end)))];
        string[] date = calendar is null ? [] : ["date"], dates = calendar is null ? [] : ["start_date", "end_date"];
        // Excel takes a file for UTF-8 only if it has a byte-order mark, which some other readers trip over. So it is kept for need.
        bool marked = !result.Rates.Concat(result.Levels).Concat(result.Capacities).Select(curve => curve.Name)
            .Concat(result.Groups.Select(group => group.Name)).All(name => Ascii.IsValid(name));
        OutputFile.CreateFolder(folder);

        Table(FileNames[0], ["start", "end", "name", "rate", .. dates], csv => Means(csv, periods, kind: null, result.Rates));
        Table(FileNames[1], ["time", "name", "level", .. date], csv => Levels(csv, result, result.Levels, evenTimes));
        Table(FileNames[2], ["start", "end", "name", "capacity", "utilization", .. dates], csv =>
            Means(csv, periods, kind: null, result.Capacities, result.Utilization));
        Table(FileNames[3], ["start", "end", "kind", "name", "price", .. dates], csv =>
        {
            Means(csv, periods, "resource", result.ResourcePrices);
            Means(csv, periods, "stock", result.BufferPrices);
            Means(csv, periods, "storage", result.StoragePrices);
        });
        Table(FileNames[4], ["term", "value"], csv =>
        {
            foreach (var (term, value) in result.Costs)
                csv.Text(term).Number(value).EndRow();
        });
        Table(FileNames[5], ["start", "end", "name", "reduced_cost", .. dates], csv =>
            Means(csv, periods, kind: null, result.ReducedCosts));
        Table(FileNames[6], [.. PlanningTables.WorkColumns, .. dates], csv =>
        {
            foreach (var (start, end, stamps) in result.HasPlan ? periods : [])
                PlanningTables.Work(csv, result, new(start, end), stamps);
        });
        Table(FileNames[7], PlanningTables.TotalColumns, csv => PlanningTables.Totals(csv, result));
        Table(FileNames[8], ["time", "group", "stock", .. date], csv =>
            Levels(csv, result, [.. PlanningTables.Groups(result).Select(group => group.Stock).OfType<Curve>()], evenTimes));
        Table(FileNames[9], PlanningTables.LimitColumns, csv => PlanningTables.Limits(csv, result));

        void Table(string name, string[] header, Action<CsvWriter> rows) => OutputFile.WriteText(Path.Combine(folder, name), writer =>
        {
            writer.Write(marked ? "\uFEFF" : "");
            var csv = new CsvWriter(writer);
            csv.Row(header);
            rows(csv);
        });
    }

    private static string[] Stamps(PlanCalendar? calendar, params double[] times) =>
        calendar is null ? [] : Array.ConvertAll(times, calendar.Stamp);

    private static double[] EvenTimes(Formulation span, double every)
    {
        if (!((span.End - span.Start) / every is > 0 and <= MaxPeriods))
            throw new ArgumentOutOfRangeException(nameof(every), every, $"The length must cut the horizon into 1 to {MaxPeriods} periods.");
        return [.. Clock.Shifts(span.Start, span.End, every)];
    }

    /// <summary>At the plan's own times, a level that jumps has two rows: before and after.</summary>
    private static void Levels(CsvWriter csv, Result result, IReadOnlyList<Curve> levels, double[]? evenTimes)
    {
        ReadOnlySpan<double> times = evenTimes ?? result.Times.AsSpan();
        for (int i = 0; i < times.Length; i++)
        {
            string[] date = Stamps(result.Formulation.Calendar, times[i]);
            foreach (Curve level in levels)
                csv.Number(times[i]).Text(level.Name).Number(evenTimes is null ? level.Values[i] : level.At(times[i])).Row(date);
        }
    }

    /// <summary>A row for each period and name, with a column for each set of curves.</summary>
    private static void Means(CsvWriter csv, Row[] periods, string? kind, params CurveSet[] columns)
    {
        foreach (var (start, end, dates) in periods)
        {
            for (int i = 0; i < columns[0].Count; i++)
            {
                csv.Number(start).Number(end);
                if (kind is not null)
                    csv.Text(kind);
                csv.Text(columns[0][i].Name);
                foreach (CurveSet column in columns)
                    csv.Number(column[i].Mean(start, end));
                csv.Row(dates);
            }
        }
    }

    private sealed record Row(double Start, double End, string[] Dates);
}
