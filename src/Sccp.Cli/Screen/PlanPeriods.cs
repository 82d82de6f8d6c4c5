namespace Sccp.Cli.Screen;

/// <summary>The plan cut into periods for a table.</summary>
/// <param name="Times">When each period starts, and then the end of the plan.</param>
/// <param name="Rates">For each rate, its value in each period.</param>
internal sealed record PlanPeriods(double[] Times, string[][] Rates)
{
    public int Count => Times.Length - 1;

    /// <summary>The steps that differ on the screen. Intervals whose rates read alike are one step, unless a level jumps.</summary>
    public static PlanPeriods Steps(Result result)
    {
        var nodes = result.Times;
        int[] intervals = [.. Enumerable.Range(0, nodes.Length - 1).Where(i => nodes[i + 1] > nodes[i])];
        string[][] rates = [.. result.Rates.Select(rate => Figures.Aligned(Array.ConvertAll(intervals, i => rate.Values[i])))];
        int[] starts = [.. Enumerable.Range(0, intervals.Length).Where(StartsStep)];
        return new(
            [.. starts.Select(k => nodes[intervals[k]]), nodes[^1]],
            Array.ConvertAll(rates, rate => Array.ConvertAll(starts, k => rate[k])));

        bool StartsStep(int k) => k == 0 || intervals[k] > intervals[k - 1] + 1 || rates.Any(rate => rate[k] != rate[k - 1]);
    }

    /// <summary>The mean rates over at most so many periods of a round length.</summary>
    public static PlanPeriods Means(Result result, int most)
    {
        double start = result.Times[0], end = result.Times[^1], shortest = (end - start) / most;
        double length = result.Formulation.Calendar is { } calendar ? RoundUp(shortest, calendar.Unit) : RoundUp(shortest);
        int count = (int)Math.Ceiling((end - start) / length - 1e-9);
        double[] times = [.. Enumerable.Range(0, count).Select(k => start + k * length), end];
        return new(times, [.. result.Rates.Select(rate => Figures.Aligned([.. times.Zip(times[1..], (a, b) => Mean(rate, a, b))]))]);
    }

    /// <summary>A length that is round on a clock: an even part of a day, or else whole days.</summary>
    private static double RoundUp(double length, TimeSpan unit)
    {
        const double Day = 24 * 60;
        double minutes = length * unit.TotalMinutes;
        double[] parts = [1, 2, 5, 10, 15, 30, 60, 2 * 60, 3 * 60, 4 * 60, 6 * 60, 12 * 60];
        double round = parts.FirstOrDefault(part => part >= minutes, Day * Math.Ceiling(minutes / Day));
        return minutes < 1 ? RoundUp(length) : round / unit.TotalMinutes;
    }

    private static double RoundUp(double length)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(length)));
        return Array.Find([1, 2, 2.5, 5, 10], factor => factor * decade >= length || factor == 10) * decade;
    }

    private static double Mean(Curve rate, double from, double to) =>
        rate.Values.Select((value, i) => value * Math.Max(0, Math.Min(to, rate.Times[i + 1]) - Math.Max(from, rate.Times[i]))).Sum()
        / (to - from);
}
