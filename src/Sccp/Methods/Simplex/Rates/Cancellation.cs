using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Rates;

/// <summary>
/// Sums in which what is left of terms that cancel becomes exactly zero. That keeps ties exact and vectors sparse, in any units.
/// </summary>
internal static class Cancellation
{
    /// <summary>The share of a term below which a sum is rounding, in lines that have been carried through many pivots.</summary>
    public const double InTableaus = 1e-11;

    /// <summary>Likewise where the perturbation's own small effects must survive.</summary>
    public const double InInverses = 1e-14;

    [MethodImpl(Hot.Inline)]
    public static void Add(ref double entry, double term, double cancelled = InTableaus)
    {
        double sum = entry + term;
        entry = Math.Abs(sum) > cancelled * Math.Abs(term) ? sum : 0;
    }

    /// <summary>y += factor x.</summary>
    [MethodImpl(Hot.Loop)]
    public static void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y, double cancelled)
    {
        ReadOnlySpan<Vector<double>> source = MemoryMarshal.Cast<double, Vector<double>>(x);
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(y)[..source.Length];
        for (int i = 0; i < source.Length; i++)
        {
            Vector<double> term = factor * source[i];
            Vector<double> sum = sums[i] + term;
            sums[i] = sum & Vector.GreaterThan<double>(Vector.Abs(sum), cancelled * Vector.Abs(term));
        }
        for (int i = source.Length * Vector<double>.Count; i < x.Length; i++)
            Add(ref y[i], factor * x[i], cancelled);
    }
}
