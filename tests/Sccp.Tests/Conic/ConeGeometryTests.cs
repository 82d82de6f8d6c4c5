using MathNet.Numerics.LinearAlgebra;
using Sccp.Conic;
using Sccp.Conic.Cones;
using Sccp.LinearAlgebra;

namespace Sccp.Tests.Conic;

/// <summary>The laws that <see cref="ConeGeometry"/> states, for each cone, at seeded points and against the cones' definitions.</summary>
public class ConeGeometryTests
{
    private const int Draws = 40;

    private static readonly Dictionary<string, Cone> Cones = new()
    {
        ["nonnegative"] = Cone.Nonnegative(7),
        ["second-order"] = Cone.SecondOrder(5),
        ["rotated"] = Cone.RotatedSecondOrder(4),
        ["semidefinite"] = Cone.Semidefinite(4),
        ["exponential"] = Cone.Exponential,
        ["power"] = Cone.Power(0.3),
    };

    public static TheoryData<string> Names => [.. Cones.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_centre_lies_on_the_central_path_at_one(string name)
    {
        var at = new Scaled(Cones[name]);
        double[] g = at.Target(mu: 1, share: 0, at.Zero);

        Assert.True(Holds(at.Cone, at.X) && Holds(at.Cone.Dual(), at.Z));
        Assert.Equal(at.Cones.Degree, Dot(at.X, at.Z), 1e-8);
        Assert.All(g, entry => Assert.Equal(0, entry, 1e-8));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_scaling_is_positive_definite_and_maps_z_to_x(string name) => AtDrawnPoints(name, (at, _) =>
    {
        Matrix<double> d = Matrix<double>.Build.DenseOfColumnArrays(
            Matrix<double>.Build.DenseIdentity(at.Cone.Size).ToColumnArrays().Select(at.Times));

        Assert.InRange((d - d.Transpose()).FrobeniusNorm(), 0, 1e-12 * d.FrobeniusNorm());
        Assert.All((d + d.Transpose()).Evd().EigenValues, value => Assert.True(value.Real > 0));
        Assert.All(at.Times(at.Z), (entry, j) => Assert.Equal(at.X[j], entry, 1e-9));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void A_sparse_vector_is_scaled_as_a_dense_one(string name) => AtDrawnPoints(name, (at, random) =>
    {
        int size = at.Cone.Size, index = random.Next(size);
        double[] dense = new double[size], result = new double[size];
        dense[index] = 1.5;
        at.Cones.Geometry(0).ScaleSparse(at.Cones.Slice(0, 0), [index], [1.5], Indices.Sequence(size), new double[size], result);

        Assert.All(at.Times(dense), (entry, j) => Assert.Equal(entry, result[j], 1e-9));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_longest_step_ends_at_the_boundary(string name) => AtDrawnPoints(name, (at, random) =>
    {
        const double Limit = 3;
        double[] dx = Draw(random, at.Cone.Size), dz = Draw(random, at.Cone.Size);
        PrimalDual longest = at.Cones.MaxStep(new(dx, new double[1], dz), Limit);

        Check(at.Cone, at.X, dx, longest.Primal);
        Check(at.Cone.Dual(), at.Z, dz, longest.Dual);

        static void Check(Cone cone, double[] from, double[] direction, double step)
        {
            Assert.True(Holds(cone, Add(from, 0.999999 * step, direction)));
            Assert.True(step == Limit || !Holds(cone, Add(from, 1.003 * step, direction)));
        }
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void A_point_outside_either_cone_has_no_scaling(string name)
    {
        var random = new Random(1);
        var at = new Scaled(Cones[name]);
        double[] centre = [.. at.X];
        for (int draw = 0; draw < 10 * Draws; draw++)
        {
            Add(centre, 0.7, Draw(random, centre.Length)).CopyTo(at.X, 0);
            Add(centre, 0.7, Draw(random, centre.Length)).CopyTo(at.Z, 0);
            Assert.Equal(Holds(at.Cone, at.X) && Holds(at.Cone.Dual(), at.Z), at.Cones.Scale());
        }
    }

    /// <summary>Since D z = x, a direction with dx + D dz = g changes x'z by z'g, and by dx'dz in the second order.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void The_target_leads_to_the_wanted_product_and_cancels_the_predictor_s(string name) => AtDrawnPoints(name, (at, random) =>
    {
        const double Mu = 1e-3;
        double[] dz = Draw(random, at.Cone.Size), dx = Add(new double[dz.Length], -1, Add(at.X, 1, at.Times(dz)));
        double[] g = at.Target(Mu, share: 1, new(dx, new double[1], dz));

        Assert.Equal(Mu * at.Cones.Degree, Dot(at.X, at.Z) + Dot(at.Z, g) + Dot(dx, dz), 1e-8);
    });

    [Theory]
    [InlineData("nonnegative")]
    [InlineData("second-order")]
    [InlineData("rotated")]
    [InlineData("semidefinite")]
    public void A_centrality_correction_lifts_small_products_to_the_band_and_leaves_those_in_it(string name)
    {
        var at = new Scaled(Cones[name]);
        double[] lifted = new double[at.Cone.Size], left = new double[at.Cone.Size];
        at.Cones.AddCentring(3 * ConicSettings.Correcting.Band, new(1), at.Zero, lifted);
        at.Cones.AddCentring(2, new(1), at.Zero, left);

        Assert.All(lifted, (entry, j) => Assert.Equal(2 * at.X[j], entry, 1e-12));
        Assert.All(left, entry => Assert.Equal(0, entry, 1e-12));
    }

    private static void AtDrawnPoints(string name, Action<Scaled, Random> check)
    {
        var random = new Random(name.Length);
        for (int draw = 0; draw < Draws; draw++)
        {
            var at = new Scaled(Cones[name]);
            Wander(at.Cone, at.X);
            Wander(at.Cone.Dual(), at.Z);
            Assert.True(at.Cones.Scale());
            check(at, random);
        }

        // A short random walk that stays well inside the cone.
        void Wander(Cone cone, double[] point)
        {
            for (int step = 0; step < 6; step++)
            {
                double[] direction = Draw(random, point.Length);
                if (Holds(cone, Add(point, 0.5, direction)))
                    Add(point, 0.4, direction).CopyTo(point, 0);
            }
        }
    }

    /// <summary>Whether a point is interior, straight from the cone's definition.</summary>
    private static bool Holds(Cone cone, double[] v) => cone.Kind switch
    {
        ConeKind.Nonnegative => v.All(entry => entry > 0),
        ConeKind.SecondOrder => v[0] > Math.Sqrt(Dot(v[1..], v[1..])),
        ConeKind.RotatedSecondOrder => v[0] > 0 && 2 * v[0] * v[1] > Dot(v[2..], v[2..]),
        ConeKind.Semidefinite => Unpacked(v, cone.Order).Evd().EigenValues.All(value => value.Real > 0),
        ConeKind.Exponential => v[1] > 0 && v[1] * Math.Exp(v[0] / v[1]) < v[2],
        ConeKind.DualExponential => v[0] < 0 && -v[0] * Math.Exp(v[1] / v[0] - 1) < v[2],
        ConeKind.Power => v[0] > 0 && v[1] > 0 && Math.Pow(v[0], cone.Exponent) * Math.Pow(v[1], 1 - cone.Exponent) > Math.Abs(v[2]),
        _ => Holds(Cone.Power(cone.Exponent), [v[0] / cone.Exponent, v[1] / (1 - cone.Exponent), v[2]]),
    };

    private static Matrix<double> Unpacked(double[] packed, int order)
    {
        Matrix<double> matrix = Matrix<double>.Build.Dense(order, order);
        for (int j = 0, k = 0; j < order; j++)
        {
            for (int i = j; i < order; i++)
                matrix[i, j] = matrix[j, i] = packed[k++] / (i == j ? 1 : Math.Sqrt(2));
        }
        return matrix;
    }

    private static double[] Draw(Random random, int size) => [.. Enumerable.Range(0, size).Select(_ => 2 * random.NextDouble() - 1)];

    private static double[] Add(double[] v, double factor, double[] other) => [.. v.Zip(other, (a, b) => a + factor * b)];

    private static double Dot(double[] v, double[] other) => v.Zip(other, (a, b) => a * b).Sum();

    /// <summary>One cone, scaled at a point that begins as its centre.</summary>
    private sealed class Scaled
    {
        public Scaled(Cone cone)
        {
            Cone = cone;
            X = new double[cone.Size];
            Z = new double[cone.Size];
            var program = ConicProgram.Of(SparseMatrix.Zero(1, cone.Size), [cone], [0], new double[cone.Size]);
            var point = new Iterate(X, new double[1], Z);
            StartingPoint.Centre(program, point);
            Cones = new(program, point, new(new(1), []));
            Assert.True(Cones.Scale());
        }

        public Cone Cone { get; }

        public double[] X { get; }

        public double[] Z { get; }

        public ConeProduct Cones { get; }

        public Iterate Zero => new(1, Cone.Size);

        public double[] Times(double[] v)
        {
            double[] product = new double[v.Length];
            Cones.AddScaled(1, v, product);
            return product;
        }

        public double[] Target(double mu, double share, Iterate predictor)
        {
            double[] g = new double[Cone.Size];
            Cones.SetTarget(mu, share, predictor, g);
            return g;
        }
    }
}
