using Sccp.LinearAlgebra;

namespace Sccp.Methods.Repair;

/// <summary>
/// The least relative change of some rates that makes a few linear rows hold, by conjugate gradients on the least-squares problem
/// (CGLS). A rate of zero stays zero.
/// </summary>
internal sealed class RateNudge(int controls)
{
    /// <summary>Rows form chains, along which a correction travels one row in each iteration.</summary>
    private const int MostIterations = 60;

    /// <summary>The iterations end when the gradient has fallen to this share, which takes a solver's residual below rounding.</summary>
    private const double Reduction = 1e-8;

    private readonly List<(SparseMatrix Rows, int Row, double Wanted)> rows = [];

    /// <summary>Asks that a row, which is a column of the given transpose, times the change in the rates should come to so much.</summary>
    public void Require(SparseMatrix transpose, int row, double change) => rows.Add((transpose, row, change));

    /// <summary>Changes the rates, none past zero, and forgets the rows.</summary>
    public void Apply(Span<double> rates)
    {
        SparseMatrix a = Scaled(rates, out double[] residual);
        rows.Clear();
        double[] change = new double[controls], gradient = new double[controls], image = new double[residual.Length];
        a.MultiplyAdd(1, residual, gradient);
        double[] direction = [.. gradient];
        double squares = Vectors.Dot(gradient, gradient), enough = Reduction * Reduction * squares;
        for (int iteration = 0; iteration < MostIterations && squares > enough; iteration++)
        {
            for (int i = 0; i < image.Length; i++)
                image[i] = a.ColumnDot(i, direction);
            double step = squares / Vectors.Dot(image, image), before = squares;
            Vectors.AddScaled(step, direction, change);
            Vectors.AddScaled(-step, image, residual);
            Array.Clear(gradient);
            a.MultiplyAdd(1, residual, gradient);
            squares = Vectors.Dot(gradient, gradient);
            Vectors.Scale(squares / before, direction);
            Vectors.AddScaled(1, gradient, direction);
        }
        for (int j = 0; j < controls; j++)
            rates[j] += double.IsFinite(change[j]) ? rates[j] * Math.Max(change[j], -1) : 0;
    }

    /// <summary>The rows as columns, in relative changes and of length 1, and what each must come to.</summary>
    private SparseMatrix Scaled(ReadOnlySpan<double> rates, out double[] wanted)
    {
        var scaled = new ColumnWriter(controls);
        wanted = new double[rows.Count];
        for (int i = 0; i < rows.Count; i++)
        {
            ReadOnlySpan<int> columns = rows[i].Rows.RowsOf(rows[i].Row);
            ReadOnlySpan<double> entries = rows[i].Rows.ValuesOf(rows[i].Row);
            double squares = 0;
            for (int e = 0; e < columns.Length; e++)
                squares += entries[e] * rates[columns[e]] * entries[e] * rates[columns[e]];
            double inverse = squares > 0 ? 1 / Math.Sqrt(squares) : 0;
            for (int e = 0; e < columns.Length; e++)
            {
                if (rates[columns[e]] != 0)
                    scaled.Add(columns[e], entries[e] * rates[columns[e]] * inverse);
            }
            scaled.EndColumn();
            wanted[i] = rows[i].Wanted * inverse;
        }
        return scaled.ToMatrix();
    }
}
