using Sccp.Problems;

namespace Sccp.Tests.Dynamics;

public class PolynomialTests
{
    private static readonly double[] Places = [0, 0.1, 0.37, 0.5, 0.93, 1];

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(13)]
    public void Bernstein_operations_keep_the_values_of_the_power_series(int count)
    {
        var random = new Random(count);
        double[] series = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)], p = [.. series];
        Bernstein.FromPowers(p);
        double[] part = [.. p], raised = new double[count + 5], square = new double[2 * count - 1], back = [.. p];
        Bernstein.Restrict(part, 0.8, 0.3);
        Bernstein.Add(2, p, raised);
        Bernstein.Multiply(p, p, square);
        Bernstein.ToPowers(back);

        Assert.Equal(series.Select((term, k) => term / (k + 1)).Sum(), Bernstein.Mean(p), 1e-14);
        foreach (double s in Places)
        {
            Assert.Equal(Value(s), PowerSeries.Evaluate(back, s), 1e-14);
            Assert.Equal(Value(0.8 - 0.5 * s), Bernstein.Evaluate(part, s), 1e-14);
            Assert.Equal(2 * Value(s), Bernstein.Evaluate(raised, s), 1e-14);
            Assert.Equal(Value(s) * Value(s), Bernstein.Evaluate(square, s), 1e-14);
        }

        double Value(double s) => series.Select((term, k) => term * Math.Pow(s, k)).Sum();
    }

    [Fact]
    public void Economising_the_exponential_nearly_halves_its_degree_and_keeps_its_ends()
    {
        double[] series = [1, .. new double[25]];
        for (int k = 1; k < series.Length; k++)
            series[k] = -2 * series[k - 1] / k;
        double[] shorter = PowerSeries.Economize(series, 1e-12).ToArray();

        Assert.InRange(shorter.Length, 10, 14);
        Assert.Equal(Math.Exp(-2), shorter.Sum(), 1e-15);
        Assert.All(Places, s => Assert.Equal(Math.Exp(-2 * s), PowerSeries.Evaluate(shorter, s), 2e-12));
    }

    [Fact]
    public void Roots_are_found_where_the_sign_changes()
    {
        // (s − 0.2)(s − 0.5)(s − 0.9).
        double[] p = [-0.09, 0.73, -1.6, 1];
        Bernstein.FromPowers(p);
        List<double> roots = [];
        Bernstein.AddRoots(p, noise: 1e-15, roots);

        Assert.Equal([0.2, 0.5, 0.9], roots.Select(root => Math.Round(root, 10)).Distinct().Order());
    }

    [Fact]
    public void Gauss_points_integrate_the_highest_power_that_they_should()
    {
        (double[] points, double[] weights) = GaussRule.Of(11);

        Assert.Equal(1.0 / 22, points.Zip(weights, (point, weight) => weight * Math.Pow(point, 21)).Sum(), 1e-15);
    }
}
