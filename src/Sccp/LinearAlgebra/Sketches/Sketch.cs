using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// A sparse matrix plus one outer product, which together are close to a matrix with a dense block. Fluid that is routed to many buffers
/// goes to each in a small share, and the shares differ little from their mean in the spectral norm: by about 1/√n, if they are random.
/// </summary>
/// <param name="Sparse">The matrix less the small entries of its dense rows.</param>
/// <param name="Left">The column of the outer product.</param>
/// <param name="Right">Its row, as a column.</param>
internal sealed record Sketch(SparseMatrix Sparse, SparseMatrix Left, SparseMatrix Right)
{
    /// <summary>A row with no more entries than this is cheap to keep whole. The fit is rough, so a few sweeps and steps do.</summary>
    private const int LongestSparseRow = 64, BalancingSweeps = 4, PowerSteps = 6;

    /// <summary>Sizes in a block that is balanced, so that the magnitudes in each column add up to one.</summary>
    private const double SmallestKept = 0.05, LargestError = 0.1;

    private static readonly ConditionalWeakTable<SparseMatrix, Lazy<Sketch?>> Known = [];

    /// <summary>A matrix's sketch, which is kept while it lives. Null if it has no dense block, or no sketch would be close.</summary>
    public static Sketch? Of(SparseMatrix matrix) => MatrixPlan.Of(matrix).Block is { } block
        ? Known.GetValue(matrix, _ => new(() => Fit(matrix, new(block.FirstColumn, block.FirstColumn + block.Columns)))).Value
        : null;

    /// <summary>The sketch of a matrix whose long rows lie in the given columns, or null if it would not be close.</summary>
    private static Sketch? Fit(SparseMatrix matrix, Interval columns)
    {
        int[] rowLengths = new int[matrix.Rows];
        foreach (int row in matrix.Indices.AsSpan(matrix.Starts[columns.Start]..matrix.Starts[columns.End]))
            rowLengths[row]++;
        double[] rowScales = Array.ConvertAll(rowLengths, length => length > LongestSparseRow ? 1.0 : 0);
        double[] columnScales = new double[matrix.Columns];
        Balance(matrix, columns, rowScales, columnScales);

        double[] small = new double[matrix.Count], large = new double[matrix.Count], kept = [.. matrix.Values];
        for (int j = columns.Start; j < columns.End; j++)
        {
            for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
            {
                double balanced = rowScales[matrix.Indices[k]] * matrix.Values[k] * columnScales[j];
                if (balanced != 0 && Math.Abs(balanced) < SmallestKept)
                {
                    small[k] = balanced;
                    kept[k] = 0;
                }
                else
                    large[k] = balanced;
            }
        }
        var rest = new SparseMatrix(matrix.Rows, matrix.Columns, matrix.Starts, matrix.Indices, small);
        var (left, right) = OuterProduct(rest, WithValues(matrix, large));
        return Distance(rest, left, right) < LargestError
            ? new(WithValues(matrix, kept), Unscaled(left, rowScales), Unscaled(right, columnScales))
            : null;
    }

    /// <summary>
    /// Sinkhorn's scaling of the magnitudes, which makes the sketch independent of units. A row whose scale is zero is left out.
    /// </summary>
    private static void Balance(SparseMatrix matrix, Interval columns, double[] rowScales, double[] columnScales)
    {
        for (int sweep = 0; ; sweep++)
        {
            double[] rowSums = new double[matrix.Rows];
            for (int j = columns.Start; j < columns.End; j++)
            {
                double sum = 0;
                for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                    sum += Math.Abs(matrix.Values[k]) * rowScales[matrix.Indices[k]];
                columnScales[j] = sum > 0 ? 1 / sum : 0;
                for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                    rowSums[matrix.Indices[k]] += Math.Abs(matrix.Values[k]) * columnScales[j];
            }
            if (sweep == BalancingSweeps)
                return;
            for (int i = 0; i < rowScales.Length; i++)
                rowScales[i] = rowScales[i] > 0 ? 1 / rowSums[i] : 0;
        }
    }

    /// <summary>
    /// The outer product that agrees with the small entries on the slowest mode of the whole matrix, from either side. An error there
    /// would be multiplied by the number of times that fluid goes round the network, so this is far better than the nearest product.
    /// </summary>
    private static (double[] Left, double[] Right) OuterProduct(SparseMatrix small, SparseMatrix large)
    {
        var largeByRows = large.Transpose();
        double[] left = Probe(small.Rows), right = Probe(small.Columns), leftMode = [];
        for (int step = 0; step < PowerSteps; step++)
        {
            leftMode = Undo(largeByRows, right);
            left = Times(small, Undo(large, left));
            right = TransposeTimes(small, leftMode);
        }
        Vectors.Scale(1 / Vectors.Dot(leftMode, left), right);
        return (left, right);
    }

    /// <summary>The direction of the x for which M x = y, if the columns of M were orthogonal.</summary>
    private static double[] Undo(SparseMatrix matrix, double[] y)
    {
        double[] x = TransposeTimes(matrix, y);
        for (int j = 0; j < x.Length; j++)
            x[j] = x[j] == 0 ? 0 : x[j] / Vectors.Dot(matrix.ValuesOf(j), matrix.ValuesOf(j));
        Normalize(x);
        return x;
    }

    /// <summary>The spectral norm of M − left right', by the power method.</summary>
    private static double Distance(SparseMatrix matrix, double[] left, double[] right)
    {
        double[] x = Probe(matrix.Columns);
        double square = 0;
        for (int step = 0; step < PowerSteps; step++)
        {
            double[] y = Times(matrix, x);
            Vectors.AddScaled(-Vectors.Dot(right, x), left, y);
            x = TransposeTimes(matrix, y);
            Vectors.AddScaled(-Vectors.Dot(left, y), right, x);
            square = Normalize(x);
        }
        return Math.Sqrt(square);
    }

    private static double[] Probe(int length) => Array.ConvertAll(Indices.Sequence(length), i => 1 + Math.Sin(i));

    private static double Normalize(double[] x)
    {
        double length = Math.Sqrt(Vectors.Dot(x, x));
        Vectors.Scale(length > 0 ? 1 / length : 1, x);
        return length;
    }

    private static double[] Times(SparseMatrix matrix, double[] x)
    {
        double[] y = new double[matrix.Rows];
        matrix.MultiplyAdd(1, x, y);
        return y;
    }

    private static double[] TransposeTimes(SparseMatrix matrix, double[] y) =>
        Array.ConvertAll(Indices.Sequence(matrix.Columns), j => matrix.ColumnDot(j, y));

    private static SparseMatrix WithValues(SparseMatrix matrix, double[] values) =>
        SparseMatrix.Compress(matrix.Rows, matrix.Columns, [.. matrix.Starts], [.. matrix.Indices], values);

    private static SparseMatrix Unscaled(double[] vector, double[] scales)
    {
        for (int i = 0; i < vector.Length; i++)
            vector[i] = scales[i] > 0 ? vector[i] / scales[i] : 0;
        return SparseMatrix.Compress(vector.Length, 1, [0, vector.Length], Indices.Sequence(vector.Length), vector);
    }
}
