namespace Sccp.Conic.Cones;

/// <summary>The cone a^α b^β ≥ |c| with α + β = 1, and ψ = φ − c² where φ = a^2α b^2β.</summary>
internal sealed class PowerCone(double alpha) : NonsymmetricCone
{
    private readonly double beta = 1 - alpha;

    protected override Triple Centre => new(Math.Sqrt(1 + alpha), Math.Sqrt(1 + beta), 0);

    protected override Triple LogWeights => new(beta, alpha, 0);

    protected override bool IsInterior(Triple x) => x.A > 0 && x.B > 0 && Psi(x) > 0;

    protected override bool IsDualInterior(Triple z) => z.A > 0 && z.B > 0 && DualMargin(z) > 0;

    protected override double Psi(Triple x) => Phi(x.A, x.B) - x.C * x.C;

    protected override Triple Gradient(Triple x) => Phi(x.A, x.B) * LogSlope(x) - new Triple(0, 0, 2 * x.C);

    protected override Triple Curvature(Triple x, Triple a)
    {
        double along = LogSlope(x).Dot(a);
        return Phi(x.A, x.B) * LogSlope(x) * new Triple(along - a.A / x.A, along - a.B / x.B, 0) - new Triple(0, 0, 2 * a.C);
    }

    protected override Triple CurvatureChange(Triple x, Triple a, Triple b)
    {
        Triple inverse = new(1 / x.A, 1 / x.B, 0), slope = LogSlope(x);
        double alongA = slope.Dot(a), alongB = slope.Dot(b), common = alongA * alongB - slope.Dot(inverse * a * b);
        return Phi(x.A, x.B) * slope * (new Triple(common, common, 0) + inverse * (2 * inverse * a * b - alongB * a - alongA * b));
    }

    protected override Triple Shadow(Triple z)
    {
        // s = ψ / φ = 1 − exp(−t) solves an equation that is concave in t, so Newton's method climbs to the root from 0.
        const double Saturated = 50;
        double margin = Math.Min(DualMargin(z), Saturated), s = 0, t = 0;
        for (double step = margin; step > 1e-14 * t;)
        {
            double p = beta * s / (2 * alpha), q = alpha * s / (2 * beta);
            step = (margin - t - 2 * alpha * LogOnePlus(p) - 2 * beta * LogOnePlus(q)) / (1 + (1 - s) * (beta / (1 + p) + alpha / (1 + q)));
            t += step;
            s = 2 * Math.Sinh(t / 2) * Math.Exp(-t / 2);
        }
        double a = (2 * alpha / s + beta) / z.A, b = (2 * beta / s + alpha) / z.B;
        return new(a, b, -z.C * Phi(a, b) * s / 2);
    }

    private double Phi(double a, double b) => b * b * Math.Pow(a / b, 2 * alpha);

    /// <summary>The gradient of log φ.</summary>
    private Triple LogSlope(Triple x) => new(2 * alpha / x.A, 2 * beta / x.B, 0);

    private double DualMargin(Triple z) => Math.Log(Phi(z.A / alpha, z.B / beta) / (z.C * z.C));
}
