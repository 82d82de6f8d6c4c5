namespace Sccp.Cli.Screen;

/// <summary>The plan cut into periods for a table.</summary>
/// <param name="Times">When each period starts, and then the end of the plan.</param>
/// <param name="Rates">For each rate, its value in each period.</param>
internal sealed record PlanPeriods(double[] Times, string[][] Rates)
{
    public int Count => Times.Length - 1;

    /// <summary>
    /// The intervals at which the steps that differ on the screen begin. Intervals whose rates read alike are one step, unless a level
    /// jumps or a rate curves.
    /// </summary>
    public static int[] Starts(Result result)
    {
        ReadOnlySpan<double> times = result.Times.AsSpan();
        bool[] changes = new bool[times.Length - 1];
        foreach (Curve rate in result.Rates)
        {
            double digit = Figures.LastDigit(rate.Values.AsSpan());
            for (int i = 1; i < changes.Length; i++)
                changes[i] |= !rate.Shapes.IsEmpty || Math.Round(rate.Values[i] / digit) != Math.Round(rate.Values[i - 1] / digit);
        }
        List<int> starts = [];
        for (int i = 0; i < changes.Length; i++)
        {
            if (times[i + 1] > times[i] && (i == 0 || changes[i] || times[i] == times[i - 1]))
                starts.Add(i);
        }
        return [.. starts];
    }

    public static PlanPeriods Steps(Result result, int[] starts) => new(
        [.. starts.Select(i => result.Times[i]), result.Times[^1]],
        [.. result.Rates.Select(rate => Figures.Aligned(Array.ConvertAll(starts, i => rate.Values[i])))]);

    /// <summary>The mean rates over at most so many periods of a round length.</summary>
    public static PlanPeriods Means(Result result, int most)
    {
        double start = result.Times[0], end = result.Times[^1], shortest = (end - start) / most;
        double length = result.Formulation.Calendar is { } calendar ? RoundUp(shortest, calendar.Unit) : RoundUp(shortest);
        int count = (int)Math.Ceiling((end - start) / length - 1e-9);
        double[] times = [.. Enumerable.Range(0, count).Select(k => start + k * length), end];
        return new(times, [.. result.Rates.Select(rate => Figures.Aligned([.. times.Zip(times[1..], rate.Mean)]))]);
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
}
