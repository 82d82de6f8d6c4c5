namespace Sccp.Conic.Narrow;

/// <summary>
/// Units in which a program's coefficients, amounts and costs are typically 1. All stages share them, and they are powers of two.
/// A scaled variable is (v − its origin) / its unit, a scaled row is the row over its unit, and a scaled cost is money over its unit.
/// </summary>
internal sealed class NarrowScaling
{
    /// <summary>Passes of balancing by geometric means. A stage's graph is so small that a few reach across it.</summary>
    private const int Passes = 6;

    public NarrowScaling(NarrowProgram program)
    {
        NarrowColumn[] all = [.. program.Columns, .. program.Choices];
        (double[] rows, double[] columns) = Balance(all, program.Rows.Count);

        // Medians, so that an endless source or a penalty that is never paid sets no unit.
        List<double> amounts = [], costs = [];
        for (int i = 0; i < rows.Length; i++)
            amounts.Add(program.Rows[i].Typical() / rows[i]);
        for (int j = 0; j < columns.Length; j++)
        {
            amounts.Add(Math.Max(all[j].Lower.Typical(), all[j].Upper.Typical()) / columns[j]);
            costs.Add(all[j].Cost.Typical() * columns[j] / (j < program.Columns.Count ? 1 : program.Stages));
        }
        double amount = Median(amounts);
        Rows = Array.ConvertAll(rows, unit => PowerOfTwo(unit * amount));
        Columns = Array.ConvertAll(columns[..program.Columns.Count], unit => PowerOfTwo(unit * amount));
        Choices = Array.ConvertAll(columns[program.Columns.Count..], unit => PowerOfTwo(unit * amount));
        Money = PowerOfTwo(Median(costs) * amount);
    }

    public double[] Rows { get; }

    public double[] Columns { get; }

    public double[] Choices { get; }

    public double Money { get; }

    private static (double[] Rows, double[] Columns) Balance(NarrowColumn[] all, int rowCount)
    {
        List<MatrixEntry> logarithms = [];
        foreach (var (j, column) in all.Index())
        {
            foreach (NarrowEntry entry in column.Entries)
            {
                if (entry.Coefficient.Typical() is > 0 and var size)
                    logarithms.Add(new(entry.Row, j, Math.Log2(size)));
            }
        }

        double[] rows = new double[rowCount], columns = new double[all.Length];
        for (int pass = 0; pass < Passes; pass++)
        {
            rows = Means(rowCount, entry => (entry.Row, entry.Value + columns[entry.Column]));
            columns = Means(all.Length, entry => (entry.Column, rows[entry.Row] - entry.Value));
        }
        return (Array.ConvertAll(rows, double.Exp2), Array.ConvertAll(columns, double.Exp2));

        double[] Means(int lines, Func<MatrixEntry, (int Line, double Value)> read)
        {
            double[] means = new double[lines], counts = new double[lines];
            foreach (MatrixEntry entry in logarithms)
            {
                var (line, value) = read(entry);
                means[line] += (value - means[line]) / ++counts[line];
            }
            return means;
        }
    }

    /// <summary>The lower median of the sizes that are not zero, or 1.</summary>
    private static double Median(List<double> sizes)
    {
        sizes.RemoveAll(size => size == 0);
        sizes.Sort();
        return sizes.Count == 0 ? 1 : sizes[(sizes.Count - 1) / 2];
    }

    private static double PowerOfTwo(double size) => double.Exp2(Math.Round(Math.Log2(size)));
}
