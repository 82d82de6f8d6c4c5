using System.Collections.Concurrent;

namespace Sccp.Problems;

/// <summary>Gauss-Legendre quadrature on [0, 1]. With n points it is exact up to degree 2n − 1.</summary>
internal sealed record GaussRule(double[] Points, double[] Weights)
{
    /// <summary>From its first guess, Newton's method finds a root to rounding error in fewer steps than this.</summary>
    private const int NewtonSteps = 8;

    private static readonly ConcurrentDictionary<int, GaussRule> Rules = [];

    public static GaussRule Of(int count) => Rules.GetOrAdd(count, Compute);

    private static GaussRule Compute(int count)
    {
        var rule = new GaussRule(new double[count], new double[count]);
        for (int i = 0; i < count; i++)
        {
            double x = -double.CosPi((i + 0.75) / (count + 0.5)), slope = 1;
            for (int step = 0; step < NewtonSteps; step++)
            {
                double earlier = 1, legendre = x;
                for (int n = 2; n <= count; n++)
                    (earlier, legendre) = (legendre, ((2 * n - 1) * x * legendre - (n - 1) * earlier) / n);
                slope = count * (x * legendre - earlier) / (x * x - 1);
                x -= legendre / slope;
            }
            rule.Points[i] = (1 + x) / 2;
            rule.Weights[i] = 1 / ((1 - x * x) * slope * slope);
        }
        return rule;
    }
}
