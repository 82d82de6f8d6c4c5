using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Preparation;

/// <summary>
/// Chooses units, all powers of two, in which the problem's numbers are of order one. Least squares on their logarithms (Curtis and
/// Reid) undoes the user's units, whatever they were. Then Ruiz's passes bring the largest entry of each line to one.
/// </summary>
internal sealed class Equilibration
{
    /// <summary>Least squares travels one line in a pass, and need not converge. Each of Ruiz's passes halves a logarithm.</summary>
    private const int MeanPasses = 30, RuizPasses = 6;

    /// <summary>Exponents are rounded in the end, so moves below this no longer matter.</summary>
    private const double Settled = 0.1;

    /// <summary>The largest exponent, at which the product of three factors is still a double.</summary>
    private const int MostExponent = 300;

    /// <summary>The logarithm above which a limit or a cost is an outlier, such as a limit of 1e12 that stands for none.</summary>
    private const double Outlier = 10;

    private readonly Lines rows, columns;
    private readonly int[] entryRows, entryColumns;
    private readonly float[] logs;

    /// <summary>Chooses the units. Amounts are measured by the typical ones, or else by the largest.</summary>
    public Equilibration(ProblemData data, bool byLargestAmounts = false)
    {
        rows = new(data.Side(ConstraintGroup.K1), data.Side(ConstraintGroup.K2));
        if (byLargestAmounts)
            rows.KeepLargestData();
        columns = new(data.Side(ConstraintGroup.K3), data.Side(ConstraintGroup.K4));
        int count = data.G.Count + data.F.Count + data.H.Count, next = 0;
        entryRows = new int[count];
        entryColumns = new int[count];
        logs = new float[count];
        Gather(data.G, 0, 0);
        Gather(data.F, 0, data.G.Columns);
        Gather(data.H, data.G.Rows, 0);

        for (int pass = 0; pass < MeanPasses; pass++)
        {
            rows.CentreData();
            columns.CentreData();
            if (Math.Max(Centre(rows, entryRows), Centre(columns, entryColumns)) < Settled)
                break;
        }
        for (int pass = 0; pass < RuizPasses; pass++)
            LevelLargest();
        rows.Finish();
        columns.Finish();
        Substitution = new(
            rows.Basis(0, data.K1), rows.Basis(data.G.Rows, data.K2), columns.Basis(0, data.K3), columns.Basis(data.G.Columns, data.K4));

        void Gather(SparseMatrix matrix, int firstRow, int firstColumn)
        {
            for (int j = 0; j < matrix.Columns; j++)
            {
                for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++, next++)
                {
                    entryRows[next] = rows.Owners[firstRow + matrix.Indices[k]];
                    entryColumns[next] = columns.Owners[firstColumn + j];
                    rows.Counts[entryRows[next]]++;
                    columns.Counts[entryColumns[next]]++;
                    logs[next] = (float)Math.Log2(Math.Abs(matrix.Values[k]));
                }
            }
        }
    }

    public Substitution Substitution { get; }

    public double AmountUnit => rows.Unit;

    public double PriceUnit => columns.Unit;

    /// <summary>Moves each line's exponent to where its logarithms have mean zero, and returns the largest move.</summary>
    [MethodImpl(Hot.Loop)]
    private double Centre(Lines lines, int[] owners)
    {
        double[] sums = lines.Sums;
        double[] counts = lines.Counts;
        Array.Clear(sums);
        for (int k = 0; k < logs.Length; k++)
            sums[owners[k]] += logs[k] + rows.Exponents[entryRows[k]] + columns.Exponents[entryColumns[k]];
        double largest = 0;
        for (int i = 0; i < sums.Length; i++)
        {
            double move = lines.DataLog(i) is { } log ? (sums[i] + log) / (counts[i] + 1) : sums[i] / Math.Max(1, counts[i]);
            lines.Exponents[i] = lines.Exponents[i] - move;
            largest = Math.Max(largest, Math.Abs(move));
        }
        return largest;
    }

    [MethodImpl(Hot.Loop)]
    private void LevelLargest()
    {
        double[] inRow = new double[rows.Exponents.Length], inColumn = new double[columns.Exponents.Length];
        inRow.AsSpan().Fill(double.NegativeInfinity);
        inColumn.AsSpan().Fill(double.NegativeInfinity);
        for (int k = 0; k < logs.Length; k++)
        {
            int i = entryRows[k];
            int j = entryColumns[k];
            double log = logs[k] + rows.Exponents[i] + columns.Exponents[j];
            inRow[i] = double.MaxNative(inRow[i], log);
            inColumn[j] = double.MaxNative(inColumn[j], log);
        }
        rows.Halve(inRow);
        columns.Halve(inColumn);
    }

    /// <summary>All the rows, or all the columns. The lines of a curved cone share one exponent, which keeps it the same cone.</summary>
    private sealed class Lines
    {
        private readonly List<(int Start, int Size, ConeKind Kind)> constraints;

        // Each line's largest datum and, once all are measured, its logarithm.
        private readonly double[] data;
        private readonly List<double> sorted = [];
        private double dataExponent;

        public Lines(Side first, Side second)
        {
            constraints = ConeLists.Constraints([.. first.Cones, .. second.Cones]);
            Owners = new int[first.Size + second.Size];
            Exponents = new double[constraints.Count];
            data = new double[constraints.Count];
            for (int i = 0; i < constraints.Count; i++)
                Owners.AsSpan(constraints[i].Start, constraints[i].Size).Fill(i);
            Measure(first, 0);
            Measure(second, first.Size);
            foreach (ref double size in data.AsSpan())
                size = Math.Log2(size);
        }

        public int[] Owners { get; }

        public double[] Exponents { get; }

        public double[] Sums => field ??= new double[data.Length];

        public double[] Counts => field ??= new double[data.Length];

        public double Unit => PowerOfTwo(-dataExponent);

        /// <summary>The logarithm of a line's largest supply or cost as now scaled, if it has any.</summary>
        public double? DataLog(int i) => double.IsFinite(data[i]) ? data[i] + Exponents[i] + dataExponent : null;

        /// <summary>Forgets the data beside which the largest would be an outlier.</summary>
        public void KeepLargestData()
        {
            double least = data.DefaultIfEmpty().Max() - Outlier;
            foreach (ref double log in data.AsSpan())
                log = log < least ? double.NegativeInfinity : log;
        }

        /// <summary>Brings the median of the data to one.</summary>
        public void CentreData()
        {
            sorted.Clear();
            for (int i = 0; i < data.Length; i++)
            {
                if (DataLog(i) is { } log)
                    sorted.Add(log);
            }
            sorted.Sort();
            dataExponent -= sorted.Count == 0 ? 0 : sorted[(sorted.Count - 1) / 2];
        }

        public void Halve(double[] largest)
        {
            for (int i = 0; i < largest.Length; i++)
                Exponents[i] -= double.IsFinite(largest[i]) ? largest[i] / 2 : 0;
        }

        /// <summary>Scales down the inequalities whose data are outliers, since their slacks would be as large.</summary>
        public void Finish()
        {
            CentreData();
            for (int i = 0; i < data.Length; i++)
            {
                if (constraints[i].Kind == ConeKind.Nonnegative && DataLog(i) is > Outlier and var log)
                    Exponents[i] -= log - Outlier;
            }
        }

        public Basis Basis(int firstLine, Cone[] cones)
        {
            int size = 0;
            foreach (Cone cone in cones)
                size += cone.Size;
            var scales = new ColumnWriter(size, size);
            for (int j = 0; j < size; j++)
                scales.Add(j, PowerOfTwo(Exponents[Owners[firstLine + j]])).EndColumn();
            return new(scales.ToMatrix(), cones);
        }

        private static double PowerOfTwo(double exponent) =>
            Math.ScaleB(1, (int)Math.Clamp(Math.Round(exponent), -MostExponent, MostExponent));

        private void Measure(Side side, int firstLine)
        {
            foreach (Schedule schedule in side.Data)
            {
                double[] values = schedule.Values.Data;
                for (int k = 0; k < values.Length; k++)
                {
                    int owner = Owners[firstLine + k % side.Size];
                    data[owner] = double.IsFinite(values[k]) ? Math.Max(data[owner], Math.Abs(values[k])) : data[owner];
                }
            }
        }
    }
}
