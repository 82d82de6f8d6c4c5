using Sccp.LinearAlgebra;

namespace Sccp.Preparation;

/// <summary>
/// New variables for one group, in new cones: the old ones are the matrix times the new. For rows, the variables are their prices.
/// </summary>
internal sealed record Basis(SparseMatrix Matrix, Cone[] Cones);

/// <summary>A linear change of the prices p and q, the controls u and the states x. Every step of preparation is one of these.</summary>
internal sealed record Substitution(Basis P, Basis Q, Basis U, Basis X)
{
    public Basis this[ConstraintGroup group] => group switch
    {
        ConstraintGroup.K1 => P,
        ConstraintGroup.K2 => Q,
        ConstraintGroup.K3 => U,
        _ => X,
    };

    /// <summary>Changes each group on its own.</summary>
    public static Substitution OfEach(ProblemData data, Func<Side, Basis> change) => new(
        change(data.Side(ConstraintGroup.K1)), change(data.Side(ConstraintGroup.K2)),
        change(data.Side(ConstraintGroup.K3)), change(data.Side(ConstraintGroup.K4)));

    /// <summary>This change followed by another.</summary>
    public Substitution Then(Substitution next)
    {
        return new(Join(P, next.P), Join(Q, next.Q), Join(U, next.U), Join(X, next.X));

        static Basis Join(Basis first, Basis second) => second with { Matrix = first.Matrix.Times(second.Matrix) };
    }

    /// <summary>The problem in the new variables, with its supplies and its objective counted in new units.</summary>
    public ProblemData Apply(ProblemData data, double amountUnit = 1, double priceUnit = 1) => new(
        data.Horizon, Project(P, data.G, U), Project(P, data.F, X), Project(Q, data.H, U),
        Project(P, data.Alpha, amountUnit), Project(P, data.A, amountUnit), Project(Q, data.B, amountUnit),
        Project(U, data.Gamma, priceUnit), Project(U, data.C, priceUnit), Project(X, data.D, priceUnit),
        P.Cones, Q.Cones, U.Cones, X.Cones);

    private static SparseMatrix Project(Basis rows, SparseMatrix matrix, Basis columns) =>
        rows.Matrix.Transpose().Times(matrix.Times(columns.Matrix));

    private static Schedule Project(Basis basis, Schedule schedule, double unit)
    {
        var values = new Series(schedule.Times.Length, basis.Matrix.Columns);
        for (int k = 0; k < values.Count; k++)
        {
            for (int j = 0; j < values.Width; j++)
                values.Row(k)[j] = basis.Matrix.ColumnDot(j, schedule.Values[k]) / unit;
        }
        return new(schedule.Times, values);
    }
}
