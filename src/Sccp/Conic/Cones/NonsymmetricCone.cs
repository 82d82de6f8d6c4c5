using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sccp.Conic.Cones;

/// <summary>
/// A cone in three dimensions with the barrier f = −log ψ − Σ kᵢ log xᵢ. The scaling and the corrector are those of Dahl and
/// Andersen (2022): D maps z to x, and also the shadow z̃ = −∇f(x) to the shadow x̃ = −∇f*(z).
/// </summary>
internal abstract class NonsymmetricCone : ConeGeometry
{
    /// <summary>Nearer than this to the central path, the two conditions on D are one.</summary>
    private const double Central = 1e-7;

    protected abstract Triple Centre { get; }

    /// <summary>The weights k of the barrier's plain logarithms.</summary>
    protected abstract Triple LogWeights { get; }

    public override int Degree(int size) => 3;

    public override int StateSize(int size) => Unsafe.SizeOf<Scaling>() / sizeof(double);

    public override void AddCentre(double amount, Span<double> v) => (amount * Centre).AddTo(v);

    public override bool Scale(in ConeSlice at)
    {
        Triple x = new(at.X), z = new(at.Z);
        if (!IsInterior(x) || !IsDualInterior(z))
            return false;
        ref Scaling s = ref ScalingOf(at);
        s.Psi = Psi(x);
        s.Slope = 1 / s.Psi * Gradient(x);
        s.Inverse = new(Reciprocal(LogWeights.A, x.A), Reciprocal(LogWeights.B, x.B), Reciprocal(LogWeights.C, x.C));
        s.Shadow = Shadow(z);
        Triple dualShadow = s.Slope + LogWeights * s.Inverse;

        // Vectors orthogonal to z̃ are conjugate to x, so two of them complete a factor of the inverse Hessian.
        Triple first = Normalised(s, x, dualShadow.Cross(dualShadow.LeastAxis)), second = dualShadow.Cross(first);
        second -= Hessian(s, x, first, second) * first;
        second = Normalised(s, x, second - Hessian(s, x, first, second) * first);
        s.InverseHessian = new(1 / Math.Sqrt(3) * x, first, second);

        double mu = x.Dot(z) / 3, root = 1 / Math.Sqrt(mu);
        Triple dx = x - mu * s.Shadow, dz = z - mu * dualShadow;
        double distance = dx.Dot(dz);
        s.D = distance > Central * mu
            ? new(root / Math.Sqrt(3) * x, 1 / Math.Sqrt(distance) * dx, root * Normalised(s, x, z.Cross(dz)))
            : new(root / Math.Sqrt(3) * x, root * first, root * second);
        return double.IsFinite(s.D.Times(z).Dot(z));

        static double Reciprocal(double weight, double entry) => weight == 0 ? 0 : 1 / entry;
    }

    public override void AddScaled(in ConeSlice at, double factor, ReadOnlySpan<double> v, Span<double> result) =>
        (factor * ScalingOf(at).D.Times(new(v))).AddTo(result);

    public override void SetTarget(
        in ConeSlice at, double mu, double share, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g)
    {
        ref Scaling s = ref ScalingOf(at);
        Triple x = new(at.X), curvature = ThirdDerivative(s, x, new(dx), s.InverseHessian.Times(new(dz)));
        g.Clear();
        (mu * s.Shadow - x + share / 2 * s.D.Times(curvature)).AddTo(g);
    }

    public override PrimalDual MaxStep(in ConeSlice at, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, PrimalDual limit) =>
        new(MaxStep(new(at.X), new(dx), limit.Primal, dual: false), MaxStep(new(at.Z), new(dz), limit.Dual, dual: true));

    protected abstract bool IsInterior(Triple x);

    protected abstract bool IsDualInterior(Triple z);

    protected abstract double Psi(Triple x);

    protected abstract Triple Gradient(Triple x);

    /// <summary>∇²ψ(x) a.</summary>
    protected abstract Triple Curvature(Triple x, Triple a);

    /// <summary>∇³ψ(x)[a, b].</summary>
    protected abstract Triple CurvatureChange(Triple x, Triple a, Triple b);

    /// <summary>The point x̃ with −∇f(x̃) = z.</summary>
    protected abstract Triple Shadow(Triple z);

    /// <summary>log(1 + s), accurate for small s too.</summary>
    protected static double LogOnePlus(double s) => 1 + s == 1 ? s : Math.Log(1 + s) * s / (1 + s - 1);

    private static ref Scaling ScalingOf(in ConeSlice at) => ref MemoryMarshal.Cast<double, Scaling>(at.State)[0];

    private double MaxStep(Triple from, Triple direction, double limit, bool dual)
    {
        if (Holds(limit))
            return limit;
        double inside = limit / 2;
        while (inside > 1e-30 && !Holds(inside))
            inside /= 2;
        for (double width = inside / 2; width > 1e-3 * inside; width /= 2)
            inside += Holds(inside + width) ? width : 0;
        return inside;

        bool Holds(double step) => dual ? IsDualInterior(from + step * direction) : IsInterior(from + step * direction);
    }

    /// <summary>a'∇²f b, term by term: near the boundary the Hessian's entries would cancel.</summary>
    private double Hessian(in Scaling s, Triple x, Triple a, Triple b) =>
        s.Slope.Dot(a) * s.Slope.Dot(b) - Curvature(x, a).Dot(b) / s.Psi + (LogWeights * s.Inverse * a).Dot(s.Inverse * b);

    private Triple Normalised(in Scaling s, Triple x, Triple a) => 1 / Math.Sqrt(Hessian(s, x, a, a)) * a;

    private Triple ThirdDerivative(in Scaling s, Triple x, Triple a, Triple b)
    {
        double alongA = s.Slope.Dot(a), alongB = s.Slope.Dot(b);
        Triple bendA = 1 / s.Psi * Curvature(x, a), bendB = 1 / s.Psi * Curvature(x, b);
        return alongB * bendA + alongA * bendB + (bendA.Dot(b) - 2 * alongA * alongB) * s.Slope
            - 1 / s.Psi * CurvatureChange(x, a, b) - 2 * (LogWeights * s.Inverse * s.Inverse * s.Inverse * a * b);
    }

    /// <summary>The matrix pp' + qq' + rr'.</summary>
    private readonly record struct Factor(Triple P, Triple Q, Triple R)
    {
        public Triple Times(Triple v) => P.Dot(v) * P + Q.Dot(v) * Q + R.Dot(v) * R;
    }

    private struct Scaling
    {
        public double Psi;
        public Triple Slope, Inverse, Shadow;
        public Factor D, InverseHessian;
    }
}
