using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>A law's coefficients over a window, in units in which the signals and the rows are of order one.</summary>
internal sealed class Phase
{
    /// <summary>The steps of the power method. The second half of them measures the growth.</summary>
    private const int PowerSteps = 16;

    private readonly LawTable table;
    private double? speed;

    public Phase(LawTable table, Window window, double[] units, int number)
    {
        this.table = table;
        Units = units;
        Number = number;
        Values = new double[table.EntryRows.Length];
        Span<double> buffer = stackalloc double[DynamicProblem.MaxDataDegree + 1];
        double[] largest = new double[table.Rows];
        for (int signal = 0; signal < table.Signals; signal++)
        {
            for (int entry = table.Starts[signal]; entry < table.Starts[signal + 1]; entry++)
            {
                Span<double> series = window.Read(table.Coefficients[entry], buffer);
                Vectors.Scale(units[signal], series);
                Values[entry] = series[0];
                if (series.Length > 1)
                    (Series ??= new double[Values.Length][])[entry] = series.ToArray();
                largest[table.EntryRows[entry]] = Math.Max(largest[table.EntryRows[entry]], Vectors.MaxAbs(series));
            }
        }

        RowFactors = new double[table.Rows];
        for (int state = 0; state < table.States; state++)
            RowFactors[state] = 1 / units[state];
        foreach ((Cone cone, int first, _) in table.Blocks)
            RowFactors.AsSpan(first, cone.Size).Fill(Vectors.MaxAbs(largest.AsSpan(first, cone.Size)) is > 0 and var size ? 1 / size : 1);
        RowFactors.AsSpan(table.FirstSquare).Fill(1 / Math.Sqrt(table.CostSize));
        for (int entry = 0; entry < Values.Length; entry++)
        {
            Values[entry] *= RowFactors[table.EntryRows[entry]];
            Vectors.Scale(RowFactors[table.EntryRows[entry]], Series?[entry]);
        }
        Elimination = table.EliminationFor(Values);
    }

    private Phase(Phase whole, double from, double to)
    {
        table = whole.table;
        Units = whole.Units;
        RowFactors = whole.RowFactors;
        Elimination = whole.Elimination;
        Series = [.. whole.Series!.Select(series => series is null ? null : PowerSeries.Part(series, from, to))];
        Values = [.. whole.Values.Select((value, entry) => Series[entry]?[0] ?? value)];
    }

    /// <summary>Tells it from the other phases of its law.</summary>
    public int Number { get; }

    /// <summary>The unit of each signal. It is 0 for a control whose cost is infinite.</summary>
    public double[] Units { get; }

    /// <summary>What each row has been multiplied by.</summary>
    public double[] RowFactors { get; }

    /// <summary>Each entry at the start of the window.</summary>
    public double[] Values { get; }

    /// <summary>The power series of each entry that is not constant over the window; null if all are.</summary>
    public double[]?[]? Series { get; }

    public Elimination Elimination { get; }

    /// <summary>
    /// How fast the states can change themselves, per unit of time: about the spectral radius of |A|, with the feedback through determined
    /// controls. The terms of their Taylor series fall as those of exp(speed × time) do.
    /// </summary>
    public double Speed => speed ??= MeasureSpeed();

    /// <summary>Whether a signal is a control that the program chooses.</summary>
    public bool IsChosen(int signal) => !Elimination.IsDetermined[signal] && Units[signal] > 0;

    /// <summary>The phase between two shares of its window.</summary>
    public Phase Part(double from, double to) => Series is null || (from == 0 && to == 1) ? this : new(this, from, to);

    private double MeasureSpeed()
    {
        double[] signals = new double[table.Signals], rows = new double[table.Rows];
        signals.AsSpan(0, table.States).Fill(1);
        double logarithm = 0;
        for (int step = 0; step < PowerSteps; step++)
        {
            Array.Clear(rows);
            Spread(0, table.States);
            if (Elimination.Count > 0)
            {
                signals.AsSpan(table.States).Clear();
                SparseMatrix inverse = Elimination.Inverse;
                for (int row = 0; row < table.Rows; row++)
                {
                    for (int k = inverse.Starts[row]; k < inverse.Starts[row + 1]; k++)
                        signals[inverse.Indices[k]] += Math.Abs(inverse.Values[k]) * rows[row];
                }
                Spread(table.States, table.Signals);
            }
            double growth = Vectors.MaxAbs(rows.AsSpan(0, table.States));
            if (growth == 0)
                return 0;
            for (int state = 0; state < table.States; state++)
                signals[state] = rows[state] / growth;
            logarithm += step < PowerSteps / 2 ? 0 : Math.Log(growth);
        }
        return Math.Exp(logarithm / (PowerSteps / 2));

        void Spread(int first, int end)
        {
            for (int signal = first; signal < end; signal++)
            {
                for (int entry = table.Starts[signal]; entry < table.Starts[signal + 1]; entry++)
                    rows[table.EntryRows[entry]] += signals[signal] * (Series?[entry]?.Sum(Math.Abs) ?? Math.Abs(Values[entry]));
            }
        }
    }
}
