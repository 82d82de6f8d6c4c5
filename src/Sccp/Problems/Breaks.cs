namespace Sccp.Problems;

/// <summary>The times at which a problem's data change.</summary>
internal static class Breaks
{
    /// <summary>0, each time before the horizon at which the data change, and the horizon.</summary>
    public static double[] Of(Problem problem) =>
        Of(problem.Horizon, problem.Alpha, problem.A, problem.B, problem.Gamma, problem.C, problem.D);

    /// <inheritdoc cref="Of(Problem)"/>
    public static double[] Of(double horizon, params ReadOnlySpan<Schedule> data)
    {
        List<double> changes = [0];
        foreach (Schedule schedule in data)
        {
            for (int k = 1; k < schedule.Times.Length; k++)
            {
                if (!schedule.Values[k].SequenceEqual(schedule.Values[k - 1]))
                    changes.Add(schedule.Times[k]);
            }
        }
        return TimeAxis.Union([.. changes], horizon);
    }
}
