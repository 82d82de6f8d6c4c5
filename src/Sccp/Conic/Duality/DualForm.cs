using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Conic.Duality;

/// <summary>
/// The dual of a program, as a program of the same form. Write A = [B N], with a unit column added to B for each row that has no
/// slack. The dual's variables are v = B'y − c, which lie in the slacks' cones or are free, and the dual slacks z of N. With M = B⁻¹N,
/// it maximises −(B⁻¹b)'v subject to z − M'v = M'c − c. Its multipliers are then the variables of N.
/// </summary>
internal sealed class DualForm
{
    /// <summary>B less its diagonal.</summary>
    private readonly SparseMatrix below;

    /// <summary>For each row, the column of its slack, or −1.</summary>
    private readonly int[] slackOf;

    /// <summary>The columns of N, and those of them that are not free.</summary>
    private readonly List<int> others = [], bounded = [];

    private readonly List<ColumnBlock> blocks = [];
    private int width;

    public DualForm(ConicProgram primal, SlackBasis basis)
    {
        (Primal, slackOf) = (primal, Indices.Filled(primal.Rows, -1));
        below = BelowDiagonal(basis);
        SparseMatrix reduced = Reduce(basis.Others);
        double[] supplies = [.. primal.B], costs = Array.ConvertAll(slackOf, column => column < 0 ? 0 : primal.C[column]);
        for (int i = 0; i < supplies.Length; i++)
        {
            for (int k = below.Starts[i]; k < below.Starts[i + 1]; k++)
                supplies[below.Indices[k]] -= below.Values[k] * supplies[i];
        }
        Constant = Vectors.Dot(supplies, costs);

        AddSlacks(basis, reduced.Transpose());
        AddDualSlacks(basis.Others);
        double[] b = [.. others.Select((column, k) => -reduced.ColumnDot(k, costs) - primal.C[column])];
        Vectors.Scale(-1, supplies);
        double[] scales = [.. basis.Others.SelectMany(other => Enumerable.Repeat(other.Block.DualScale, other.Cone.Size))];
        Program = new([.. blocks], b, [.. supplies, .. new double[bounded.Count]], scales, new int[b.Length]);
    }

    public ConicProgram Primal { get; }

    public ConicProgram Program { get; }

    /// <summary>The sum of the two programs' optima.</summary>
    public double Constant { get; }

    public void ToDual(Iterate point, Iterate dual)
    {
        for (int i = 0; i < slackOf.Length; i++)
            (dual.X[i], dual.Z[i]) = slackOf[i] is >= 0 and int j ? (point.Z[j], point.X[j]) : (point.Y[i], 0);
        for (int k = 0; k < others.Count; k++)
            dual.Y[k] = point.X[others[k]];
        for (int k = 0; k < bounded.Count; k++)
            (dual.X[slackOf.Length + k], dual.Z[slackOf.Length + k]) = (point.Z[bounded[k]], point.X[bounded[k]]);
    }

    public void ToPrimal(Iterate dual, Iterate point)
    {
        for (int k = 0; k < others.Count; k++)
            (point.X[others[k]], point.Z[others[k]]) = (dual.Y[k], 0);
        for (int k = 0; k < bounded.Count; k++)
            (point.Z[bounded[k]], point.X[bounded[k]]) = (dual.X[slackOf.Length + k], dual.Z[slackOf.Length + k]);
        for (int i = slackOf.Length - 1; i >= 0; i--)
        {
            point.Y[i] = dual.X[i];
            if (slackOf[i] is not (>= 0 and int j))
                continue;
            (point.Z[j], point.X[j]) = (dual.X[i], dual.Z[i]);
            point.Y[i] += Primal.C[j] - below.ColumnDot(i, point.Y);
        }
    }

    private SparseMatrix BelowDiagonal(SlackBasis basis)
    {
        var columns = new ColumnWriter(Primal.Rows);
        foreach ((PlacedCone slack, int row) in basis.Slacks)
        {
            while (columns.Columns < row)
                columns.EndColumn();
            for (int j = 0; j < slack.Cone.Size; j++)
            {
                slackOf[row + j] = slack.FirstColumn + j;
                for (int k = 1; k < slack.RowsOf(j).Length; k++)
                    columns.Add(slack.Block.FirstRow + slack.RowsOf(j)[k], slack.ValuesOf(j)[k]);
                columns.EndColumn();
            }
        }
        while (columns.Columns < Primal.Rows)
            columns.EndColumn();
        return columns.ToMatrix();
    }

    /// <summary>Lists the columns of N, and returns −M.</summary>
    private SparseMatrix Reduce(List<PlacedCone> cones)
    {
        var columns = new ColumnWriter(Primal.Rows);
        var pending = new PriorityQueue<double, int>();
        foreach (PlacedCone cone in cones)
        {
            for (int j = 0; j < cone.Cone.Size; j++)
            {
                others.Add(cone.FirstColumn + j);
                for (int k = 0; k < cone.RowsOf(j).Length; k++)
                    pending.Enqueue(-cone.ValuesOf(j)[k], cone.Block.FirstRow + cone.RowsOf(j)[k]);
                while (pending.TryDequeue(out double value, out int row))
                {
                    while (pending.TryPeek(out _, out int next) && next == row)
                        value += pending.Dequeue();
                    columns.Add(row, value);
                    for (int k = below.Starts[row]; k < below.Starts[row + 1] && value != 0; k++)
                        pending.Enqueue(-below.Values[k] * value, below.Indices[k]);
                }
                columns.EndColumn();
            }
        }
        return columns.ToMatrix();
    }

    /// <summary>Adds v, in one block for each run of rows whose slacks have the same natural sizes.</summary>
    private void AddSlacks(SlackBasis basis, SparseMatrix columns)
    {
        List<Cone> cones = [];
        (int row, Steps sizes) = (0, new(1));
        foreach ((PlacedCone slack, int first) in basis.Slacks)
        {
            Add(Cone.Free(first - row), sizes);
            Add(slack.Cone, new(slack.Block.DualScale, slack.Block.PrimalScale));
        }
        Add(Cone.Free(Primal.Rows - row), sizes);
        EndBlock();

        void Add(Cone cone, Steps own)
        {
            if (own != sizes)
                EndBlock();
            ConeLists.Append(cones, cone);
            (row, sizes) = (row + cone.Size, own);
        }

        void EndBlock()
        {
            var part = new ColumnWriter(columns.Rows);
            for (int i = width; i < row; i++)
                part.Add(columns, i, 0).EndColumn();
            AddBlock(part, cones, 0, sizes);
            cones.Clear();
        }
    }

    /// <summary>Adds z, in one block for each of the primal's.</summary>
    private void AddDualSlacks(List<PlacedCone> all)
    {
        int firstRow = 0;
        foreach (var group in all.GroupBy(other => other.Block))
        {
            int height = group.Sum(other => other.Cone.Size), row = 0;
            var identity = new ColumnWriter(height);
            List<Cone> cones = [];
            foreach (PlacedCone other in group)
            {
                for (int j = 0; j < other.Cone.Size && other.Cone.Kind != ConeKind.Free; j++)
                {
                    identity.Add(row + j, 1).EndColumn();
                    bounded.Add(other.FirstColumn + j);
                }
                if (other.Cone.Kind != ConeKind.Free)
                    ConeLists.Append(cones, other.Cone);
                row += other.Cone.Size;
            }
            AddBlock(identity, cones, firstRow, new(group.Key.DualScale, group.Key.PrimalScale));
            firstRow += height;
        }
    }

    private void AddBlock(ColumnWriter columns, List<Cone> cones, int firstRow, Steps sizes)
    {
        if (columns.Columns > 0)
            blocks.Add(new(new(columns.ToMatrix(), [.. cones]), firstRow, width, sizes.Primal, sizes.Dual));
        width += columns.Columns;
    }
}
