using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic.Cones;

/// <summary>One cone's part of the current point, and the storage that goes with it.</summary>
internal readonly ref struct ConeSlice
{
    public required ReadOnlySpan<double> X { get; init; }

    public required ReadOnlySpan<double> Z { get; init; }

    /// <summary>The diagonal part of the scaling D, which goes straight into the normal equations.</summary>
    public required Span<double> Diagonal { get; init; }

    /// <summary>Whatever else the cone keeps of its scaling.</summary>
    public required Span<double> State { get; init; }

    /// <summary>The calling thread's scratch space.</summary>
    public required Span<double> Work { get; init; }
}

/// <summary>
/// What the interior-point method needs of a cone. Complementarity is linearised as dx + D dz = g, where the scaling D is
/// positive definite and maps z to x. So g = −x aims at x'z = 0, and g = μ x̃ − x at the central path, where x̃ = −∇f*(z) for the
/// cone's barrier f. An instance holds no state, so one serves all the cones of its kind.
/// </summary>
internal abstract class ConeGeometry
{
    public static ConeGeometry Of(Cone cone) => cone.Kind switch
    {
        ConeKind.Free => FreeSpace.Instance,
        ConeKind.Nonnegative => Orthant.Instance,
        ConeKind.SecondOrder => QuadraticCone.Standard,
        ConeKind.RotatedSecondOrder => QuadraticCone.Rotated,
        ConeKind.Semidefinite => new SemidefiniteCone(cone.Order),
        ConeKind.Exponential => ExponentialCone.Instance,
        ConeKind.Power => new PowerCone(cone.Exponent),
        _ => throw new ArgumentException($"{cone} has no place in a standard form.", nameof(cone)),
    };

    /// <summary>The barrier's parameter: x'z = μ times this on the central path.</summary>
    public abstract int Degree(int size);

    public virtual int StateSize(int size) => 0;

    public virtual int WorkSize(int size) => 0;

    /// <summary>Adds a multiple of the centre e, for which x = z = e is on the central path at μ = 1.</summary>
    public abstract void AddCentre(double amount, Span<double> v);

    /// <summary>Computes the scaling at the slice's point. Returns false if the point is not interior.</summary>
    public abstract bool Scale(in ConeSlice at);

    /// <summary>Adds factor × D v to the result.</summary>
    public abstract void AddScaled(in ConeSlice at, double factor, ReadOnlySpan<double> v, Span<double> result);

    /// <summary>
    /// Sets at least the <paramref name="wanted"/> entries of the result, which rise, to those of D v for a sparse v.
    /// <paramref name="dense"/> is scratch space of the cone's size.
    /// </summary>
    public virtual void ScaleSparse(
        in ConeSlice at, ReadOnlySpan<int> indices, ReadOnlySpan<double> values, int[] wanted, Span<double> dense, Span<double> result)
    {
        dense.Clear();
        result.Clear();
        for (int k = 0; k < indices.Length; k++)
            dense[indices[k]] = values[k];
        AddScaled(at, 1, dense, result);
    }

    /// <summary>Sets g to aim at the central path at μ, less a share of the curvature that the predictor (dx, dz) met.</summary>
    public abstract void SetTarget(
        in ConeSlice at, double mu, double share, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g);

    /// <summary>Adds Gondzio's correction to g: it pulls the products at a trial step into a band around μ.</summary>
    public virtual void AddCentring(
        in ConeSlice at, double mu, PrimalDual trial, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g)
    {
    }

    /// <summary>The longest steps, up to the limits, that stay in the cone and in its dual.</summary>
    public abstract PrimalDual MaxStep(in ConeSlice at, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, PrimalDual limit);

    /// <summary>The change that brings a product into the band. Large products are pulled gently, or they would swamp the rest.</summary>
    protected static double IntoBand(double product, double mu) =>
        Math.Max(Math.Clamp(product, mu / Correcting.Band, mu * Correcting.Band) - product, -mu * Correcting.Band);

    /// <summary>The step at which a margin of 1 that falls at the given rate is used up.</summary>
    public static double StepFor(double fall, double limit) => fall * limit <= 1 ? limit : 1 / fall;
}
