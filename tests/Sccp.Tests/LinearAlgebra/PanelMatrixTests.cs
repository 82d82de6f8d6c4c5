using Sccp.LinearAlgebra;

namespace Sccp.Tests.LinearAlgebra;

public class PanelMatrixTests
{
    private static readonly Dictionary<string, Func<Panel[]>> Cases = new()
    {
        ["none"] = () => [],
        ["line"] = () => NormalSystem.Line(203, 10, 300, reentrant: true, jumpEvery: 9).Structure.Panels,
        ["dense"] = () => NormalSystem.DenseNetwork(75, 211, stateDensity: 0.5).Structure.Panels,
        ["few large blocks"] = () => NormalSystem.DenseNetwork(203, 11).Structure.Panels,
        ["dense on the same rows"] = () => [.. NormalSystem.Blocks(9, 200, 200, 0.6).Structure.Panels.Select(p => p with { FirstRow = 0 })],
        ["one panel"] = () => NormalSystem.Blocks(1, 300, 500, 0.02).Structure.Panels,
        ["all on the same rows"] = () => [.. NormalSystem.Blocks(400, 90, 90, 0.1).Structure.Panels.Select(p => p with { FirstRow = 0 })],
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Products_match_the_sum_over_entries_with_the_same_bits_on_any_threads(string name)
    {
        var panels = Cases[name]();
        int rows = panels.Select(p => p.FirstRow + p.Matrix.Rows).DefaultIfEmpty().Max(), columns = panels.Sum(p => p.Matrix.Columns);
        double[] x = new NormalSystem(1).RandomVector(columns + 3), y = new NormalSystem(2).RandomVector(rows + 3);
        double[] expectedX = [.. x], expectedY = [.. y];
        foreach (var (matrix, firstRow, firstColumn) in panels)
        {
            foreach (var (row, column, value) in matrix.Entries)
            {
                expectedY[firstRow + row] -= 2 * value * x[firstColumn + column];
                expectedX[firstColumn + column] += 3 * value * y[firstRow + row];
            }
        }

        double[] expected = [.. expectedX, .. expectedY], alone = Products(1);
        Assert.InRange(alone.Zip(expected, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-11);
        Assert.Equal(alone, Products(3));

        double[] Products(int threads)
        {
            using var pool = new WorkerPool(threads);
            var matrix = new PanelMatrix(rows, columns, panels, pool);
            double[] newX = [.. x], newY = [.. y];
            matrix.MultiplyAdd(-2, x, newY);
            matrix.MultiplyTransposedAdd(3, y, newX);
            return [.. newX, .. newY];
        }
    }

    [Fact]
    public void A_short_vector_is_refused()
    {
        using var pool = new WorkerPool(1);
        var matrix = new PanelMatrix(12, 10, [new(SparseMatrix.Identity(10), 2, 0)], pool);
        Assert.Throws<ArgumentOutOfRangeException>(() => matrix.MultiplyAdd(1, new double[10], new double[11]));
        Assert.Throws<ArgumentOutOfRangeException>(() => matrix.MultiplyTransposedAdd(1, new double[11], new double[10]));
    }
}
