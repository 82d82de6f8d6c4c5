namespace Sccp.Transcription.Dynamics;

/// <summary>
/// Solves a law's equalities for as many controls as it can. Those controls then take whatever degree the equalities need, so these hold
/// at every instant, and neither they nor the controls reach the program.
/// </summary>
internal sealed class Elimination
{
    /// <summary>A pivot is at least this share of the largest control in its row, which bounds the growth of rounding errors.</summary>
    private const double LeastShare = 0.01;

    /// <summary>A pivot is at least this, in a row whose largest term is 1. A weaker control cannot be trusted to hold the row.</summary>
    private const double LeastPivot = 1e-6;

    /// <summary>What is left of an entry that has cancelled.</summary>
    private const double Cancelled = 1e-14;

    /// <summary>Gauss-Jordan elimination. In each row, the key ~r holds the multiple of the given row r that it contains.</summary>
    /// <param name="table">The law.</param>
    /// <param name="equalities">The controls' entries in each equality, by its row. They are used up.</param>
    public Elimination(LawTable table, Dictionary<int, Dictionary<int, double>> equalities)
    {
        IsDetermined = new bool[table.Signals];
        IsSolved = new bool[table.Rows];
        Dictionary<int, HashSet<int>> rowsOf = [];
        foreach ((int row, Dictionary<int, double> entries) in equalities)
        {
            foreach (int signal in entries.Keys)
                (rowsOf.TryGetValue(signal, out HashSet<int>? rows) ? rows : rowsOf[signal] = []).Add(row);
            entries[~row] = 1;
        }

        List<(int Row, int Signal)> pivots = [];
        foreach ((int row, Dictionary<int, double> entries) in equalities)
        {
            KeyValuePair<int, double>[] controls = [.. entries.Where(entry => entry.Key >= 0)];
            double least = Math.Max(LeastPivot, LeastShare * controls.Select(entry => Math.Abs(entry.Value)).DefaultIfEmpty(0).Max());

            // A control that is in no other equality causes no fill, and one that no constraint limits adds no dense constraint.
            int pivot = controls.Where(entry => Math.Abs(entry.Value) >= least)
                .OrderBy(entry => (rowsOf[entry.Key].Count, table.IsLimited[entry.Key], -MathF.Abs((float)entry.Value)))
                .Select(entry => entry.Key).FirstOrDefault(-1);
            if (pivot < 0)
                continue;
            pivots.Add((row, pivot));
            IsDetermined[pivot] = IsSolved[row] = true;
            foreach (int other in rowsOf[pivot].Where(other => other != row).ToArray())
                Subtract(equalities[other][pivot] / entries[pivot], entries, other);
        }
        Count = pivots.Count;
        Inverse = SparseMatrix.FromEntries(table.Signals, table.Rows, pivots.SelectMany(pivot => equalities[pivot.Row]
            .Where(entry => entry.Key < 0)
            .Select(entry => new MatrixEntry(pivot.Signal, ~entry.Key, -entry.Value / equalities[pivot.Row][pivot.Signal]))));

        void Subtract(double factor, Dictionary<int, double> source, int row)
        {
            Dictionary<int, double> target = equalities[row];
            foreach ((int key, double value) in source)
            {
                double left = target[key] = target.GetValueOrDefault(key) - factor * value;
                bool cancels = Math.Abs(left) <= Cancelled * Math.Abs(factor * value);
                if (cancels)
                    target.Remove(key);
                if (key >= 0)
                    _ = cancels ? rowsOf[key].Remove(row) : rowsOf[key].Add(row);
            }
        }
    }

    /// <summary>The number of controls that are determined.</summary>
    public int Count { get; }

    /// <summary>For each signal, whether it is a control that the equalities determine.</summary>
    public bool[] IsDetermined { get; }

    /// <summary>For each row, whether it is an equality that holds by construction.</summary>
    public bool[] IsSolved { get; }

    /// <summary>Gives the determined controls from the values that the rows have without them.</summary>
    public SparseMatrix Inverse { get; }
}
