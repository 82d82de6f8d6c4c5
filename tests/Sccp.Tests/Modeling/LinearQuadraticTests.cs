using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Sccp.Modeling;
using static Sccp.Tests.Modeling.Samples;

namespace Sccp.Tests.Modeling;

public class LinearQuadraticTests
{
    private static readonly LinearQuadratic Scalar = new(2, SparseMatrix.Diagonal(-1)) { Initial = [3] };

    [Fact]
    public void The_scalar_regulator_meets_its_Riccati_solution()
    {
        // For ẋ = −u and the cost q x² + r u², the value is √(qr) tanh(T √(q/r)) x(0)².
        LinearQuadratic regulator = Scalar with { Q = SparseMatrix.Diagonal(4), R = SparseMatrix.Diagonal(9) };
        Result result = regulator.Formulate().Reaches(6 * Math.Tanh(4.0 / 3) * 9);
        Near(3 / Math.Cosh(4.0 / 3), result.Levels["x1"].At(2), 1e-2);
    }

    [Fact]
    public void With_no_Q_or_R_the_problem_is_linear()
    {
        Formulation formulation = (Scalar with
        {
            H = SparseMatrix.Diagonal(1),
            Limit = new([0, 1], [[1], [None]]),
            Drift = Schedule.Constant(0.5),
            StateCost = Schedule.Constant(1),
            R = SparseMatrix.Zero(1, 1),
        }).Formulate();
        Assert.Equal((1, 1), (formulation.Problem.ControlCount, formulation.Problem.StateCount));
        Near(2.75, formulation.Solved(new() { Gap = 1e-4 }).Objective.Value, 2e-4);
    }

    [Fact]
    public void A_singular_Q_costs_one_row_for_each_unit_of_rank()
    {
        // Only x1 + x2 counts. It falls from 5 at the rate 1 toward a target of 1, so the cost is ∫ (4 − t)² over [0, 2].
        Formulation formulation = new LinearQuadratic(2, SparseMatrix.Diagonal(-1, -1))
        {
            Initial = [2, 3],
            H = SparseMatrix.FromRows([1, 1]),
            Limit = Schedule.Constant(1),
            Q = SparseMatrix.FromRows([1, 2], [0, 1]),
            Target = Schedule.Constant(1, 0),
        }.Formulate();
        Assert.Equal([Cone.Zero(2), Cone.RotatedSecondOrder(3)], formulation.Problem.K1.AsEnumerable());
        formulation.Reaches(56.0 / 3);
    }

    [Fact]
    public void Wrong_sizes_and_indefinite_weights_are_refused_by_name()
    {
        var wrong = new LinearQuadratic(1, SparseMatrix.Identity(2))
        {
            Initial = [1, double.NaN],
            Drift = Schedule.Constant(1),
            H = SparseMatrix.Identity(3),
            Q = SparseMatrix.FromRows([1, 2], [2, 1]),
            R = SparseMatrix.FromRows([0, 1], [1, 5]),
        };
        var faults = Assert.Throws<ModelException>(wrong.Formulate).Faults;
        Assert.Equal(["initial", "drift", "H", "Q", "R"], faults.Select(fault => fault.Field));
        Refused("B needs", new LinearQuadratic(1, null).Formulate);
    }

    [Fact]
    public void Semidefinite_matrices_of_any_rank_and_scaling_are_factored_and_others_are_not()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int order = random.Next(2, 16), rank = random.Next(1, order + 1);
            var units = Matrix<double>.Build.DenseDiagonal(order, order, _ => Math.Pow(10, 8 * random.NextDouble() - 4));
            var root = Matrix<double>.Build.Random(rank, order, new Normal(random));
            Matrix<double> plain = root.TransposeThisAndMultiply(root);

            SparseMatrix factor = GramFactor.Of(SparseMatrix.FromRows((units * plain * units).ToRowArrays()));
            Matrix<double> found = Matrix<double>.Build.Dense(factor.Rows, order, (i, j) => factor[i, j]) * units.Inverse();
            Assert.Equal(rank, factor.Rows);
            Assert.True((found.TransposeThisAndMultiply(found) - plain).InfinityNorm() < 1e-9);

            double least = plain.Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
            Matrix<double> indefinite = plain - (least + 1e-4) * Matrix<double>.Build.DenseIdentity(order);
            Assert.Null(GramFactor.Of(SparseMatrix.FromRows((units * indefinite * units).ToRowArrays())));
        }
    }

    [Fact]
    public void An_arrow_matrix_has_a_sparse_factor()
    {
        const int Order = 500;
        var spokes = Enumerable.Range(1, Order - 1).SelectMany(i => new MatrixEntry[] { new(i, i, 1), new(0, i, 1), new(i, 0, 1) });
        Assert.Equal(2 * Order - 1, GramFactor.Of(SparseMatrix.FromEntries(Order, Order, spokes.Append(new(0, 0, Order)))).Count);
    }
}
