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
        Check(result => vectors.InvertOnePlus(result), i => 1 / (1 + z[i]));
        double[] scales = [.. y.Select(Math.Abs)];
        Assert.Equal(x.Zip(scales, (a, b) => (Math.Abs(a) - 900) / b).Append(0).Max(), vectors.MaxExcess(x, 900, scales));

        double[] Draw() => [.. Enumerable.Range(0, length).Select(_ => 2.0 * random.Next(-500, 500) + 1)];

        void Check(Action<double[]> operation, Func<int, double> expected)
        {
            double[] result = [.. z];
            operation(result);
            Assert.Equal(Enumerable.Range(0, length).Select(expected), result);
        }
    }

    [Fact]
    public void Workspaces_lend_vectors_that_are_zero_and_apart_and_pass_their_blocks_on()
    {
        using var pool = new WorkerPool(2);
        var (spare, random) = (new List<double[]>(), new Random(1));
        for (int round = 1; round <= 4; round++)
        {
            using Workspace outer = new(pool, spare), inner = new(pool, spare);
            LongVector[] lent = [.. Enumerable.Range(0, 80).Select(k => (k % 3 == 0 ? inner : outer).Take(random.Next(3000 * round)))];
            Assert.All(lent, vector => Assert.Equal(0, Vectors.MaxAbs(vector)));
            for (int k = 0; k < lent.Length; k++)
                lent[k].Span.Fill(k + 1);
            Assert.All(lent, (vector, k) => Assert.False(vector.Span.ContainsAnyExcept(k + 1)));
        }

        int blocks = spare.Count;
        using var next = new Workspace(pool, spare);
        next.Take(300);
        Assert.Equal(blocks - 1, spare.Count);
    }
}
