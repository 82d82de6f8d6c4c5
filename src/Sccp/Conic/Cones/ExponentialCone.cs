namespace Sccp.Conic.Cones;

/// <summary>The cone b exp(a / b) ≤ c, with ψ = b log(c / b) − a.</summary>
internal sealed class ExponentialCone : NonsymmetricCone
{
    public static ExponentialCone Instance { get; } = new();

    protected override Triple Centre => new(-0.827838399, 0.805102002, 1.290927710);

    protected override Triple LogWeights => new(0, 1, 1);

    protected override bool IsInterior(Triple x) => x.B > 0 && x.C > 0 && Psi(x) > 0;

    protected override bool IsDualInterior(Triple z) => z.A < 0 && z.C > 0 && DualMargin(z) > 0;

    protected override double Psi(Triple x) => x.B * Math.Log(x.C / x.B) - x.A;

    protected override Triple Gradient(Triple x) => new(-1, Math.Log(x.C / x.B) - 1, x.B / x.C);

    protected override Triple Curvature(Triple x, Triple a)
    {
        double turn = a.C / x.C - a.B / x.B;
        return new(0, turn, -turn * x.B / x.C);
    }

    protected override Triple CurvatureChange(Triple x, Triple a, Triple b) => new(
        0,
        a.B * b.B / (x.B * x.B) - a.C * b.C / (x.C * x.C),
        (2 * x.B * a.C * b.C / x.C - a.B * b.C - a.C * b.B) / (x.C * x.C));

    protected override Triple Shadow(Triple z)
    {
        // s = 1 / (−z.A b) solves s + log(1 + s) = margin. That is concave, so Newton's method climbs to the root from below.
        double margin = DualMargin(z), s = margin / 2;
        for (double step = s; step > 1e-14 * s; s += step)
            step = (margin - s - LogOnePlus(s)) * (1 + s) / (2 + s);
        double b = -1 / (z.A * s), c = (1 + 1 / s) / z.C;
        return new(b * Math.Log(c / b) + 1 / z.A, b, c);
    }

    private static double DualMargin(Triple z) => 1 - z.B / z.A - Math.Log(-z.A / z.C);
}
