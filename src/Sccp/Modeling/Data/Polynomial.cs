using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>Arithmetic on <see cref="Bernstein"/> coefficients that makes new arrays, for data and results.</summary>
internal static class Polynomial
{
    /// <summary>The part over [from, to], stretched to [0, 1].</summary>
    public static double[] Part(ReadOnlySpan<double> p, double from, double to)
    {
        double[] part = p.ToArray();
        Bernstein.Restrict(part, from, to);
        return part;
    }

    /// <summary>The same polynomial with more coefficients.</summary>
    public static double[] Elevated(ReadOnlySpan<double> p, int length)
    {
        double[] raised = new double[length];
        Bernstein.Add(1, p, raised);
        return raised;
    }

    public static double[] Sum(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        double[] sum = Elevated(p, Math.Max(p.Length, q.Length));
        Bernstein.Add(1, q, sum);
        return sum;
    }

    public static double[] Product(ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        double[] product = new double[p.Length + q.Length - 1];
        if (p.Length == 1)
            Bernstein.Add(p[0], q, product);
        else if (q.Length == 1)
            Bernstein.Add(q[0], p, product);
        else
            Bernstein.AddProduct(1, p, q, product);
        return product;
    }

    /// <summary>The running integral over an interval of a given length, from a given value.</summary>
    public static double[] Integral(ReadOnlySpan<double> p, double length, double start)
    {
        double[] integral = new double[p.Length + 1];
        integral[0] = start;
        for (int k = 0; k < p.Length; k++)
            integral[k + 1] = integral[k] + p[k] * length / p.Length;
        return integral;
    }

    public static bool IsConstant(ReadOnlySpan<double> p) => !p.ContainsAnyExcept(p[0]);
}
