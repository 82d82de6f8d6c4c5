using Sccp.Transcription;

namespace Sccp.Bench.Peers;

/// <summary>
/// A program as a user of ECOS would state it: A x = b and h − G x in cones, the nonnegative rows first. Slack variables
/// are substituted out, since ECOS has no presolve and would otherwise be timed on a larger program than it needs.
/// </summary>
internal sealed class InequalityForm
{
    public InequalityForm(FlatProgram program)
    {
        SparseMatrix whole = program.A, byRow = whole.Transpose();
        if (program.Cones.Any(cone => !cone.IsLinear && cone.Kind != ConeKind.SecondOrder))
            throw new BenchmarkException("ECOS is given only linear and second-order cones.");
        ConeKind[] kinds = [.. program.Cones.SelectMany(cone => Enumerable.Repeat(cone.Kind, cone.Size))];
        int[] OfKind(ConeKind kind) => [.. Enumerable.Range(0, kinds.Length).Where(j => kinds[j] == kind)];
        int[] linear = OfKind(ConeKind.Nonnegative), conic = [.. linear, .. OfKind(ConeKind.SecondOrder)];

        // A slack has no cost and one entry. Each row can define only one.
        var slackOfRow = new Dictionary<int, int>();
        foreach (int j in conic.Where(j => program.Cost[j] == 0 && whole.RowsOf(j).Length == 1))
            slackOfRow.TryAdd(whole.RowsOf(j)[0], j);
        int[] kept = [.. Enumerable.Range(0, kinds.Length).Except(slackOfRow.Values).Except(OfKind(ConeKind.Zero))];
        Dictionary<int, int> place = kept.Index().ToDictionary(column => column.Item, column => column.Index);

        IEnumerable<MatrixEntry> Row(int from, int to, double divisor) => byRow.RowsOf(from).ToArray()
            .Zip(byRow.ValuesOf(from).ToArray())
            .Where(entry => place.ContainsKey(entry.First))
            .Select(entry => new MatrixEntry(to, place[entry.First], entry.Second / divisor));

        var limits = new List<MatrixEntry>();
        H = new double[conic.Length];
        foreach (var (i, j) in conic.Index())
        {
            if (place.TryGetValue(j, out int column))
            {
                limits.Add(new(i, column, -1));
                continue;
            }
            var (row, weight) = (whole.RowsOf(j)[0], whole.ValuesOf(j)[0]);
            limits.AddRange(Row(row, i, weight));
            H[i] = program.B[row] / weight;
        }

        int[] equalities = [.. Enumerable.Range(0, whole.Rows).Except(slackOfRow.Keys)];
        A = SparseMatrix.FromEntries(equalities.Length, kept.Length, equalities.SelectMany((row, i) => Row(row, i, 1)));
        B = [.. equalities.Select(row => program.B[row])];
        G = SparseMatrix.FromEntries(conic.Length, kept.Length, limits);
        Cost = [.. kept.Select(j => program.Cost[j])];
        Nonnegative = linear.Length;
        SecondOrder = [.. program.Cones.Where(cone => cone.Kind == ConeKind.SecondOrder).Select(cone => cone.Size)];
    }

    public double[] Cost { get; }

    public SparseMatrix A { get; }

    public double[] B { get; }

    public SparseMatrix G { get; }

    public double[] H { get; }

    /// <summary>The number of nonnegative rows of h − G x.</summary>
    public int Nonnegative { get; }

    /// <summary>The sizes of the second-order cones that follow them.</summary>
    public int[] SecondOrder { get; }
}
