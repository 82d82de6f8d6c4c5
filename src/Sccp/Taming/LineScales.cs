namespace Sccp.Taming;

/// <summary>
/// Binary exponents that bring the entries of G, F and H to about one, so that the data of different rows, or of different columns,
/// can be compared. The data have no say in them, or a big number would hide itself.
/// </summary>
internal sealed class LineScales
{
    private readonly Problem problem;
    private readonly double[] rows, columns;

    public LineScales(Problem problem)
    {
        this.problem = problem;
        rows = new double[problem.G.Rows + problem.H.Rows];
        columns = new double[problem.ControlCount + problem.StateCount];
        Centre(ofRows: true);
        Centre(ofRows: false);
    }

    /// <summary>The factor that a line's datum is multiplied by, to be compared with others.</summary>
    public double Of(ConstraintGroup group, int line) => Math.ScaleB(1, (int)Math.Round(group switch
    {
        ConstraintGroup.K1 => rows[line],
        ConstraintGroup.K2 => rows[problem.G.Rows + line],
        ConstraintGroup.K3 => columns[line],
        _ => columns[problem.ControlCount + line],
    }));

    /// <summary>Gives each line's largest entry the exponent zero. A mean would be dragged down by entries that hardly matter.</summary>
    private void Centre(bool ofRows)
    {
        double[] lines = ofRows ? rows : columns, largest = new double[lines.Length];
        largest.AsSpan().Fill(double.NegativeInfinity);
        Measure(problem.G, 0, 0);
        Measure(problem.F, 0, problem.ControlCount);
        Measure(problem.H, problem.G.Rows, 0);
        for (int i = 0; i < lines.Length; i++)
            lines[i] -= double.IsFinite(largest[i]) ? largest[i] : 0;

        void Measure(SparseMatrix matrix, int firstRow, int firstColumn)
        {
            for (int j = 0; j < matrix.Columns; j++)
            {
                for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                {
                    int row = firstRow + matrix.Indices[k], column = firstColumn + j, line = ofRows ? row : column;
                    largest[line] = Math.Max(largest[line], Math.ILogB(matrix.Values[k]) + rows[row] + columns[column]);
                }
            }
        }
    }
}
