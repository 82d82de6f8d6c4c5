using MathNet.Numerics.LinearAlgebra;
using Sccp.LinearAlgebra;

namespace Sccp.Tests.LinearAlgebra;

public class DenseMatrixTests
{
    public static TheoryData<int> Orders => [1, 2, 3, 7, 20, 53];

    [Theory]
    [MemberData(nameof(Orders))]
    public void Cholesky_matches_the_oracle(int n)
    {
        var a = Random(n, 1).TransposeThisAndMultiply(Random(n, 1)) + Identity(n);
        double[] factor = a.ToColumnMajorArray();
        Assert.True(DenseMatrix.Cholesky(factor, n));
        AssertClose(a.Cholesky().Factor, Wrap(factor, n));
    }

    [Theory]
    [InlineData(1, 2, 1)]
    [InlineData(1, 1, 1)]
    [InlineData(1, double.NaN, 1)]
    public void Cholesky_refuses_what_is_not_positive_definite(double a, double b, double c) =>
        Assert.False(DenseMatrix.Cholesky([a, b, b, c], 2));

    [Theory]
    [MemberData(nameof(Orders))]
    public void Products_match_the_oracle(int n)
    {
        Matrix<double> a = Random(n, 2), b = Random(n, 3);
        foreach (var (transposeA, transposeB) in new[] { (false, false), (false, true), (true, false), (true, true) })
        {
            double[] c = Random(n, 4).ToColumnMajorArray();
            DenseMatrix.Multiply(a.ToColumnMajorArray(), transposeA, b.ToColumnMajorArray(), transposeB, c, n);
            AssertClose((transposeA ? a.Transpose() : a) * (transposeB ? b.Transpose() : b), Wrap(c, n));
        }
    }

    [Theory]
    [InlineData(6)]
    [InlineData(27)]
    [InlineData(141)]
    public unsafe void Square_products_have_the_same_bits_on_every_width(int n)
    {
        Matrix<double> a = Random(n, 2), b = Random(n, 3);
        double[] widest = Product(512);
        AssertClose(a.Transpose() * b, Wrap(widest, n));
        Assert.Equal(widest, Product(256));
        Assert.Equal(widest, Product(128));

        double[] Product(int bits)
        {
            double[] c = new double[n * n];
            fixed (double* left = a.ToColumnMajorArray(), right = b.ToColumnMajorArray(), product = c)
                DenseKernels.OfWidth(bits).AddSquareProduct(Strided.Of(left, n, true), Strided.Of(right, n, false), product, n);
            return c;
        }
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void Eigenpairs_match_the_oracle(int n)
    {
        var column = Random(n, 6).Column(0);
        foreach (var a in new[] { Random(n, 5) + Random(n, 5).Transpose(), column.OuterProduct(column), Identity(n), 0 * Identity(n) })
        {
            double[] vectors = a.ToColumnMajorArray(), values = new double[n], alone = new double[n];
            DenseMatrix.SymmetricEigen(vectors, n, values, wantVectors: true);
            DenseMatrix.SymmetricEigen(a.ToColumnMajorArray(), n, alone, wantVectors: false);
            var q = Wrap(vectors, n);
            Assert.Equal(values, alone);
            AssertClose(a.Evd(Symmetricity.Symmetric).D, Diagonal(values));
            AssertClose(a, q * Diagonal(values) * q.Transpose());
            AssertClose(Identity(n), q.Transpose() * q);
        }
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Eigenvalues_survive_extreme_scales(double scale)
    {
        double[] values = new double[2];
        DenseMatrix.SymmetricEigen([2 * scale, scale, scale, 2 * scale], 2, values, wantVectors: false);
        Assert.Equal(1, values[0] / scale, 1e-14);
        Assert.Equal(3, values[1] / scale, 1e-14);
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void Singular_values_match_the_oracle(int n)
    {
        var a = Random(n, 7);
        double[] u = a.ToColumnMajorArray(), values = new double[n], v = new double[n * n];
        DenseMatrix.SingularValues(u, n, values, v);
        AssertClose(a.Svd().W, Diagonal([.. values.OrderDescending()]));
        AssertClose(a, Wrap(u, n) * Diagonal(values) * Wrap(v, n).Transpose());
        AssertClose(Identity(n), Wrap(u, n).Transpose() * Wrap(u, n));
        AssertClose(Identity(n), Wrap(v, n).Transpose() * Wrap(v, n));
    }

    [Fact]
    public void Tiny_singular_values_keep_their_digits()
    {
        // The product of the singular values is the determinant, here 1e-30 times that of a well-conditioned matrix.
        var a = Random(4, 8);
        double[] values = new double[4];
        DenseMatrix.SingularValues((a * Diagonal([1e-15, 1, 1e-10, 1e-5])).ToColumnMajorArray(), 4, values, new double[16]);
        Assert.Equal(1e-30, values.Aggregate((x, y) => x * y) / Math.Abs(a.Determinant()), 1e-42);
    }

    private static Matrix<double> Random(int n, int seed) => Matrix<double>.Build.Random(n, n, seed);

    private static Matrix<double> Identity(int n) => Matrix<double>.Build.DenseIdentity(n);

    private static Matrix<double> Diagonal(double[] values) => Matrix<double>.Build.DenseOfDiagonalArray(values);

    private static Matrix<double> Wrap(double[] columns, int n) => Matrix<double>.Build.Dense(n, n, columns);

    private static void AssertClose(Matrix<double> expected, Matrix<double> actual) =>
        Assert.InRange((expected - actual).FrobeniusNorm(), 0, 1e-13 * expected.FrobeniusNorm());
}
