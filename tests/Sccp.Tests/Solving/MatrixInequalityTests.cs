using MathNet.Numerics.LinearAlgebra;

namespace Sccp.Tests.Solving;

/// <summary>A few free variables under a semidefinite constraint, which limits the state, the rate or the total so far.</summary>
public class MatrixInequalityTests
{
    public enum Limited { State, Rate, Total }

    public static TheoryData<Limited> Forms => [.. Enum.GetValues<Limited>()];

    /// <summary>Lovász's number of an odd cycle. As a row for each entry, order 101 would need a dense factor of order 5151.</summary>
    [Theory]
    [MemberData(nameof(Forms))]
    public void The_theta_number_of_a_long_cycle_is_Lovasz_s(Limited form)
    {
        const int N = 101;
        Matrix<double>[] terms = [Identity(N), .. Enumerable.Range(0, N).Select(i => Pair(N, i, (i + 1) % N))];
        Problem problem = Minimize(form, [1, .. new double[N]], -Matrix<double>.Build.Dense(N, N, 1), terms);

        Expect.Holds(Expect.Optimal(problem), N * Math.Cos(Math.PI / N) / (1 + Math.Cos(Math.PI / N)));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_least_bound_on_a_matrix_is_its_largest_eigenvalue_by_both_methods(Limited form)
    {
        Matrix<double> matrix = Symmetric(30, seed: 1);
        Problem problem = Minimize(form, [1], -matrix, [Identity(30)]);

        Expect.Holds(Expect.Optimal(problem), Largest(matrix));
        Expect.Holds(Expect.Optimal(problem, method: SolveMethod.Paper), Largest(matrix));
    }

    /// <summary>The largest eigenvalue of A + tB is curved in t, so the mesh is refined, and each round starts from the last.</summary>
    [Fact]
    public void A_bound_on_a_moving_matrix_follows_its_largest_eigenvalue()
    {
        Matrix<double> start = Symmetric(20, seed: 2), slope = Symmetric(20, seed: 3);
        var problem = new Problem(
            1, f: Columns([Identity(20)]), alpha: Schedule.Constant(Pack(-start)), a: Schedule.Constant(Pack(-slope)),
            d: Schedule.Constant(1), k1: [Cone.Semidefinite(20)], k4: [Cone.Free(1)], sense: Sense.Minimize);
        Solution solution = Expect.Optimal(problem, 1e-5);

        Expect.Holds(solution, MathNet.Numerics.Integrate.GaussLegendre(t => Largest(start + t * slope), 0, 1, 128));
        Assert.True(solution.Statistics.LargestPartition > 8);
        Expect.Overlap(Expect.Verified(problem, Solver.Solve(problem, new() { WarmStart = solution })), solution);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void An_inequality_that_nothing_meets_is_infeasible_and_one_that_holds_nothing_back_is_unbounded(Limited form)
    {
        Assert.Equal(SolveStatus.Infeasible, Solver.Solve(Minimize(form, [1], -Identity(12), [Pair(12, 0, 1)])).Status);
        Assert.Equal(SolveStatus.Unbounded, Solver.Solve(Minimize(form, [-1], Identity(12), [Identity(12)])).Status);
    }

    /// <summary>
    /// Minimises x subject to (x − 1) y₁ ≥ 1, y₂ ≥ y₁² and y₃ ≥ y₂², seen in a turned basis. The infimum is 1, and to come within ε
    /// of it takes y₃ = ε⁻⁴. Prices that miss their equations by rounding can therefore claim a bound well above 1.
    /// </summary>
    [Theory]
    [MemberData(nameof(Forms))]
    public void An_optimum_that_is_approached_only_far_away_gets_no_false_bound(Limited form)
    {
        Matrix<double> turn = Symmetric(6, seed: 4).QR().Q, constant = Pair(6, 0, 1) + (Pair(6, 2, 2) + Pair(6, 4, 4) - Pair(6, 0, 0)) / 2;
        Matrix<double>[] terms =
            [Pair(6, 0, 0) / 2, Pair(6, 1, 1) / 2 + Pair(6, 2, 3), Pair(6, 3, 3) / 2 + Pair(6, 4, 5), Pair(6, 5, 5) / 2];
        Problem problem = Minimize(form, [1, 0, 0, 0], Turned(constant), [.. terms.Select(Turned)]);
        Solution solution = Expect.Verified(problem, Solver.Solve(problem));

        Assert.True(solution.UpperBound >= 1 - 1e-6 && !(solution.LowerBound > 1 + 1e-6), $"{solution.LowerBound}, {solution.UpperBound}");

        Matrix<double> Turned(Matrix<double> matrix) => turn * matrix * turn.Transpose();
    }

    /// <summary>Over one unit of time, each form has the optimum of: minimise cost'v subject to constant + Σ v terms ⪰ 0.</summary>
    private static Problem Minimize(Limited form, double[] cost, Matrix<double> constant, Matrix<double>[] terms)
    {
        var (matrix, limit, weights) = (Columns(terms), Schedule.Constant(Pack(constant)), Schedule.Constant(cost));
        Cone[] cone = [Cone.Semidefinite(constant.RowCount)], free = [Cone.Free(cost.Length)];
        return form switch
        {
            Limited.State => new(1, f: matrix, alpha: limit, d: weights, k1: cone, k4: free, sense: Sense.Minimize),
            Limited.Rate => new(1, h: matrix, b: limit, gamma: weights, k2: cone, k3: free, sense: Sense.Minimize),
            _ => new(1, g: matrix, a: limit, gamma: weights, k1: cone, k3: free, sense: Sense.Minimize),
        };
    }

    private static SparseMatrix Columns(Matrix<double>[] terms) =>
        SparseMatrix.FromRows([.. terms.Select(term => Pack(-term))]).Transpose();

    private static double[] Pack(Matrix<double> matrix) =>
    [
        .. from j in Enumerable.Range(0, matrix.RowCount)
           from i in Enumerable.Range(j, matrix.RowCount - j)
           select matrix[i, j] * (i == j ? 1 : Math.Sqrt(2)),
    ];

    private static Matrix<double> Identity(int order) => Matrix<double>.Build.DenseIdentity(order);

    /// <summary>The matrix of eᵢeⱼ' + eⱼeᵢ'.</summary>
    private static Matrix<double> Pair(int order, int i, int j) =>
        Matrix<double>.Build.Dense(order, order, (a, b) => (a == i && b == j ? 1 : 0) + (a == j && b == i ? 1 : 0));

    private static Matrix<double> Symmetric(int order, int seed)
    {
        var half = Matrix<double>.Build.Random(order, order, seed);
        return half + half.Transpose();
    }

    private static double Largest(Matrix<double> matrix) => matrix.Evd(Symmetricity.Symmetric).D.Diagonal().Maximum();
}
