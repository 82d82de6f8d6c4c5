namespace Sccp.Methods.Simplex.Sequences;

/// <summary>
/// A collision, seen as two zeros of levels that pass each other between the basis before <paramref name="Start"/> and the basis at
/// <paramref name="End"/>. A boundary of the horizon takes the place of one of them, and where a zero just ceases there are none.
/// </summary>
/// <param name="Start">The first interval that vanishes.</param>
/// <param name="End">The interval after the last.</param>
/// <param name="Early">The variable that left first until now, and will leave last.</param>
/// <param name="Late">The variable that left last, or not at all, and will leave first.</param>
internal readonly record struct Crossing(int Start, int End, int Early, int Late)
{
    public const int None = -1;

    /// <summary>Reads a collision. A vanishing block's lengths are lost in rounding, but in proportion to their growths.</summary>
    public static Crossing Of(Collision collision, BaseSequence sequence, ReadOnlySpan<double> growths)
    {
        (_, int start, int end, int variable) = collision;
        bool isInside = start > 0 && end < sequence.Count;
        if (variable != None)
        {
            int leaving = isInside ? sequence.Breakpoints[start - 1].Leaving : None;
            return variable < sequence.States ? new(start, end, leaving, variable) : new(start, end, variable, leaving);
        }
        if (!isInside || sequence.Bases[start - 1].StepTo(sequence.Bases[end]) is not null)
            return new(start, end, None, None);

        // Just two excursions reach out of a rigid block.
        List<Excursion> outer = [];
        foreach (ref readonly Breakpoint breakpoint in sequence.Breakpoints[(start - 1)..end])
        {
            if (breakpoint.Excursion.Start < start || breakpoint.Excursion.End > end)
                outer.Add(breakpoint.Excursion);
        }
        if (end - start > 1 && OwnTime(outer[0], collision, sequence, growths) > OwnTime(outer[^1], collision, sequence, growths))
            outer.Reverse();
        return new(start, end, outer[0].Variable, outer[^1].Variable);
    }

    /// <summary>When a level would be zero if it kept the slope that it has outside the block, counted from the block's start.</summary>
    private static double OwnTime(Excursion excursion, Collision block, BaseSequence sequence, ReadOnlySpan<double> growths)
    {
        int v = excursion.Variable;
        double length = 0, change = 0;
        for (int n = block.Start; n < block.End; n++)
        {
            length -= growths[n];
            if (excursion.Start <= n && n < excursion.End)
                change -= growths[n] * sequence.Bases[n][v];
        }
        return v < sequence.States ? change / sequence.Bases[block.Start - 1][v] : length - change / sequence.Bases[block.End][v];
    }
}
