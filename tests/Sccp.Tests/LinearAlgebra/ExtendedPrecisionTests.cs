using System.Numerics;
using Sccp.LinearAlgebra;

namespace Sccp.Tests.LinearAlgebra;

public class ExtendedPrecisionTests
{
    /// <summary>Numbers are compared as whole multiples of two to the minus this power.</summary>
    private const int Bits = 200;

    private static readonly Dictionary<string, Func<NormalSystem>> Systems = new()
    {
        ["empty"] = () => new(1),
        ["sparse with further unknowns"] = () => NormalSystem.Blocks(1, 200, 300, 0.02).WithCones(150),
        ["line with jumps"] = () => NormalSystem.Line(20, 4, 50, jumpEvery: 7).WithCones(6),
        ["dense stages"] = () => NormalSystem.DenseNetwork(30, 4),
    };

    public static TheoryData<string> Names => [.. Systems.Keys];

    [Fact]
    public void Arithmetic_agrees_with_whole_numbers_to_thirty_digits()
    {
        var random = new Random(1);
        BigInteger one = BigInteger.One << Bits, tolerance = one / BigInteger.Pow(10, 30);
        for (int draw = 0; draw < 1000; draw++)
        {
            DoubleDouble a = Draw(), b = Draw();
            Check(Exact(a) + Exact(b), a + b);
            Check(Exact(a) - Exact(b), a - b);
            Check(Exact(a) * Exact(b) / one, a * b);
            Check(Exact(a) * Exact(b.High) / one, a * b.High);
            Check(one * one / Exact(a), a.Reciprocal());
        }

        DoubleDouble Draw() => DoubleDouble.Product(1 + random.NextDouble(), (random.Next(2) * 2 - 1) * (0.5 + random.NextDouble()));

        void Check(BigInteger expected, DoubleDouble actual) => Assert.True(BigInteger.Abs(expected - Exact(actual)) < tolerance);

        static BigInteger Exact(DoubleDouble x) => new BigInteger(Math.ScaleB(x.High, Bits)) + new BigInteger(Math.ScaleB(x.Low, Bits));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_solver_recovers_the_vector_that_made_the_right_hand_side(string name)
    {
        NormalSystem system = Systems[name]();
        double[] expected = system.RandomVector(system.Size);

        (DoubleDouble[] x, int dropped) = Solve(system, system.Multiply(expected));

        Assert.Equal(0, dropped);
        Assert.All(x, (value, i) => Assert.Equal(expected[i], value.High, 1e-10));
    }

    [Fact]
    public void A_row_that_depends_on_others_but_for_rounding_is_dropped()
    {
        var system = new NormalSystem(1);
        var rows = SparseMatrix.FromRows([[0.1, 0.7, 1], [0.2, 0.1, 3], [0.1 + 0.2, 0.7 + 0.1, 4]]);
        system.AddPanel(rows, system.AddUnknowns(3, 0, diagonal: 0));
        double[] rhs = system.Multiply([1, 2, 3]);

        (DoubleDouble[] x, int dropped) = Solve(system, rhs);

        Assert.Equal(1, dropped);
        Assert.All(system.Multiply([.. x.Select(value => value.High)]), (value, i) => Assert.Equal(rhs[i], value, 1e-10));
    }

    [Fact]
    public void A_factor_that_would_pass_the_limit_is_refused() =>
        Assert.Throws<InsufficientMemoryException>(() => new ExtendedNormalSolver(Systems["dense stages"]().Structure, 10_000, default));

    private static (DoubleDouble[] X, int Dropped) Solve(NormalSystem system, double[] rhs)
    {
        var solver = new ExtendedNormalSolver(system.Structure, long.MaxValue, default);
        int dropped = solver.Factor(system.Weights.ToArray(), system.Diagonal.ToArray(), system.Entries, 0, default);
        DoubleDouble[] x = [.. rhs];
        solver.Solve(x);
        return (x, dropped);
    }
}
