namespace Sccp.Bench.Cases;

/// <summary>Uniform random numbers.</summary>
internal static class Draws
{
    public static double Between(this Random random, double low, double high) => low + (high - low) * random.NextDouble();

    public static double[] Between(this Random random, double low, double high, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Between(low, high))];
}
