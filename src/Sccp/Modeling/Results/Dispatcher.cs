using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>
/// Reads work lists from a plan. Prices cannot rank the activities that run, as each just breaks even. But a queue that the plan keeps
/// empty must be served as work arrives, ahead of one that waits, so the order in which queues are cleared is a rule of priority.
/// </summary>
internal sealed class Dispatcher
{
    /// <summary>Less than this share of a resource's load, or of a buffer's peak, is what the solver left of none.</summary>
    private const double Trace = 1e-4;

    private readonly Result result;
    private readonly NetworkOutline network;
    private readonly PlanGrid grid;
    private readonly ILookup<string, (int Activity, Steps Time)> users;

    /// <summary>For each buffer and step, when the buffer was cleared if it is kept empty, else when it next will be.</summary>
    private readonly Lazy<double[]>[] clearings;

    public Dispatcher(Result result, NetworkOutline network)
    {
        this.result = result;
        this.network = network;
        grid = result.Grid;
        users = network.Activities.SelectMany((activity, j) => activity.Uses.Select(use => (Activity: j, Use: use)))
            .GroupBy(user => (user.Use.Index, user.Activity), user => user.Use.Amount)
            .ToLookup(times => network.Resources[times.Key.Index].Name, times => (times.Key.Activity, times.Aggregate((a, b) => a + b)));
        clearings = [.. network.Buffers.Select((_, i) => new Lazy<double[]>(() => Clearings(i)))];
    }

    public WorkList ListOf(string resource, Period period)
    {
        double available = result.Capacities[resource].Mean(period.Start, period.End) * (period.End - period.Start);
        List<Job> jobs = [.. users[resource].Select(user => JobOf(user.Activity, user.Time, period))];
        double least = Trace * jobs.Sum(job => job.Load);
        var items =
            from job in jobs
            where job.Load > least
            let start = Math.Max(period.Start, grid.Cuts[job.FirstStep])
            let activity = network.Activities[job.Activity]
            orderby start, Clearing(activity, job.FirstStep), job.Load descending
            select new WorkItem(activity.Name, job.Amount, available > 0 ? job.Load / available : 0, start);
        return new(resource, period, [.. items]);
    }

    private Job JobOf(int activity, Steps time, Period period)
    {
        Curve rate = result.Rates[activity];
        double mean = rate.Mean(period.Start, period.End);
        var job = new Job(activity, mean * (period.End - period.Start), 0, int.MaxValue);
        for (int k = TimeAxis.AtOrBefore(grid.Cuts, period.Start); mean > 0 && grid.Cuts[k] < period.End; k++)
        {
            double from = Math.Max(period.Start, grid.Cuts[k]), to = Math.Min(period.End, grid.Cuts[k + 1]), speed = rate.Mean(from, to);
            job.Load += speed * (to - from) * time.At((from + to) / 2);
            job.FirstStep = speed > Trace * mean ? Math.Min(job.FirstStep, k) : job.FirstStep;
        }
        return job;
    }

    private double Clearing(ActivityOutline activity, int step) =>
        activity.Inputs.Select(input => clearings[input.Index].Value[step]).DefaultIfEmpty(double.PositiveInfinity).Min();

    private double[] Clearings(int buffer)
    {
        var levels = result.Levels[buffer].Values;
        double[] floors = grid.Means(network.Buffers[buffer].Minimum), times = new double[grid.Count];
        double trace = Trace * levels.Max(Math.Abs), next = double.PositiveInfinity;
        for (int k = grid.Count - 1; k >= 0; k--)
            times[k] = next = !IsEmpty(k, 1) ? next : grid.Cuts[IsEmpty(k, 0) ? k : k + 1];
        for (int k = 1; k < grid.Count; k++)
            times[k] = IsEmpty(k - 1, 1) && times[k] == grid.Cuts[k] ? times[k - 1] : times[k];
        return times;

        bool IsEmpty(int step, int end) => levels[grid.Intervals[step] + end] <= floors[step] + trace;
    }

    private record struct Job(int Activity, double Amount, double Load, int FirstStep);
}
