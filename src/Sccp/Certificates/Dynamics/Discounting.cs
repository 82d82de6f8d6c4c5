using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>Integrates polynomials against e^(−ρt) over one window after another, each with |ρ| × length ≤ 1.</summary>
internal sealed class Discounting(double rate)
{
    /// <summary>1 / 19! is below the rounding of 1.</summary>
    private const int MostTerms = 20;

    private readonly double[] weight = new double[MostTerms];
    private int terms;
    private double length;

    /// <summary>The integral of 1.</summary>
    public double Total { get; private set; }

    public double At(double time) => rate == 0 ? 1 : Math.Exp(-rate * time);

    public void MoveTo(double from, double to)
    {
        length = to - from;
        weight[0] = At(from);
        for (terms = 1; terms < MostTerms; terms++)
        {
            weight[terms] = weight[terms - 1] * -rate * length / terms;
            if (weight[0] + weight[terms] == weight[0])
                break;
        }
        Bernstein.FromPowers(weight.AsSpan(0, terms));
        Total = length * Bernstein.Mean(weight.AsSpan(0, terms));
    }

    public double Integral(ReadOnlySpan<double> p)
    {
        if (terms == 1 || p.Length == 1)
            return Total * Bernstein.Mean(p);
        Span<double> product = stackalloc double[p.Length + terms - 1];
        Bernstein.Multiply(p, weight.AsSpan(0, terms), product);
        return length * Bernstein.Mean(product);
    }

    /// <summary>The integral of a product. Zero times an unlimited amount is zero.</summary>
    public double Integral(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        if (p is [0] || q is [0])
            return 0;
        if (p.Length == 1)
            return double.IsInfinity(p[0]) && !q.ContainsAnyExcept(0) ? 0 : p[0] * Integral(q);
        Span<double> product = stackalloc double[p.Length + q.Length - 1];
        Bernstein.Multiply(p, q, product);
        return Integral(product);
    }
}
