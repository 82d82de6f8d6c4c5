using Sccp.LinearAlgebra;

namespace Sccp.Tests.LinearAlgebra;

public class LongVectorsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(13)]
    [InlineData(70_001)]
    public void Operations_follow_their_definitions(int length)
    {
        using var pool = new WorkerPool(3);
        var (vectors, random) = (new LongVectors(pool), new Random(length));

        // Small whole numbers, so that every sum is exact.
        double[] x = Draw(), y = Draw(), z = Draw();
        Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), vectors.Dot(x, y));
        Assert.Equal(x.Select(Math.Abs).DefaultIfEmpty().Max(), vectors.MaxAbs(x));
        Check(result => vectors.Assign(-2, x, result), i => -2 * x[i]);
        Check(result => vectors.Assign(-2, null, result), _ => 0);
        Check(result => vectors.AddScaled(3, x, result), i => z[i] + 3 * x[i]);
        Check(result => vectors.Multiply(3, x, y, result), i => 3 * x[i] * y[i]);
        Check(result => vectors.AddProduct(3, x, y, result), i => z[i] + 3 * x[i] * y[i]);
        Check(result => vectors.Divide(3, x, y, result), i => 3 * x[i] / y[i]);

        double[] Draw() => [.. Enumerable.Range(0, length).Select(_ => 2.0 * random.Next(-500, 500) + 1)];

        void Check(Action<double[]> operation, Func<int, double> expected)
        {
            double[] result = [.. z];
            operation(result);
            Assert.Equal(Enumerable.Range(0, length).Select(expected), result);
        }
    }
}
