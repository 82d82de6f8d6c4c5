using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Certificates;

/// <summary>
/// A sum of dot products, with the size of its terms and a bound on its rounding. Zero times an unlimited amount is zero.
/// </summary>
internal struct Tally
{
    /// <summary>The roundings that one term suffers outside its dot product, at most: in its data, its factor and the outer sum.</summary>
    private const int FurtherRoundings = 12;

    private double sum, lost;
    private int longest;

    public readonly double Value => sum + lost;

    public double Terms { get; private set; }

    /// <summary>The most by which the value can differ from the exact sum.</summary>
    public readonly double Rounding => (longest + FurtherRoundings) * Audit.Epsilon * Terms;

    public void Add(double factor, ReadOnlySpan<double> weights, ReadOnlySpan<double> amounts) => Add(factor, weights, weights, amounts);

    /// <summary>Adds a dot product whose weights are themselves sums, of terms with the given sizes.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(double factor, ReadOnlySpan<double> weights, ReadOnlySpan<double> sizes, ReadOnlySpan<double> amounts)
    {
        double dot = 0, size = 0;
        for (int j = 0; j < amounts.Length; j++)
        {
            if (amounts[j] == 0)
                continue;
            dot += weights[j] * amounts[j];
            size += Math.Abs(sizes[j] * amounts[j]);
        }
        longest = Math.Max(longest, amounts.Length);
        Add(factor * dot, Math.Abs(factor) * size);
    }

    /// <summary>Adds one number, with Neumaier's compensation.</summary>
    public void Add(double term, double size)
    {
        double next = sum + term;
        lost += Math.Abs(sum) >= Math.Abs(term) ? sum - next + term : term - next + sum;
        sum = next;
        Terms += size;
    }
}
