using static Sccp.Functions;
using static Sccp.Tests.Modeling.Samples;

namespace Sccp.Tests.Modeling;

/// <summary>Holds functions of time, once written as polynomial pieces, to the functions themselves.</summary>
public class SmoothDataTests
{
    private const double Horizon = 10;

    private static readonly Expression T = new Model(Horizon).Time;

    private static readonly Dictionary<string, (Func<Expression> Written, Func<double, double> Truth, int MostPieces)> Cases = new()
    {
        ["parabola"] = (() => 8 * Square(T - 0.5) - 0.5, t => 8 * (t - 0.5) * (t - 0.5) - 0.5, 1),
        ["wave"] = (() => 3 + Cos(2 * T), t => 3 + Math.Cos(2 * t), 16),
        ["fast wave"] = (() => Sin(100 * T), t => Math.Sin(100 * t), 1024),
        ["growth"] = (() => Exp(2 * T), t => Math.Exp(2 * t), 16),
        ["damped wave"] = (() => Exp(-0.3 * T) * Sin(T) * Cos(T), t => Math.Exp(-0.3 * t) * Math.Sin(t) * Math.Cos(t), 32),
        ["quotient"] = (() => T / (1 + T), t => t / (1 + t), 16),
        ["corner"] = (() => Abs(T - 0.3), t => Math.Abs(t - 0.3), 2),
        ["daylight"] = (() => Max(0, Sin(T)), t => Math.Max(0, Math.Sin(t)), 16),
        ["narrow peak"] = (() => Exp(-1e4 * Square(T - 3.21)), t => Math.Exp(-1e4 * (t - 3.21) * (t - 3.21)), 64),
        ["faint"] = (() => Log(1 + 1e-6 * T), t => Math.Log(1 + 1e-6 * t), 1),
        ["shifts"] = (() => new Steps([0, 4], [1, 0]) * Cos(T), t => t < 4 ? Math.Cos(t) : 0, 8),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Pieces_are_few_and_follow_the_function_to_rounding(string name)
    {
        var (written, truth, mostPieces) = Cases[name];
        Steps data = written().Linear.Offset;
        double[] times = [.. Enumerable.Range(0, 3001).Select(k => Horizon * k / 3000)];
        double size = Math.Max(1e-2, times.Max(t => Math.Abs(truth(t))));

        // The peak's exponent reaches −4.6e5, and is itself rounded at that size.
        double rounding = name == "narrow peak" ? 4.6e5 * 2e-16 : 0;
        Assert.All(times, t => Assert.Equal(truth(t), data.At(t), 1e-12 * size + rounding));
        Assert.InRange(data.Times.Count(time => time < Horizon), 1, mostPieces);
    }

    [Fact]
    public void A_corner_is_put_just_where_it_is() => Assert.Equal([0, 0.3, Horizon], Abs(T - 0.3).Linear.Offset.Times.ToArray());

    [Fact]
    public void A_root_is_followed_and_a_pole_is_refused()
    {
        Steps root = Sqrt(T).Linear.Offset;
        Assert.Equal(1e-3, root.At(1e-6), 1e-13);
        Assert.Equal(2.0 / 3 * Math.Pow(Horizon, 1.5), root.Integrals([Horizon])[0], 1e-11);
        Refused("divisor is zero", () => 1 / T);
        Refused("near t =", () => Sqrt(4 - T));
        Assert.Throws<ModelException>(() => 1 / (T - Math.PI));
        Refused("too fast", () => Sin(1e6 * T));
    }

    [Fact]
    public void Values_joined_by_lines_add_multiply_and_integrate()
    {
        Steps ramp = Steps.Linear([0, 2, 4], [0, 4, 1]), shift = new([0, 3], [1, 2]);
        Assert.Equal([2, 2.5, 1], new[] { 1.0, 3, 9 }.Select(ramp.At));
        Assert.Equal(2 * 1.75 + 1.75 * 1.75 - 2, (shift * ramp + ramp * ramp - shift).At(3.5), 1e-14);
        Assert.Equal(4 + 5 + 1, ramp.Integrals([5])[0], 1e-14);
        Assert.NotEqual(ramp, new Steps([0, 2, 4], [0, 4, 1]));
        Assert.Equal(0, ramp - ramp);
        Assert.Throws<ArgumentException>("values", () => Steps.Linear([0, 1], [0, None]));
        Assert.Throws<ArgumentException>("b", () => new Problem(1, h: SparseMatrix.Diagonal(1), b: Schedule.Linear([0, 1], [[0], [1]])));
    }
}
