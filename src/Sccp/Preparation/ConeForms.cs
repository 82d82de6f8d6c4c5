using Sccp.LinearAlgebra;

namespace Sccp.Preparation;

/// <summary>
/// Brings cones to the forms that the interior-point method takes. A dual exponential or power cone is a linear image of its primal.
/// A second-order cone like (1 + y, 1 − y, 2x) is a rotated cone in disguise, and loses digits to cancellation until it is turned.
/// </summary>
internal static class ConeForms
{
    /// <summary>The cosine from which a line of the tail counts as the head's twin.</summary>
    private const double Parallel = 0.99;

    public static Basis Standardize(Side side)
    {
        var basis = new ColumnWriter(side.Size);
        Cone[] cones = [.. side.Cones];
        for (int k = 0, start = 0; k < cones.Length; start += cones[k++].Size)
        {
            Cone cone = cones[k];
            if (cone.Kind == ConeKind.DualExponential)
            {
                // (a, b, c) is in the dual cone when (−b, −a, ec) is in the primal. The map is symmetric, and so is its inverse.
                basis.Add(start + 1, -1).EndColumn();
                basis.Add(start, -1).EndColumn();
                basis.Add(start + 2, side.IsRows ? Math.E : 1 / Math.E).EndColumn();
                cones[k] = Cone.Exponential;
            }
            else if (cone.Kind == ConeKind.DualPower)
            {
                basis.Add(start, side.IsRows ? 1 / cone.Exponent : cone.Exponent).EndColumn();
                basis.Add(start + 1, side.IsRows ? 1 / (1 - cone.Exponent) : 1 - cone.Exponent).EndColumn();
                basis.Add(start + 2, 1).EndColumn();
                cones[k] = Cone.Power(cone.Exponent);
            }
            else
            {
                int twin = cone.Kind == ConeKind.SecondOrder ? TwinOfHead(side, start, cone.Size) : -1;
                if (twin >= 0)
                {
                    basis.Add(start, Math.Sqrt(0.5)).Add(twin, Math.Sqrt(0.5)).EndColumn();
                    basis.Add(start, Math.Sqrt(0.5)).Add(twin, -Math.Sqrt(0.5)).EndColumn();
                    cones[k] = Cone.RotatedSecondOrder(cone.Size);
                }
                for (int line = twin < 0 ? start : start + 1; line < start + cone.Size; line++)
                {
                    if (line != twin)
                        basis.Add(line, 1).EndColumn();
                }
            }
        }
        return new(basis.ToMatrix(), cones);
    }

    /// <summary>The line of the tail that is the head's, or its negative, or nearly so; else −1.</summary>
    private static int TwinOfHead(Side side, int head, int size)
    {
        int twin = -1;
        double best = Parallel;
        double headSquares = Dot(side, head, head);
        for (int line = head + 1; line < head + size && headSquares > 0; line++)
        {
            double likeness = 2 * Math.Abs(Dot(side, head, line)) / (headSquares + Dot(side, line, line));
            if (likeness > best)
            {
                twin = line;
                best = likeness;
            }
        }
        return twin;
    }

    private static double Dot(Side side, int first, int second)
    {
        double sum = 0;
        foreach (SparseMatrix matrix in side.Matrices)
        {
            for (int k = 0; k < matrix.RowsOf(second).Length; k++)
                sum += matrix.ValuesOf(second)[k] * matrix[matrix.RowsOf(second)[k], first];
        }
        return sum;
    }
}
