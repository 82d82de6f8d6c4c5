namespace Sccp.Files.Tests;

/// <summary>Short ways to read one schedule, from the table t.csv, whose lines are written with ¦ between them.</summary>
public abstract class ScheduleFolder : Folder
{
    protected const string Berlin = "time_zone: Europe/Berlin";

    /// <summary>The steps of the schedule within the horizon, as "time:value", less those that change nothing.</summary>
    protected static string StepsOf(ProblemFile file)
    {
        Schedule schedule = file.Problem.Gamma;
        IEnumerable<double> changes = schedule.Times
            .Where(time => time == 0 || (time < file.Problem.Horizon && schedule.At(time)[0] != schedule.Before(time)[0]));
        return string.Join(' ', changes.Select(time => FormattableString.Invariant($"{time:0.###}:{schedule.At(time)[0]}")));
    }

    protected ProblemFile Inline(string top, string schedule) => Read($"{{kind: sccp, {top}, H: [[1]], b: 1, gamma: {{{schedule}}}}}");

    protected ProblemFile Table(string top, string keys, string lines)
    {
        Save("t.csv", lines.Replace('¦', '\n') + "\n");
        return Inline(top, $"file: t.csv, {keys}");
    }

    /// <summary>Asserts that something is refused with one message, which has some parts.</summary>
    protected void AssertOneError(Action read, params string[] parts)
    {
        string message = Assert.Single(Refusal(read).Split(Environment.NewLine));
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}
