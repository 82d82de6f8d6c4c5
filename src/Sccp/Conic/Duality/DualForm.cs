using Sccp.LinearAlgebra;

namespace Sccp.Conic.Duality;

/// <summary>
/// The dual of a program, as a program of the same form. Write A = [B N], with a unit column added to B for each row that has no
/// slack. The dual's variables are v = B'y − c, which lie in the slacks' cones or are free, and the dual slacks z of N. With M = B⁻¹N,
/// it maximises −(B⁻¹b)'v subject to z − M'v = M'c − c. Its multipliers are then the variables of N.
/// </summary>
/// <remarks>
/// An amount that adds to a stock reaches every later slack. Its row is therefore taken less that of the next such amount, which makes
/// its multiplier a running total, and keeps the dual as sparse in time as the program.
/// </remarks>
internal sealed class DualForm
{
    private readonly SlackBasis basis;
    private readonly Variable[] variables;

    /// <summary>The columns of N that are not free.</summary>
    private readonly int[] bounded;

    public DualForm(ConicProgram primal, SlackBasis basis)
    {
        Primal = primal;
        this.basis = basis;
        variables = basis.Variables();
        bounded = [.. variables.Where(variable => variable.Cone.Cone.Kind != ConeKind.Free).Select(variable => variable.Column)];
        double[] supplies = [.. primal.B], costs = Array.ConvertAll(basis.SlackOf, column => column < 0 ? 0 : primal.C[column]);
        basis.Solve(supplies, new(0, supplies.Length));
        Constant = Vectors.Dot(supplies, costs);
        Vectors.Scale(-1, supplies);

        SparseMatrix reduced = Reduce();
        double[] b = new double[variables.Length], scales = new double[b.Length];
        for (int k = 0; k < b.Length; k++)
        {
            (PlacedCone cone, _, int earlier, int later) = variables[k];
            b[k] = (later < 0 ? 0 : primal.C[variables[later].Column]) - primal.C[variables[k].Column] - reduced.ColumnDot(k, costs);

            // The errors of differences add up over the stages.
            scales[k] = cone.Block.DualScale / (Math.Max(earlier, later) < 0 ? 1 : primal.RowStages[^1] + 1);
        }
        var blocks = new BlockWriter();
        AddSlacks(blocks, reduced.Transpose());
        AddDualSlacks(blocks);
        Program = new(blocks.ToArray(), b, [.. supplies, .. new double[bounded.Length]], scales, new int[b.Length]);
    }

    public ConicProgram Primal { get; }

    public ConicProgram Program { get; }

    /// <summary>The sum of the two programs' optima.</summary>
    public double Constant { get; }

    public void ToDual(Iterate point, Iterate dual)
    {
        for (int i = 0; i < Primal.Rows; i++)
            (dual.X[i], dual.Z[i]) = basis.SlackOf[i] is >= 0 and int j ? (point.Z[j], point.X[j]) : (point.Y[i], 0);
        for (int k = 0; k < variables.Length; k++)
            dual.Y[k] = point.X[variables[k].Column] + TotalBefore(k, dual);
        for (int k = 0; k < bounded.Length; k++)
        {
            dual.X[Primal.Rows + k] = point.Z[bounded[k]];
            dual.Z[Primal.Rows + k] = point.X[bounded[k]];
        }
    }

    public void ToPrimal(Iterate dual, Iterate point)
    {
        for (int k = 0; k < variables.Length; k++)
        {
            point.X[variables[k].Column] = dual.Y[k] - TotalBefore(k, dual);
            point.Z[variables[k].Column] = 0;
        }
        for (int k = 0; k < bounded.Length; k++)
        {
            point.Z[bounded[k]] = dual.X[Primal.Rows + k];
            point.X[bounded[k]] = dual.Z[Primal.Rows + k];
        }
        for (int i = Primal.Rows - 1; i >= 0; i--)
        {
            point.Y[i] = dual.X[i];
            if (basis.SlackOf[i] is not (>= 0 and int j))
                continue;
            point.Z[j] = dual.X[i];
            point.X[j] = dual.Z[i];
            point.Y[i] += Primal.C[j] - basis.Below.ColumnDot(i, point.Y);
        }
    }

    private double TotalBefore(int variable, Iterate dual) => variables[variable].Earlier is >= 0 and int earlier ? dual.Y[earlier] : 0;

    /// <summary>−M, with each column less its later one.</summary>
    private SparseMatrix Reduce()
    {
        var columns = new ColumnWriter(Primal.Rows);
        double[] column = new double[Primal.Rows];
        foreach (Variable variable in variables)
        {
            Interval rows = variable.AddTo(-1, column);
            if (variable.Later >= 0)
                rows = rows with { End = variables[variable.Later].AddTo(1, column).End };
            for (int i = rows.Start, end = basis.Solve(column, rows); i < end; column[i++] = 0)
            {
                if (column[i] != 0)
                    columns.Add(i, column[i]);
            }
            columns.EndColumn();
        }
        return columns.ToMatrix();
    }

    /// <summary>Adds v. What is a slack's natural size in the program is that of its dual slack here.</summary>
    private void AddSlacks(BlockWriter blocks, SparseMatrix columns)
    {
        int row = 0;
        foreach ((PlacedCone slack, int first) in basis.Slacks)
        {
            Add(Cone.Free(first - row), slack.Block);
            Add(slack.Cone, slack.Block);
        }
        Add(Cone.Free(Primal.Rows - row), basis.Slacks[^1].Cone.Block);

        void Add(Cone cone, ColumnBlock origin)
        {
            blocks.Begin(cone, origin);
            for (int end = row + cone.Size; row < end; row++)
                blocks.AddColumn(columns.RowsOf(row), columns.ValuesOf(row));
        }
    }

    /// <summary>Adds z.</summary>
    private void AddDualSlacks(BlockWriter blocks)
    {
        for (int k = 0; k < variables.Length; k++)
        {
            (PlacedCone cone, int offset, int earlier, _) = variables[k];
            if (cone.Cone.Kind == ConeKind.Free)
                continue;
            if (offset == 0)
                blocks.Begin(cone.Cone, cone.Block);
            blocks.AddColumn(earlier < 0 ? [k] : [earlier, k], earlier < 0 ? [1] : [-1, 1]);
        }
    }
}
