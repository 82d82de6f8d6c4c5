using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Preparation;

/// <summary>A problem as the solver wants it, reduced and in natural units, with the way back to the user's.</summary>
internal sealed class PreparedProblem
{
    private readonly Problem original;
    private readonly Substitution basis;

    public PreparedProblem(Problem problem)
    {
        // A power of two, so that times map there and back exactly.
        original = problem;
        TimeUnit = Math.ScaleB(1, Math.ILogB(problem.Horizon));
        var data = ProblemData.Of(problem, TimeUnit);
        var reduced = Substitution.OfEach(data, Presolve.Reduce);
        data = reduced.Apply(data);
        var standard = Substitution.OfEach(data, ConeForms.Standardize);
        data = standard.Apply(data);
        var units = new Equilibration(data, byLargestAmounts: problem.ReachesLargestLimits);
        AmountUnit = units.AmountUnit;
        PriceUnit = units.PriceUnit;
        basis = reduced.Then(standard).Then(units.Substitution);
        Data = units.Substitution.Apply(data, AmountUnit, PriceUnit);
    }

    public ProblemData Data { get; }

    public double TimeUnit { get; }

    public double AmountUnit { get; }

    public double PriceUnit { get; }

    /// <summary>What one unit of the prepared objective is worth in the user's.</summary>
    public double ValueUnit => AmountUnit * PriceUnit;

    /// <summary>The objective's constant, in the prepared sense and units.</summary>
    public double Offset => (original.Sense == Sense.Maximize ? 1 : -1) * original.Constant / ValueUnit;

    /// <summary>The matrix that takes a group's prepared variables to the user's, but for the units.</summary>
    public SparseMatrix BasisOf(ConstraintGroup group) => basis[group].Matrix;

    /// <summary>Adds a multiple of a prepared vector, taken to the user's variables, to a row. Any slacks at its end are ignored.</summary>
    public void Restore(ConstraintGroup group, double factor, ReadOnlySpan<double> prepared, Span<double> row) =>
        BasisOf(group).MultiplyAdd(factor * UnitOf(group), prepared, row);

    /// <summary>
    /// A multiple of the user's vector in the prepared variables. The columns of a basis are orthogonal, so this undoes
    /// <see cref="Restore"/>.
    /// </summary>
    public double[] Project(ConstraintGroup group, double factor, ReadOnlySpan<double> row)
    {
        SparseMatrix columns = BasisOf(group);
        double[] prepared = new double[columns.Columns];
        for (int j = 0; j < prepared.Length; j++)
            prepared[j] = factor / UnitOf(group) * columns.ColumnDot(j, row) / Vectors.Dot(columns.ValuesOf(j), columns.ValuesOf(j));
        return prepared;
    }

    /// <summary>The user's name for the constraint that a prepared row came from.</summary>
    public ConstraintId Origin(ConstraintGroup group, int row)
    {
        int source = BasisOf(group).RowsOf(row)[0];
        Cone[]? cones = ImmutableCollectionsMarshal.AsArray(group switch
        {
            ConstraintGroup.K1 => original.K1,
            ConstraintGroup.K2 => original.K2,
            ConstraintGroup.K3 => original.K3,
            _ => original.K4,
        });
        return new(group, ConeLists.Constraints(cones).FindLast(constraint => constraint.Start <= source).Start);
    }

    private double UnitOf(ConstraintGroup group) => group <= ConstraintGroup.K2 ? PriceUnit : AmountUnit;
}
