using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>A sum of polynomials in Bernstein form, whose degree grows as it must, with the size of its terms.</summary>
internal sealed class PolynomialSum
{
    private double[] coefficients = new double[4];
    private int length = 1;

    public ReadOnlySpan<double> Coefficients => coefficients.AsSpan(0, length);

    /// <summary>The sum of the terms' largest magnitudes.</summary>
    public double Terms { get; private set; }

    /// <summary>The largest magnitude, or NaN if there is one. These polynomials are too short for vectors to pay.</summary>
    public static double Largest(ReadOnlySpan<double> p)
    {
        double largest = 0;
        foreach (double coefficient in p)
            largest = Math.Max(largest, Math.Abs(coefficient));
        return largest;
    }

    public void Clear()
    {
        coefficients[0] = 0;
        length = 1;
        Terms = 0;
    }

    public void Add(double factor, ReadOnlySpan<double> p)
    {
        RaiseTo(p.Length);
        Bernstein.Add(factor, p, coefficients.AsSpan(0, length));
        Terms += Math.Abs(factor) * Largest(p);
    }

    public void AddProduct(double factor, ReadOnlySpan<double> p, ReadOnlySpan<double> q)
    {
        if (p.Length == 1)
        {
            Add(factor * p[0], q);
            return;
        }
        Span<double> product = stackalloc double[p.Length + q.Length - 1];
        Bernstein.Multiply(p, q, product);
        Add(factor, product);
    }

    /// <summary>Rewrites the sum with at least this many coefficients.</summary>
    public void RaiseTo(int count)
    {
        if (count <= length)
            return;
        if (count > coefficients.Length)
            Array.Resize(ref coefficients, 2 * count);
        if (length == 1)
            coefficients.AsSpan(1, count - 1).Fill(coefficients[0]);
        else
            Bernstein.Raise(coefficients.AsSpan(0, count), length);
        length = count;
    }
}
