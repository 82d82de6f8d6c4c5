namespace Sccp.Bench.Cases;

/// <summary>The family with changing data: batteries behind one grid connection buy and sell against hourly prices.</summary>
internal static class Tariff
{
    private const int Batteries = 3;

    public static Problem Create(int hours, Random random)
    {
        // Battery k charges by control 2k and discharges by control 2k + 1. Its charge is row k, and its spare room is row Batteries + k.
        var (balance, stored, power) = (new List<MatrixEntry>(), new List<MatrixEntry>(), new List<MatrixEntry>());
        for (int k = 0; k < Batteries; k++)
        {
            balance.AddRange(new(k, 2 * k, -random.Between(0.85, 0.95)), new(k, 2 * k + 1, 1));
            stored.AddRange(new(k, k, 1), new(Batteries + k, k, 1));
            power.AddRange(new(k, 2 * k, 1), new(k, 2 * k + 1, 1), new(Batteries, 2 * k, 1), new(Batteries, 2 * k + 1, 1));
        }
        double[] capacity = random.Between(8, 20, Batteries), inverters = random.Between(3, 6, Batteries);
        var costs = Enumerable.Range(0, hours)
            .Select(hour => Price(hour) * random.Between(0.8, 1.2))
            .Select(price => Enumerable.Range(0, 2 * Batteries).Select(control => control % 2 == 0 ? price : -0.95 * price).ToArray());
        return new Problem(
            horizon: hours,
            g: SparseMatrix.FromEntries(2 * Batteries, 2 * Batteries, balance),
            f: SparseMatrix.FromEntries(2 * Batteries, Batteries, stored),
            h: SparseMatrix.FromEntries(Batteries + 1, 2 * Batteries, power),
            alpha: Schedule.Constant([.. capacity.Select(full => full / 2), .. capacity]),
            b: Schedule.Constant([.. inverters, 0.7 * inverters.Sum()]),
            gamma: new Schedule(Enumerable.Range(0, hours).Select(hour => (double)hour), costs),
            d: Schedule.Constant(random.Between(0.0005, 0.002, Batteries)),
            k1: [Cone.Zero(Batteries), Cone.Nonnegative(Batteries)],
            sense: Sense.Minimize);
    }

    /// <summary>Peaks in the morning and the evening, and dearer winters.</summary>
    private static double Price(int hour) =>
        0.2 + 0.08 * Math.Cos(Math.Tau * (hour - 7) / 12) + 0.04 * Math.Cos(Math.Tau * (hour - 18) / 24)
        + 0.03 * Math.Cos(Math.Tau * hour / 8760);
}
