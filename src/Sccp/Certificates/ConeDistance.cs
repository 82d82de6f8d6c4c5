using Sccp.LinearAlgebra;

namespace Sccp.Certificates;

/// <summary>Membership of the curved cones, from their definitions. It shares nothing with the interior-point method.</summary>
internal static class ConeDistance
{
    /// <summary>How far a point must move toward the cone's centre to lie in it; zero or less if it does.</summary>
    public static double Of(Cone cone, ReadOnlySpan<double> v) => cone.Kind switch
    {
        ConeKind.SecondOrder => Math.Sqrt(Vectors.Dot(v[1..], v[1..])) - v[0],
        ConeKind.RotatedSecondOrder =>
            Math.Sqrt((v[0] - v[1]) * (v[0] - v[1]) / 2 + Vectors.Dot(v[2..], v[2..])) - (v[0] + v[1]) / Math.Sqrt(2),
        ConeKind.Semidefinite => -LeastEigenvalue(v, cone.Order),
        _ => LeastShift(cone, v),
    };

    private static double LeastEigenvalue(ReadOnlySpan<double> packed, int order)
    {
        double[] full = new double[order * order], values = new double[order];
        for (int j = 0, k = 0; j < order; j++)
        {
            for (int i = j; i < order; i++)
                full[j * order + i] = full[i * order + j] = packed[k++] / (i == j ? 1 : Math.Sqrt(2));
        }
        DenseMatrix.SymmetricEigen(full, order, values, wantVectors: false);
        return values[0];
    }

    /// <summary>The shift that is needed, overstated by at most a factor of 2.</summary>
    private static double LeastShift(Cone cone, ReadOnlySpan<double> v)
    {
        double size = Vectors.MaxAbs(v);
        if (size == 0)
            return 0;
        (double a, double b, double c) = (v[0] / size, v[1] / size, v[2] / size);
        double shift = 1e-15;
        while (shift < 1e3 && !Holds(shift))
            shift *= 2;
        return shift * size;

        bool Holds(double s) => cone.Kind switch
        {
            ConeKind.Exponential => b + s > 0 && c + s > 0 && a - s <= (b + s) * Math.Log((c + s) / (b + s)),
            ConeKind.DualExponential => a - s < 0 && c + s > 0 && b + s - (a - s) >= (a - s) * Math.Log((c + s) / (s - a)),
            ConeKind.Power => MeanCovers(a + s, b + s),
            _ => MeanCovers((a + s) / cone.Exponent, (b + s) / (1 - cone.Exponent)),
        };

        bool MeanCovers(double x, double y) =>
            x >= 0 && y >= 0 && Math.Pow(x, cone.Exponent) * Math.Pow(y, 1 - cone.Exponent) >= Math.Abs(c);
    }
}
