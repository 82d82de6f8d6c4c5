namespace Sccp.Certificates;

/// <summary>What one trajectory proves of a problem, read as a maximisation.</summary>
/// <param name="Value">Its objective, constant included.</param>
/// <param name="Terms">The size of the terms that add up to the value.</param>
/// <param name="Violations">The worst violation in each group of constraints.</param>
internal sealed record Audit(double Value, double Terms, Violation[] Violations)
{
    /// <summary>The largest violation that is accepted.</summary>
    public const double Tolerance = 1e-6;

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
}

/// <summary>A sum of products that also keeps their total size. Zero times an unlimited amount is zero.</summary>
internal struct Tally
{
    public double Value { get; private set; }

    public double Terms { get; private set; }

    public void Add(double factor, ReadOnlySpan<double> weights, ReadOnlySpan<double> amounts)
    {
        double sum = 0, size = 0;
        for (int j = 0; j < amounts.Length; j++)
        {
            double term = amounts[j] == 0 ? 0 : weights[j] * amounts[j];
            (sum, size) = (sum + term, size + Math.Abs(term));
        }
        (Value, Terms) = (Value + factor * sum, Terms + Math.Abs(factor) * size);
    }
}
