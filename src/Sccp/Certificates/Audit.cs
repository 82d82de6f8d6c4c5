namespace Sccp.Certificates;

/// <summary>What one trajectory proves of a problem, read as a maximisation. docs/proofs.md states the rules.</summary>
/// <param name="Value">Its objective, constant included.</param>
/// <param name="Terms">The size of the terms that add up to the value.</param>
/// <param name="Violations">The worst violation in each group of constraints.</param>
internal sealed record Audit(double Value, double Terms, Violation[] Violations)
{
    /// <summary>The largest violation that is accepted, and the largest share of the stake that may be in doubt.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>A residual below this share of its terms is the noise of a solver. It is not charged at a big number.</summary>
    public const double Noise = 1e-9;

    /// <summary>The distance from 1 to the next double, which is twice the relative error of one operation.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>What the value may owe to residuals and rounding.</summary>
    public double Doubt { get; init; }

    /// <summary>What a plan's residuals would cost if each stood for the use of the dearest penalty.</summary>
    public double Strain { get; init; }

    /// <summary>The size that doubts and claims are measured against: that of the value, with a floor near zero.</summary>
    public double Stake { get; init; } = Math.Abs(Value);

    /// <summary>The share of the stake that the verifier lets be in doubt.</summary>
    public double MostDoubt { get; init; } = Tolerance;

    /// <summary>What a plan pays and earns, before any of it cancels. Stock that it leaves untouched counts only net.</summary>
    public double Turnover { get; init; }

    /// <summary>A value that is mere dust, against what a plan moves.</summary>
    public double Dust { get; init; }

    /// <summary>For prices, what must be added to the value to make it a bound in exact arithmetic. It is infinite if not known.</summary>
    public double Charge { get; init; } = double.PositiveInfinity;

    public double Worst
    {
        get
        {
            double worst = double.IsFinite(Value) ? 0 : double.PositiveInfinity;
            foreach (Violation violation in Violations)
                worst = Math.Max(worst, violation.Size);
            return worst;
        }
    }

    /// <summary>Whether the violations, and what they may be worth, are all within a tolerance.</summary>
    public bool IsWithin(double tolerance) => Worst <= tolerance && Doubt + Strain <= tolerance * Stake;
}
