namespace Sccp.Modeling;

/// <summary>
/// The rest of a problem from a time on. The matrices and cones stay as they are, so an earlier solution fits it as a warm start. The
/// schedules move up, and alpha takes in all that has happened: the supply so far, what the controls used, and what was observed.
/// </summary>
internal static class Remainder
{
    public static Problem Of(Problem whole, SymbolTable symbols, ReplanOrigin origin)
    {
        double time = origin.Time;
        Schedule alpha = Rest(whole.Alpha);
        double[] values = alpha.Values.Data, shift = Shift(whole, origin);
        for (int k = 0; k < values.Length; k++)
            values[k] += values[k] < Problem.NoLimit ? shift[k % shift.Length] : 0;
        return new(
            whole.Horizon - time, whole.G, whole.F, whole.H, alpha, Rest(whole.A), Rest(whole.B), Rest(whole.Gamma), Rest(whole.C),
            Rest(whole.D), whole.K1, whole.K2, whole.K3, whole.K4, whole.Sense,
            symbols.ConstantOver(time, whole.Horizon, origin.Totals, origin.States));

        Schedule Rest(Schedule schedule)
        {
            double[] times = [time, .. schedule.Times.Where(t => t > time).DistinctBy(t => t - time)];
            return new(times.Select(t => t - time), times.Select(t => schedule.At(t).ToArray()));
        }
    }

    /// <summary>What the observations add to each row of K1, beyond what the supply and the running totals did.</summary>
    public static double[] Surprises(Problem whole, ReplanOrigin origin)
    {
        double[] surprises = Shift(whole, origin);
        for (int row = 0; row < surprises.Length; row++)
            surprises[row] -= Steps.Of(whole.A, row).Integrals([origin.Time])[0];
        foreach (var (row, control, g) in whole.G.Entries)
            surprises[row] += g * origin.Totals[control];
        return surprises;
    }

    /// <summary>
    /// What the past adds to alpha. A balance starts again from its states, and other rows go on from the running totals.
    /// </summary>
    private static double[] Shift(Problem whole, ReplanOrigin origin)
    {
        var carryover = new Carryover(whole);
        double[] shift = new double[whole.G.Rows];
        for (int row = 0; row < shift.Length; row++)
            shift[row] = carryover.IsBalance(row) ? -whole.Alpha.At(origin.Time)[row] : Steps.Of(whole.A, row).Integrals([origin.Time])[0];
        foreach (var (row, control, g) in whole.G.Entries.Where(entry => !carryover.IsBalance(entry.Row)))
            shift[row] -= g * origin.Totals[control];

        bool[] balanced = [.. origin.States.Select((_, state) => carryover.IsBalanced(state))];
        foreach (var (row, state, f) in whole.F.Entries)
        {
            if (balanced[state] ? carryover.IsBalance(row) : carryover.IsDriven(row))
                shift[row] += f * origin.States[state];
        }
        return shift;
    }
}
