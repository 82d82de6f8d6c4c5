using Sccp.LinearAlgebra;

namespace Sccp.Certificates;

/// <summary>Membership of the curved cones, from their definitions. It shares nothing with the interior-point method.</summary>
internal static class ConeDistance
{
    /// <summary>A distance is sought between these powers of two. The first is below the rounding of any entry.</summary>
    private const double LeastExponent = -56, GreatestExponent = 8;

    /// <summary>The halvings of that range after which the distance is overstated by under a fifth.</summary>
    private const int Halvings = 8;

    /// <summary>An entry with no terms may move by this share of its block's largest, which keeps a matrix's scaling finite.</summary>
    private const double LeastScale = 1e-40;

    /// <summary>
    /// The least θ for which moving each entry by up to θ times its own scale puts the point in the cone. So a huge entry lends the
    /// others no tolerance. Both spans are overwritten.
    /// </summary>
    public static double Of(Cone cone, Span<double> v, Span<double> scales)
    {
        double size = Vectors.MaxAbs(scales);
        if (size == 0)
            return 0;
        for (int i = 0; i < v.Length; i++)
        {
            v[i] /= size;
            scales[i] = Math.Max(scales[i] / size, LeastScale);
            if (!double.IsFinite(v[i] + scales[i]))
                return double.PositiveInfinity;
        }
        if (cone.Kind == ConeKind.Semidefinite)
            return OfMatrix(v, scales, cone.Order);
        if (Holds(cone, v, scales, 0))
            return 0;
        double low = LeastExponent, high = GreatestExponent;
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Holds(cone, v, scales, double.Exp2(middle)) ? (low, middle) : (middle, high);
        }
        return double.Exp2(high);
    }

    /// <summary>Raises the diagonal. Should that take more than noise, entries off it that are noise are first set to zero.</summary>
    private static double OfMatrix(Span<double> packed, ReadOnlySpan<double> scales, int order)
    {
        double raised = Math.Max(0, -LeastEigenvalue(packed, scales, order)), cleared = 0;
        if (raised <= Audit.Noise)
            return raised;
        for (int j = 0, diagonal = 0; j < order; diagonal += order - j++)
        {
            for (int k = diagonal + 1; k < diagonal + order - j; k++)
            {
                double share = Math.Abs(packed[k]) / scales[k];
                if (share > Audit.Noise)
                    continue;
                cleared = Math.Max(cleared, share);
                packed[k] = 0;
            }
        }
        return cleared == 0 ? raised : Math.Min(raised, Math.Max(cleared, -LeastEigenvalue(packed, scales, order)));
    }

    /// <summary>The least eigenvalue of the matrix, in the units that make the scales of its diagonal 1.</summary>
    private static double LeastEigenvalue(ReadOnlySpan<double> packed, ReadOnlySpan<double> scales, int order)
    {
        double[] full = new double[order * order], values = new double[order], roots = new double[order];
        for (int j = 0, k = 0; j < order; k += order - j++)
            roots[j] = Math.Sqrt(scales[k]);
        for (int j = 0, k = 0; j < order; j++)
        {
            for (int i = j; i < order; i++)
                full[j * order + i] = full[i * order + j] = packed[k++] / (i == j ? 1 : Math.Sqrt(2)) / (roots[i] * roots[j]);
        }
        DenseMatrix.SymmetricEigen(full, order, values, wantVectors: false);
        return values[0];
    }

    /// <summary>Whether the point is in the cone once each entry has moved inward by up to θ times its scale.</summary>
    private static bool Holds(Cone cone, ReadOnlySpan<double> v, ReadOnlySpan<double> scales, double theta)
    {
        double first = v[0] + theta * scales[0];
        if (cone.Kind == ConeKind.SecondOrder)
            return first >= Norm(v[1..], scales[1..], theta);
        double second = v[1] + theta * scales[1], e = cone.Exponent;
        if (cone.Kind is ConeKind.Exponential or ConeKind.DualExponential)
        {
            // (a, b, c) is in the dual cone when (−b, −a, ec) is in the primal.
            double third = v[2] + theta * scales[2];
            return cone.Kind == ConeKind.Exponential
                ? InExponential(v[0] - theta * scales[0], v[1], theta * scales[1], third)
                : InExponential(-second, -v[0], theta * scales[0], Math.E * third);
        }
        return first >= 0 && second >= 0 && Norm(v[2..], scales[2..], theta) <= cone.Kind switch
        {
            ConeKind.RotatedSecondOrder => Math.Sqrt(2 * first * second),
            ConeKind.Power => Math.Pow(first, e) * Math.Pow(second, 1 - e),
            _ => Math.Pow(first / e, e) * Math.Pow(second / (1 - e), 1 - e),
        };
    }

    /// <summary>Whether x ≤ y log(z / y) for some y within reach of the given one. The right side is greatest at y = z / e.</summary>
    private static bool InExponential(double x, double y, double reach, double z)
    {
        if (z < 0 || y + reach < 0)
            return false;
        double best = Math.Clamp(z / Math.E, y - reach, y + reach);
        return x <= (best == 0 ? 0 : best * Math.Log(z / best));
    }

    /// <summary>The norm, with each entry moved toward zero.</summary>
    private static double Norm(ReadOnlySpan<double> v, ReadOnlySpan<double> scales, double theta)
    {
        double squares = 0;
        for (int i = 0; i < v.Length; i++)
        {
            double entry = double.MaxNative(Math.Abs(v[i]) - theta * scales[i], 0);
            squares += entry * entry;
        }
        return Math.Sqrt(squares);
    }
}
