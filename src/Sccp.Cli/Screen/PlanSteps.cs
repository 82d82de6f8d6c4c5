namespace Sccp.Cli.Screen;

/// <summary>The plan as steps that differ on the screen. Intervals whose rates read alike are one step, unless a level jumps.</summary>
internal sealed class PlanSteps
{
    public PlanSteps(Result result)
    {
        var nodes = result.Times;
        int[] intervals = [.. Enumerable.Range(0, nodes.Length - 1).Where(i => nodes[i + 1] > nodes[i])];
        string[][] rates = [.. result.Rates.Select(rate => Figures.Aligned(Array.ConvertAll(intervals, i => rate.Values[i])))];
        int[] starts = [.. Enumerable.Range(0, intervals.Length).Where(k => k == 0 || Jumps(k) || rates.Any(rate => rate[k] != rate[k - 1]))];
        Times = [.. starts.Select(k => nodes[intervals[k]]), nodes[^1]];
        Rates = Array.ConvertAll(rates, rate => Array.ConvertAll(starts, k => rate[k]));

        bool Jumps(int k) => intervals[k] > intervals[k - 1] + 1;
    }

    /// <summary>When each step starts, and then the end of the plan.</summary>
    public double[] Times { get; }

    /// <summary>For each rate, its value in each step.</summary>
    public string[][] Rates { get; }

    public int Count => Times.Length - 1;
}
