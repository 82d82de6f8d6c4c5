using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace Sccp.Conic.Cones;

/// <summary>Nonnegative variables, with D = x / z. A slice runs across stages, so its loops are long and worth vectorising.</summary>
internal sealed class Orthant : ConeGeometry
{
    private const double Large = Centring.LargeVariable, Band = Correcting.Band;

    public static Orthant Instance { get; } = new();

    public override int Degree(int size) => size;

    public override void AddCentre(double amount, Span<double> v)
    {
        foreach (ref double entry in v)
            entry += amount;
    }

    public override bool Scale(in ConeSlice at)
    {
        ReadOnlySpan<Lanes> x = Wide(at.X), z = Wide(at.Z);
        Span<Lanes> d = Wide(at.Diagonal);
        Lanes positive = Lanes.AllBitsSet;
        for (int k = 0; k < d.Length; k++)
        {
            d[k] = x[k] / z[k];
            positive &= Vector256.GreaterThan(x[k], Lanes.Zero) & Vector256.GreaterThan(z[k], Lanes.Zero);
        }
        bool interior = Vector256.AllWhereAllBitsSet(positive);
        for (int j = d.Length * Lanes.Count; j < at.X.Length; j++)
        {
            at.Diagonal[j] = at.X[j] / at.Z[j];
            interior &= at.X[j] > 0 && at.Z[j] > 0;
        }
        return interior;
    }

    public override void AddScaled(in ConeSlice at, double factor, ReadOnlySpan<double> v, Span<double> result)
    {
        ReadOnlySpan<Lanes> d = Wide(at.Diagonal), from = Wide(v);
        Span<Lanes> to = Wide(result);
        for (int k = 0; k < to.Length; k++)
            to[k] += factor * d[k] * from[k];
        for (int j = to.Length * Lanes.Count; j < v.Length; j++)
            result[j] += factor * at.Diagonal[j] * v[j];
    }

    public override void SetTarget(
        in ConeSlice at, double mu, double share, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g)
    {
        ReadOnlySpan<Lanes> x = Wide(at.X), z = Wide(at.Z), wideDx = Wide(dx), wideDz = Wide(dz);
        Span<Lanes> to = Wide(g);
        for (int k = 0; k < to.Length; k++)
            to[k] = (Target(mu, x[k], z[k]) - share * wideDx[k] * wideDz[k]) / z[k] - x[k];
        for (int j = to.Length * Lanes.Count; j < g.Length; j++)
            g[j] = (Target(mu, at.X[j], at.Z[j]) - share * dx[j] * dz[j]) / at.Z[j] - at.X[j];
    }

    public override void AddCentring(
        in ConeSlice at, double mu, PrimalDual trial, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g)
    {
        ReadOnlySpan<Lanes> x = Wide(at.X), z = Wide(at.Z), wideDx = Wide(dx), wideDz = Wide(dz);
        Span<Lanes> to = Wide(g);
        Lanes high = Vector256.Create(mu * Band);
        for (int k = 0; k < to.Length; k++)
        {
            Lanes product = (x[k] + trial.Primal * wideDx[k]) * (z[k] + trial.Dual * wideDz[k]), low = Target(mu, x[k], z[k]) / Band;
            to[k] += Vector256.MaxNative(Vector256.ClampNative(product, low, high) - product, -high) / z[k];
        }
        for (int j = to.Length * Lanes.Count; j < g.Length; j++)
        {
            double product = (at.X[j] + trial.Primal * dx[j]) * (at.Z[j] + trial.Dual * dz[j]), low = Target(mu, at.X[j], at.Z[j]) / Band;
            g[j] += Math.Max(Math.Clamp(product, low, mu * Band) - product, -mu * Band) / at.Z[j];
        }
    }

    public override PrimalDual MaxStep(in ConeSlice at, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, PrimalDual limit) =>
        new(StepFor(FastestFall(at.X, dx), limit.Primal), StepFor(FastestFall(at.Z, dz), limit.Dual));

    /// <summary>For each of four weights ω, the greatest share of itself that an entry of v loses along dv + ω × correction.</summary>
    public static Lanes FastestFalls(ReadOnlySpan<double> v, ReadOnlySpan<double> dv, ReadOnlySpan<double> correction, Lanes weights)
    {
        ReadOnlySpan<Lanes> from = Wide(v), change = Wide(dv), extra = Wide(correction);
        Lanes first = Lanes.Zero, second = Lanes.Zero, third = Lanes.Zero, fourth = Lanes.Zero;
        for (int k = 0; k < from.Length; k++)
        {
            Lanes inverse = Lanes.One / from[k];
            Lanes own = change[k] * inverse, added = extra[k] * inverse;
            first = Vector256.MinNative(first, own + weights[0] * added);
            second = Vector256.MinNative(second, own + weights[1] * added);
            third = Vector256.MinNative(third, own + weights[2] * added);
            fourth = Vector256.MinNative(fourth, own + weights[3] * added);
        }
        Lanes lowest = Vector256.Create(Least(first), Least(second), Least(third), Least(fourth));
        for (int j = from.Length * Lanes.Count; j < v.Length; j++)
            lowest = Vector256.Min(lowest, (Vector256.Create(dv[j]) + correction[j] * weights) / v[j]);
        return -lowest;
    }

    private static double Least(Lanes v) => Math.Min(Math.Min(v[0], v[1]), Math.Min(v[2], v[3]));

    /// <summary>The product to aim at: μ, unless that would make one of the pair large.</summary>
    [MethodImpl(Hot.Inline)]
    private static Lanes Target(double mu, Lanes x, Lanes z) =>
        Vector256.MinNative(Vector256.Create(mu), Large * Vector256.MinNative(x, z));

    private static double Target(double mu, double x, double z) => Math.Min(mu, Large * Math.Min(x, z));

    private static double FastestFall(ReadOnlySpan<double> v, ReadOnlySpan<double> dv)
    {
        ReadOnlySpan<Lanes> from = Wide(v), change = Wide(dv);
        Lanes lowest = Lanes.Zero;
        for (int k = 0; k < from.Length; k++)
            lowest = Vector256.MinNative(lowest, change[k] / from[k]);
        double least = Least(lowest);
        for (int j = from.Length * Lanes.Count; j < v.Length; j++)
            least = Math.Min(least, dv[j] / v[j]);
        return -least;
    }

    private static ReadOnlySpan<Lanes> Wide(ReadOnlySpan<double> v) => MemoryMarshal.Cast<double, Lanes>(v);

    private static Span<Lanes> Wide(Span<double> v) => MemoryMarshal.Cast<double, Lanes>(v);
}
