namespace Sccp.Modeling.Dates;

/// <summary>A pattern that recurs on the local clock: at each instant, the step that holds is that of the clock's reading.</summary>
/// <param name="Origin">A reading at which a period begins.</param>
/// <param name="Period">The length of a period, in ticks of the clock.</param>
/// <param name="Phases">When in the period each step begins, rising. The last step holds into the next period.</param>
internal sealed record Recurrence(long Origin, long Period, long[] Phases)
{
    /// <summary>The step that holds at one instant, and then each step that begins before another.</summary>
    public IEnumerable<(long Instant, int Step)> Between(long from, long to, WallClock clock)
    {
        while (from < to)
        {
            long change = clock.NextChange(from, to);
            long sinceBeginning = ((clock.ReadingAt(from) - Origin) % Period + Period) % Period;
            long beginning = from - sinceBeginning;
            int found = Array.BinarySearch(Phases, sinceBeginning), next = found < 0 ? ~found : found + 1;
            yield return (from, (next + Phases.Length - 1) % Phases.Length);

            for (; ; next++)
            {
                int step = next % Phases.Length;
                long instant = beginning + next / Phases.Length * Period + Phases[step];
                if (instant >= change)
                    break;
                yield return (instant, step);
            }
            from = change;
        }
    }
}
