using Sccp.Transcription;

namespace Sccp.Bench.Peers;

/// <summary>The form Offset + Σ Weight × variable.</summary>
internal sealed record LinearForm(double Offset, params (int Variable, double Weight)[] Terms);

/// <summary>
/// A finite program as a user of a general solver would state it: bounded variables, forms that must be zero, nonnegative or in
/// second-order cones, and the objective Constant + Σ cost × variable + Σ weight × variable × variable.
/// </summary>
internal sealed class PeerProgram(Sense sense = Sense.Minimize)
{
    public Sense Sense => sense;

    public double Constant { get; set; }

    public List<(double Cost, double Lower, double Upper)> Variables { get; } = [];

    /// <summary>The objective's quadratic terms: each adds Value × variable Row × variable Column.</summary>
    public List<MatrixEntry> Products { get; } = [];

    public List<LinearForm> Zero { get; } = [];

    public List<LinearForm> Nonnegative { get; } = [];

    /// <summary>In each, the first form is at least the norm of the others.</summary>
    public List<LinearForm[]> SecondOrder { get; } = [];

    /// <summary>A program of ours, with its slack variables substituted out: a peer with no presolve would be timed on them.</summary>
    public static PeerProgram Of(FlatProgram flat)
    {
        if (flat.Cones.Any(cone => !cone.IsLinear && cone.Kind != ConeKind.SecondOrder))
            throw new BenchmarkException("The peers are given only linear and second-order cones.");
        SparseMatrix byColumn = flat.A, byRow = byColumn.Transpose();
        ConeKind[] kinds = [.. flat.Cones.SelectMany(cone => Enumerable.Repeat(cone.Kind, cone.Size))];
        var program = new PeerProgram(flat.Sense) { Constant = flat.Constant };

        // A slack lies in a cone, and has no cost and one entry. Each row can define only one.
        var definingRows = new HashSet<int>();
        var variableOf = new Dictionary<int, int>();
        foreach (var (j, kind) in kinds.Index().Where(column => column.Item != ConeKind.Zero))
        {
            bool isSlack = kind != ConeKind.Free && flat.Cost[j] == 0 && byColumn.RowsOf(j) is [var row] && definingRows.Add(row);
            if (!isSlack)
                variableOf[j] = program.Add(flat.Cost[j], lower: kind == ConeKind.Nonnegative ? 0 : double.NegativeInfinity);
        }

        int start = 0;
        foreach (Cone cone in flat.Cones)
        {
            IEnumerable<int> columns = Enumerable.Range(start, cone.Size);
            if (cone.Kind == ConeKind.SecondOrder)
                program.SecondOrder.Add([.. columns.Select(Column)]);
            else if (cone.Kind == ConeKind.Nonnegative)
                program.Nonnegative.AddRange(columns.Where(j => !variableOf.ContainsKey(j)).Select(Column));
            start += cone.Size;
        }
        program.Zero.AddRange(Enumerable.Range(0, byColumn.Rows).Except(definingRows).Select(row => Remainder(row, divisor: 1)));
        return program;

        LinearForm Column(int j) => variableOf.TryGetValue(j, out int variable)
            ? new(0, (variable, 1))
            : Remainder(byColumn.RowsOf(j)[0], divisor: byColumn.ValuesOf(j)[0]);

        LinearForm Remainder(int row, double divisor) => new(
            flat.B[row] / divisor,
            [
                .. byRow.RowsOf(row).ToArray().Zip(byRow.ValuesOf(row).ToArray())
                    .Where(entry => variableOf.ContainsKey(entry.First))
                    .Select(entry => (variableOf[entry.First], -entry.Second / divisor)),
            ]);
    }

    /// <summary>Adds a variable, and returns its number.</summary>
    public int Add(double cost = 0, double lower = 0, double upper = double.PositiveInfinity)
    {
        Variables.Add((cost, lower, upper));
        return Variables.Count - 1;
    }
}
