using Sccp.Files.Output;

namespace Sccp.Files;

/// <summary>The rows of the tables that say what to do with a plan: work lists, totals and limits.</summary>
internal static class PlanningTables
{
    public static string[] WorkColumns => ["start", "end", "resource", "priority", "activity", "amount", "load"];

    public static string[] TotalColumns =>
        ["group", "first_stock", "mean_stock", "last_stock", "output", "time_in_system", "work", "utilization", "cost"];

    public static string[] LimitColumns => ["kind", "name", "worth", "loss", "first_time", "last_time"];

    public static void Work(CsvWriter csv, Result result, Period period, string[] dates)
    {
        foreach (Curve resource in result.Capacities)
        {
            foreach (var (rank, item) in result.WorkListOf(resource.Name, period).Items.Index())
            {
                csv.Number(period.Start).Number(period.End).Text(resource.Name).Number(rank + 1);
                csv.Text(item.Activity).Number(item.Amount).Number(item.Share).Row(dates);
            }
        }
    }

    /// <summary>The whole network comes first.</summary>
    public static IEnumerable<GroupTotal> Groups(Result result) => result.Totals is { } whole ? [whole, .. result.Groups] : [];

    public static void Totals(CsvWriter csv, Result result)
    {
        foreach (GroupTotal group in Groups(result))
        {
            csv.Text(group.Name).Number(group.Stock?.Values[0]).Number(group.MeanStock).Number(group.Stock?.Values[^1]);
            csv.Number(group.Output).Number(group.TimeInSystem).Number(group.Work).Number(group.Utilization).Number(group.Cost).EndRow();
        }
    }

    public static void Limits(CsvWriter csv, Result result)
    {
        foreach (BindingLimit limit in result.Limits)
        {
            csv.Text(limit.Kind.ToString().ToLowerInvariant()).Text(limit.Name).Number(limit.Worth).Number(limit.Loss);
            csv.Number(limit.Periods[0].Start).Number(limit.Periods[^1].End).EndRow();
        }
    }
}
