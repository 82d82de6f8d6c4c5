using Sccp.LinearAlgebra;

namespace Sccp.Conic.Cones;

/// <summary>
/// Positive semidefinite matrices, with the Nesterov-Todd scaling D(V) = WVW, W = QQ'. In the scaled frame both points are one
/// diagonal matrix: Q⁻¹XQ⁻ᵀ = Q'ZQ = Λ. D is applied by products of matrices of this order, and is never formed.
/// </summary>
internal sealed class SemidefiniteCone(int order) : ConeGeometry
{
    private readonly int square = order * order;

    public override int Degree(int size) => order;

    public override int StateSize(int size) => 3 * square + order;

    public override int WorkSize(int size) => 4 * square;

    public override void AddCentre(double amount, Span<double> v)
    {
        for (int j = 0, k = 0; j < order; k += order - j++)
            v[k] += amount;
    }

    public override bool Scale(in ConeSlice at)
    {
        Span<double> left = PackedMatrix.Unpack(at.X, order, Work(at, 0)), right = PackedMatrix.Unpack(at.Z, order, Work(at, 1));
        if (!DenseMatrix.Cholesky(left, order) || !DenseMatrix.Cholesky(right, order))
            return false;
        Span<double> u = Work(at, 2), v = Work(at, 3), lambda = Lambda(at);
        DenseMatrix.Multiply(right, true, left, false, u, order);
        DenseMatrix.SingularValues(u, order, lambda, v);
        for (int j = 0; j < order; j++)
        {
            if (!(lambda[j] > 0))
                return false;
            Vectors.Scale(1 / Math.Sqrt(lambda[j]), u.Slice(j * order, order));
            Vectors.Scale(1 / Math.Sqrt(lambda[j]), v.Slice(j * order, order));
        }
        DenseMatrix.Multiply(left, false, v, false, Q(at), order);
        DenseMatrix.Multiply(right, false, u, false, InverseTransposeOfQ(at), order);
        DenseMatrix.Multiply(Q(at), false, Q(at), true, W(at), order);
        return true;
    }

    public override void AddScaled(in ConeSlice at, double factor, ReadOnlySpan<double> v, Span<double> result) =>
        AddUnscaled(at, factor, ScaledDual(at, v), result);

    public override void ScaleSparse(
        in ConeSlice at, ReadOnlySpan<int> indices, ReadOnlySpan<double> values, int[] wanted, Span<double> dense, Span<double> result)
    {
        // A scalar step for each pair of entries costs about as much as this many steps of a product of matrices.
        const int StepCost = 16;
        if ((long)StepCost * indices.Length * wanted.Length > 4L * square * (order + Tiles.Side))
        {
            base.ScaleSparse(at, indices, values, wanted, dense, result);
            return;
        }
        foreach (int index in wanted)
            result[index] = 0;
        for (int e = 0; e < indices.Length; e++)
        {
            // Entry (a, b) contributes the symmetric part of the outer product of W's columns a and b.
            (int a, int b) = PackedMatrix.Position(indices[e], order);
            ReadOnlySpan<double> first = W(at).Slice(a * order, order), second = W(at).Slice(b * order, order);
            PackedMatrix.AddOuterProduct(a == b ? values[e] / PackedMatrix.Root2 : values[e], first, second, wanted, result);
        }
    }

    public override void SetTarget(
        in ConeSlice at, double mu, double share, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g)
    {
        Span<double> change = JordanProduct(at, ScaledPrimal(at, dx), ScaledDual(at, dz));
        Vectors.Scale(-share, change);
        for (int j = 0; j < order; j++)
            change[j * order + j] += mu;
        for (int k = 0; k < g.Length; k++)
            g[k] = -at.X[k];
        AddUnscaled(at, 1, Divide(at, change), g);
    }

    public override void AddCentring(
        in ConeSlice at, double mu, PrimalDual trial, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g)
    {
        Span<double> vectors = JordanProduct(
            at, Stepped(at, trial.Primal, ScaledPrimal(at, dx)), Stepped(at, trial.Dual, ScaledDual(at, dz)));
        Span<double> values = Work(at, 3)[..order], weighted = Work(at, 0), change = Work(at, 1);
        DenseMatrix.SymmetricEigen(vectors, order, values, wantVectors: true);
        vectors.CopyTo(weighted);
        for (int j = 0; j < order; j++)
            Vectors.Scale(IntoBand(values[j], mu), weighted.Slice(j * order, order));
        DenseMatrix.Multiply(weighted, false, vectors, true, change, order);
        AddUnscaled(at, 1, Divide(at, change), g);
    }

    public override PrimalDual MaxStep(in ConeSlice at, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, PrimalDual limit) =>
        new(MaxStep(at, ScaledPrimal(at, dx), limit.Primal), MaxStep(at, ScaledDual(at, dz), limit.Dual));

    private double MaxStep(in ConeSlice at, Span<double> direction, double limit)
    {
        // Of many cones few block the step, and a factorisation clears the rest for less than their eigenvalues would cost.
        Span<double> trial = Work(at, 2), values = Work(at, 3)[..order], lambda = Lambda(at);
        direction.CopyTo(trial);
        if (DenseMatrix.Cholesky(Stepped(at, limit, trial), order))
            return limit;
        for (int j = 0; j < order; j++)
        {
            for (int i = 0; i < order; i++)
                direction[j * order + i] /= Math.Sqrt(lambda[i] * lambda[j]);
        }
        DenseMatrix.SymmetricEigen(direction, order, values, wantVectors: false);
        return StepFor(-values[0], limit);
    }

    private Span<double> Q(in ConeSlice at) => at.State[..square];

    private Span<double> InverseTransposeOfQ(in ConeSlice at) => at.State.Slice(square, square);

    private Span<double> W(in ConeSlice at) => at.State.Slice(2 * square, square);

    private Span<double> Lambda(in ConeSlice at) => at.State.Slice(3 * square, order);

    private Span<double> Work(in ConeSlice at, int index) => at.Work.Slice(index * square, square);

    private Span<double> ScaledPrimal(in ConeSlice at, ReadOnlySpan<double> dx) =>
        Congruence(at, InverseTransposeOfQ(at), transposed: true, PackedMatrix.Unpack(dx, order, Work(at, 0)));

    private Span<double> ScaledDual(in ConeSlice at, ReadOnlySpan<double> dz) =>
        Congruence(at, Q(at), transposed: true, PackedMatrix.Unpack(dz, order, Work(at, 1)));

    private void AddUnscaled(in ConeSlice at, double factor, Span<double> scaled, Span<double> result) =>
        PackedMatrix.AddTo(factor, Congruence(at, Q(at), transposed: false, scaled), order, result);

    /// <summary>Replaces V by MVM', or by M'VM.</summary>
    private Span<double> Congruence(in ConeSlice at, ReadOnlySpan<double> m, bool transposed, Span<double> v)
    {
        DenseMatrix.Multiply(m, transposed, v, false, Work(at, 3), order);
        DenseMatrix.Multiply(Work(at, 3), false, m, !transposed, v, order);
        return v;
    }

    /// <summary>Replaces a scaled direction by Λ plus a step along it.</summary>
    private Span<double> Stepped(in ConeSlice at, double step, Span<double> direction)
    {
        Vectors.Scale(step, direction);
        for (int j = 0; j < order; j++)
            direction[j * order + j] += Lambda(at)[j];
        return direction;
    }

    private Span<double> JordanProduct(in ConeSlice at, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Span<double> product = Work(at, 2);
        DenseMatrix.Multiply(a, false, b, false, product, order);
        for (int j = 0; j < order; j++)
        {
            for (int i = 0; i < j; i++)
                product[j * order + i] = product[i * order + j] = (product[j * order + i] + product[i * order + j]) / 2;
        }
        return product;
    }

    /// <summary>Undoes the Jordan product with Λ, in place.</summary>
    private Span<double> Divide(in ConeSlice at, Span<double> v)
    {
        Span<double> lambda = Lambda(at);
        for (int j = 0; j < order; j++)
        {
            for (int i = 0; i < order; i++)
                v[j * order + i] *= 2 / (lambda[i] + lambda[j]);
        }
        return v;
    }
}
