using Sccp.Problems;

namespace Sccp.Taming;

/// <summary>
/// A copy of a problem that can be changed, and that can gain nonnegative rows after its own. Each datum has a line for each row or
/// column, with a value for each of the same times.
/// </summary>
internal sealed class ProblemCopy
{
    private readonly Problem source;
    private readonly List<MatrixEntry> addedG = [], addedF = [], addedH = [];

    public ProblemCopy(Problem source)
    {
        this.source = source;
        Times = Breaks.Of(source);
        Alpha = Lines(source.Alpha);
        A = Lines(source.A);
        B = Lines(source.B);
        Gamma = Lines(source.Gamma);
        C = Lines(source.C);
        D = Lines(source.D);
        K1 = [.. source.K1];
        K2 = [.. source.K2];
        K3 = [.. source.K3];
        K4 = [.. source.K4];
        Constant = source.Constant;
        RowsWithoutImpulses = source.RowsWithoutImpulses;
        ReachesLargestLimits = source.ReachesLargestLimits;
    }

    /// <summary>The start of each period, and then the horizon.</summary>
    public double[] Times { get; }

    public List<double[]> Alpha { get; }

    public List<double[]> A { get; }

    public List<double[]> B { get; }

    public List<double[]> Gamma { get; }

    public List<double[]> C { get; }

    public List<double[]> D { get; }

    public List<Cone> K1 { get; }

    public List<Cone> K2 { get; }

    public List<Cone> K3 { get; }

    public List<Cone> K4 { get; }

    public double Constant { get; set; }

    /// <inheritdoc cref="Problem.RowsWithoutImpulses"/>
    public int RowsWithoutImpulses { get; set; }

    /// <inheritdoc cref="Problem.ReachesLargestLimits"/>
    public bool ReachesLargestLimits { get; init; }

    /// <summary>Gives some entries of a linear block another linear cone.</summary>
    public static void Replace(List<Cone> cones, IReadOnlySet<int> entries, ConeKind kind)
    {
        var replaced = new List<Cone>();
        int start = 0;
        foreach (Cone cone in cones)
        {
            if (!cone.IsLinear)
                replaced.Add(cone);
            for (int entry = start; entry < start + cone.Size && cone.IsLinear; entry++)
                ConeLists.Append(replaced, ConeLists.Linear(entries.Contains(entry) ? kind : cone.Kind, 1));
            start += cone.Size;
        }
        cones.Clear();
        cones.AddRange(replaced);
    }

    /// <summary>Adds the row alpha + ∫a − coefficient × x ≥ 0 for one state.</summary>
    public void LimitState(int state, double coefficient, double[] alpha, double[] a) => AddBalance(addedF, state, coefficient, alpha, a);

    /// <summary>Adds the row U ≤ alpha for one control's running total.</summary>
    public void LimitTotal(int control, double[] alpha) => AddBalance(addedG, control, 1, alpha, new double[Times.Length]);

    /// <summary>Adds the row u ≤ b for one control.</summary>
    public void LimitRate(int control, double[] b)
    {
        addedH.Add(new(B.Count, control, 1));
        B.Add(b);
        ConeLists.Append(K2, Cone.Nonnegative(1));
    }

    /// <summary>The problem as it now stands.</summary>
    public Problem ToProblem() => new(
        source.Horizon, Taller(source.G, A.Count, addedG), Taller(source.F, A.Count, addedF), Taller(source.H, B.Count, addedH),
        ToSchedule(Alpha), ToSchedule(A), ToSchedule(B), ToSchedule(Gamma), ToSchedule(C), ToSchedule(D),
        K1, K2, K3, K4, source.Sense, Constant)
    {
        RowsWithoutImpulses = RowsWithoutImpulses,
        ReachesLargestLimits = ReachesLargestLimits,
    };

    private static SparseMatrix Taller(SparseMatrix matrix, int rows, List<MatrixEntry> added) =>
        rows == matrix.Rows ? matrix : SparseMatrix.FromEntries(rows, matrix.Columns, matrix.Entries.Concat(added));

    private void AddBalance(List<MatrixEntry> added, int column, double coefficient, double[] alpha, double[] a)
    {
        added.Add(new(A.Count, column, coefficient));
        Alpha.Add(alpha);
        A.Add(a);
        ConeLists.Append(K1, Cone.Nonnegative(1));
    }

    private List<double[]> Lines(Schedule schedule)
    {
        List<double[]> lines = [.. Enumerable.Range(0, schedule.Size).Select(_ => new double[Times.Length])];
        for (int k = 0; k < Times.Length; k++)
        {
            ReadOnlySpan<double> values = schedule.At(Times[k]);
            for (int i = 0; i < values.Length; i++)
                lines[i][k] = values[i];
        }
        return lines;
    }

    /// <summary>A schedule with only the times at which some line changes.</summary>
    private Schedule ToSchedule(List<double[]> lines)
    {
        int[] changes = [.. Enumerable.Range(0, Times.Length).Where(k => k == 0 || lines.Exists(line => line[k] != line[k - 1]))];
        var values = new Series(changes.Length, lines.Count);
        for (int k = 0; k < changes.Length; k++)
        {
            for (int i = 0; i < lines.Count; i++)
                values.Row(k)[i] = lines[i][changes[k]];
        }
        return new([.. changes.Select(k => Times[k])], values);
    }
}
